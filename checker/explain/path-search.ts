import type { Budget } from '../budget.js';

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
    const parents = new Map<number, number | undefined>();
    let level = sources.map((position): [number, number | undefined] => [position, undefined]);
    while (level.length > 0) {
      const nextLevel: typeof level = [];
      for (const [position, parent] of level) {
        if (parents.has(position)) continue;
        parents.set(position, parent);
        this.visits++;
        this.budget.tick(100);
        if (isGoal(position)) return pathTo(position, parents);
        const queue = graph.isStep(position) ? nextLevel : level;
        for (const next of graph.next(position)) if (!parents.has(next)) queue.push([next, position]);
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

function pathTo(goal: number, parents: ReadonlyMap<number, number | undefined>): number[] {
  const path: number[] = [];
  for (let position: number | undefined = goal; position !== undefined; position = parents.get(position))
    path.push(position);
  return path.reverse();
}
