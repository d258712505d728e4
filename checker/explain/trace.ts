import { type Block, planBlocks } from '../logic/blocks.js';
import { isEpistemic, isModal, type NodeId } from '../logic/closure.js';
import { grandMoveTo } from '../model/paths.js';
import { moveName } from '../model/names.js';
import { PathSearch, type PositionGraph } from './path-search.js';
import type { PropertyStudy } from './property-study.js';
import type { Trace } from './questions.js';
import { reasonFor, unfairness } from './reasons.js';

/** Finds the one path that shows a verdict, for as long as the winner makes all the choices that matter. */
export class Tracer {
  private readonly blockOf = new Map<NodeId, Block>();
  /** A position is `state * width + node`. */
  private readonly width: number;

  constructor(private readonly study: PropertyStudy) {
    const { closure, root } = study;
    this.width = closure.nodes.length;
    for (const block of planBlocks(closure.nodes, closure.reachableFrom([root]))) {
      for (const id of block.nodes) this.blockOf.set(id, block);
    }
  }

  trace(): Trace | undefined {
    const { study } = this;
    if (study.isVacuous) return undefined;
    const starts = study.listedStarts.subarray(
      0,
      study.holds || !study.investigation.ground.isEnumerated ? 1 : undefined,
    );
    let sources = Array.from(starts, (state) => state * this.width + study.root);
    const left: number[] = [];
    /** The outermost subformula met in the last state, after the last search. */
    let arrival: NodeId | undefined;
    for (;;) {
      const block = this.blockOf.get(this.nodeOf(sources[0])) as Block;
      if (!block.nodes.every((id) => this.isOnePath(id, block))) break;
      const search = new PathSearch(this.graphOf(block), study.investigation.budget);
      const path = search.shortest(sources, (position) => this.blockOf.get(this.nodeOf(position)) !== block);
      if (!path) {
        const lasso = search.lasso(sources);
        if (!lasso) break;
        const [stem, loop] = [lasso.stem, lasso.loop].map((positions) => this.statesLeft(positions));
        const states = [...left, ...stem, ...loop];
        return { steps: this.steps(states, loop[0]), loopsTo: states.length - loop.length };
      }
      const exit = path.pop() as number;
      const steps = this.statesLeft(path);
      for (const state of steps) left.push(state);
      if (block.kind || steps.length > 0) arrival = this.nodeOf(exit);
      // Until there is a path, any of the starts may turn out to have the shortest.
      const alike =
        arrival === undefined
          ? sources.map((position) => position - this.nodeOf(position) + this.nodeOf(exit))
          : [exit];
      sources = alike.filter((position) => study.isWon(this.nodeOf(position), this.stateOf(position)));
    }
    if (arrival === undefined) return undefined;
    const last = this.stateOf(sources[0]);
    const { formula } = study.closure.sources[this.withoutFairness(arrival)];
    return {
      steps: this.steps([...left, last]),
      finally: study.isFair(last) ? reasonFor(study, formula, last) : unfairness(study),
    };
  }

  /** That the path can go on fairly is left unsaid. */
  private withoutFairness(id: NodeId): NodeId {
    const { study } = this;
    const { operands } = study.closure.nodes[id];
    const others = operands.filter((operand) => !study.isFairnessFact(operand));
    return operands.length === 2 && others.length === 1 && !study.isWhole(id) ? others[0] : id;
  }

  /** The loser's other options at a connective are side conditions, which hold along the path. */
  private optionsThatMatter(id: NodeId, block: Block): NodeId[] {
    const { study } = this;
    const { operands } = study.closure.nodes[id];
    if (study.winnerChooses(id) || operands.length === 1) return operands;
    return operands.filter((operand) =>
      block.kind ? this.blockOf.get(operand) === block : !study.isCondition(operand),
    );
  }

  private isOnePath(id: NodeId, block: Block): boolean {
    const { study } = this;
    const node = study.closure.nodes[id];
    if (study.isCondition(id) || isEpistemic(node)) return false;
    if (!isModal(node)) return study.winnerChooses(id) || this.optionsThatMatter(id, block).length === 1;
    if (!study.winnerChooses(id)) return node.coalition.length === 0;
    // A coalition may win by a threat to make the path unfair, which no one path shows.
    if (study.closure.fairness) return false;
    // Even all agents together fix the path only if each grand move has exactly one next state.
    const { space } = study.investigation;
    const { isNondeterministic, hasDeadEnds } = study.investigation.ground;
    return node.coalition.length === space.system.agents.length && !isNondeterministic && !hasDeadEnds;
  }

  /** Where fixpoints alternate, not every loop among won positions wins, so only the strategy's steps are taken. */
  private graphOf(block: Block): PositionGraph {
    const { study, width } = this;
    const { isEnumerated } = study.investigation.ground;
    const isStep = (position: number): boolean => isModal(study.closure.nodes[this.nodeOf(position)]);
    const next = (position: number): number[] => {
      const [id, state] = [this.nodeOf(position), this.stateOf(position)];
      const allows = block.inner.length > 0 || !isEnumerated ? study.strategy(id, state) : study.isWon.bind(study);
      const states = isStep(position) ? [...study.investigation.space.successors(state)] : [state];
      const positions = this.optionsThatMatter(id, block).flatMap((operand) =>
        states.filter((target) => allows(operand, target)).map((target) => target * width + operand),
      );
      // On diagrams, each of the strategy's steps gets nearer, and there may be far too many to search.
      return isEnumerated ? positions : positions.slice(0, 1);
    };
    return { isStep, next };
  }

  private statesLeft(positions: number[]): number[] {
    const { nodes } = this.study.closure;
    return positions
      .filter((position) => isModal(nodes[this.nodeOf(position)]))
      .map((position) => this.stateOf(position));
  }

  private steps(states: number[], afterLast?: number): Trace['steps'] {
    const { investigation } = this.study;
    const { space } = investigation;
    return states.map((state, index) => {
      investigation.budget.tick(1000);
      const next = states[index + 1] ?? afterLast;
      if (next === undefined || space.given.has(state)) return { state: investigation.describe(state) };
      const moves = grandMoveTo(space, state, space.successors(state).indexOf(next));
      const grandMove = moves.map((move, agent) => ({
        agent: space.system.agents[agent].name,
        move: moveName(space.system, agent, move),
      }));
      return { state: investigation.describe(state), grandMove };
    });
  }

  private nodeOf(position: number): NodeId {
    return position % this.width;
  }

  private stateOf(position: number): number {
    return Math.floor(position / this.width);
  }
}
