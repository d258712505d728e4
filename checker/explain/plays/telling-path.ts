import { type Block, planBlocks } from '../../logic/blocks.js';
import { type NodeId, isModal, isEpistemic } from '../../logic/nodes.js';
import { exchangesIn } from '../../strategies/exchanges.js';
import type { Strategy } from '../../strategies/strategy.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { Argument } from '../winner/argument.js';
import { choiceRegion } from '../winner/choice-region.js';
import { stepDemandOf } from '../winner/formula-objective.js';
import { PathSearch, type PositionGraph } from './path-search.js';

/** A play of the model-checking game. It leads back to the position `loopsTo`, or else ends where the story does. */
export interface TellingPath {
  positions: { node: NodeId; state: number }[];
  loopsTo?: number;
  /** Of a path that ends: the outermost subformula that it meets in its last state. */
  arrival?: NodeId;
}

/** Finds the one path that shows a verdict, for as long as the winner makes all the choices that matter. */
export class PathFinder {
  private readonly blockOf = new Map<NodeId, Block>();
  /** A position is `state * width + node`. */
  private readonly width: number;
  private readonly argument: Argument;

  /** Where the `rules` have a move, the path keeps to it. */
  constructor(
    private readonly solved: SolvedProperty,
    private readonly rules: Strategy,
  ) {
    this.argument = new Argument(solved);
    const { closure, root } = solved;
    this.width = closure.nodes.length;
    for (const block of planBlocks(closure.nodes, closure.reachableFrom([root]))) {
      for (const id of block.nodes) this.blockOf.set(id, block);
    }
  }

  find(): TellingPath | undefined {
    const { solved } = this;
    if (solved.isVacuous) return undefined;
    const starts = solved.listedStarts.subarray(0, solved.holds || !solved.explored.model.isEnumerated ? 1 : undefined);
    let sources = Array.from(starts, (state) => state * this.width + solved.root);
    const passed: number[] = [];
    /** The connectives that come before the first block with a path, while it is still open where that starts. */
    const lead: NodeId[] = [];
    const leadIn = (first: number): number[] => lead.splice(0).map((id) => first - this.nodeOf(first) + id);
    /** The outermost subformula met in the last state, after the last search. */
    let arrival: NodeId | undefined;
    for (;;) {
      const block = this.blockOf.get(this.nodeOf(sources[0])) as Block;
      if (!block.nodes.every((id) => this.isOnePath(id, block))) break;
      const search = new PathSearch(this.graphOf(block), solved.explored.budget);
      const path = search.shortest(sources, (position) => this.blockOf.get(this.nodeOf(position)) !== block);
      if (!path) {
        const lasso = search.lasso(sources);
        if (!lasso) break;
        const all = [...passed, ...leadIn(lasso.stem[0] ?? lasso.loop[0]), ...lasso.stem, ...lasso.loop];
        return { positions: this.unpacked(all), loopsTo: all.length - lasso.loop.length };
      }
      const exit = path.pop() as number;
      const takesStep = path.some((position) => isModal(solved.closure.nodes[this.nodeOf(position)]));
      if (block.kind || takesStep) arrival = this.nodeOf(exit);
      if (arrival === undefined) lead.push(this.nodeOf(path[0]));
      else for (const position of [...leadIn(path[0]), ...path]) passed.push(position);
      // Until there is a path, any of the starts may turn out to have the shortest.
      const goesThere = (position: number): boolean => this.operandsAt(position, block).includes(this.nodeOf(exit));
      const alike =
        arrival === undefined
          ? sources.filter(goesThere).map((position) => position - this.nodeOf(position) + this.nodeOf(exit))
          : [exit];
      sources = alike.filter((position) => solved.isWon(this.nodeOf(position), this.stateOf(position)));
    }
    return arrival === undefined ? undefined : { positions: this.unpacked([...passed, sources[0]]), arrival };
  }

  /** The loser's other options at a connective are side conditions, which hold along the path. */
  private optionsThatMatter(id: NodeId, block: Block): NodeId[] {
    const { solved } = this;
    const { operands } = solved.closure.nodes[id];
    if (solved.winnerChooses(id) || operands.length === 1) return operands;
    return operands.filter((operand) =>
      block.kind ? this.blockOf.get(operand) === block : !solved.isCondition(operand),
    );
  }

  private operandsAt(position: number, block: Block): NodeId[] {
    const id = this.nodeOf(position);
    const node = this.solved.closure.nodes[id];
    // The rules were learnt for the winner's usual way on, so where they apply the path takes that.
    const isFixed =
      node.kind === 'read' || (choiceRegion(this.solved).has(id) && !isModal(node) && this.solved.winnerChooses(id));
    return isFixed ? this.argument.operandsAt(id, this.stateOf(position)) : this.optionsThatMatter(id, block);
  }

  private isOnePath(id: NodeId, block: Block): boolean {
    const { solved } = this;
    const node = solved.closure.nodes[id];
    if (solved.isCondition(id) || isEpistemic(node)) return false;
    if (node.kind === 'read') return true;
    if (!isModal(node)) return solved.winnerChooses(id) || this.optionsThatMatter(id, block).length === 1;
    if (!solved.winnerChooses(id)) return node.coalition.length === 0;
    // A coalition may win by a threat to make the path unfair, which no one path shows.
    if (solved.closure.fairness) return false;
    // Even all agents together fix the path only if each grand move has exactly one next state.
    const { space } = solved.explored;
    const { isNondeterministic, hasDeadEnds } = solved.explored.model;
    return node.coalition.length === space.system.agents.length && !isNondeterministic && !hasDeadEnds;
  }

  /** Where fixpoints alternate, not every loop among won positions wins, so only the strategy's steps are taken. */
  private graphOf(block: Block): PositionGraph {
    const { solved, width } = this;
    const { isEnumerated } = solved.explored.model;
    const isStep = (position: number): boolean => isModal(solved.closure.nodes[this.nodeOf(position)]);
    const next = (position: number): number[] => {
      const [id, state] = [this.nodeOf(position), this.stateOf(position)];
      const allows =
        block.inner.length > 0 || !isEnumerated ? solved.winningSteps(id, state) : solved.isWon.bind(solved);
      const states = isStep(position) ? this.targetsOf(id, state) : [state];
      const positions = this.operandsAt(position, block).flatMap((operand) =>
        states.filter((target) => allows(operand, target)).map((target) => target * width + operand),
      );
      // On diagrams, each of the strategy's steps gets nearer, and there may be far too many to search.
      return isEnumerated ? positions : positions.slice(0, 1);
    };
    return { isStep, next };
  }

  private targetsOf(stage: NodeId, state: number): readonly number[] {
    const space = this.solved.spaceAt(stage);
    if (!choiceRegion(this.solved).has(stage)) return [...space.successors(state)];
    const demand = stepDemandOf(this.solved, stage);
    const byRules = exchangesIn(space, state, demand, (against) =>
      this.rules.move(0, state, { stage, coalition: demand.coalition, against }),
    );
    return typeof byRules === 'string' ? [...space.successors(state)] : byRules.flatMap(({ targets }) => targets);
  }

  private unpacked(positions: number[]): TellingPath['positions'] {
    return positions.map((position) => ({ node: this.nodeOf(position), state: this.stateOf(position) }));
  }

  private nodeOf(position: number): NodeId {
    return position % this.width;
  }

  private stateOf(position: number): number {
    return Math.floor(position / this.width);
  }
}
