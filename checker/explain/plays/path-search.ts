import type { Budget } from '../../base/budget.js';
import { PagedSet } from '../../base/collections/paged-set.js';

/** A graph whose edges take one step of the model if they leave a position that `isStep`, and else none. */
export interface PositionGraph {
  next(position: number): number[];
  isStep(position: number): boolean;
}

/** Positions to visit in trying for a shorter lasso than the first one found. */
const EFFORT_ON_LASSOS = 200_000;

export class PathSearch {
  private visits = 0;

  constructor(
    private readonly graph: PositionGraph,
    private readonly budget: Budget,
  ) {}

  /** A path with the fewest steps from a source to a goal, both included. */
  shortest(sources: readonly number[], isGoal: (position: number) => boolean): number[] | undefined {
    const { graph } = this;
    const seen = new PagedSet();
    /** The positions in the order visited, each with the index of the one that led to it. */
    const [visited, parents]: number[][] = [[], []];
    let level = sources.map((position): [number, number] => [position, -1]);
    while (level.length > 0) {
      const nextLevel: typeof level = [];
      for (const [position, parent] of level) {
        if (seen.has(position)) continue;
        seen.add(position);
        visited.push(position);
        const index = parents.push(parent) - 1;
        this.visits++;
        this.budget.tick(100);
        if (isGoal(position)) return pathToLast(visited, parents);
        const queue = graph.isStep(position) ? nextLevel : level;
        for (const next of graph.next(position)) if (!seen.has(next)) queue.push([next, index]);
      }
      level = nextLevel;
    }
    return undefined;
  }

  /** A short stem from a source, and a loop with a step in it. Every position must have a successor. */
  lasso(sources: readonly number[]): { stem: number[]; loop: number[] } | undefined {
    const { graph } = this;
    const walked = new Set<number>();
    let recurring: number | undefined = sources[0];
    for (; recurring !== undefined && !walked.has(recurring); [recurring] = graph.next(recurring))
      walked.add(recurring);
    const nearest: number[] = [];
    this.shortest(sources, (position) => graph.isStep(position) && nearest.push(position) >= 100);

    let best: { stem: number[]; loop: number[]; steps: number } | undefined;
    this.visits = 0;
    for (const candidate of recurring === undefined ? nearest : [recurring, ...nearest]) {
      if (best && this.visits > EFFORT_ON_LASSOS) break;
      const cycle = this.shortest(graph.next(candidate), (position) => position === candidate);
      if (!cycle?.some(graph.isStep)) continue;
      const onCycle = new Set(cycle);
      const stem = this.shortest(sources, (position) => onCycle.has(position)) as number[];
      const entry = cycle.indexOf(stem.pop() as number);
      const steps = [...stem, ...cycle].filter(graph.isStep).length;
      if (!best || steps < best.steps) best = { stem, loop: [...cycle.slice(entry), ...cycle.slice(0, entry)], steps };
    }
    return best;
  }
}

function pathToLast(visited: readonly number[], parents: readonly number[]): number[] {
  const path: number[] = [];
  for (let index = visited.length - 1; index >= 0; index = parents[index]) path.push(visited[index]);
  return path.reverse();
}
