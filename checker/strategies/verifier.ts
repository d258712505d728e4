// The one verifier of strategies. It follows a strategy through the model's own outcome tables, against everything that
// the opponent can do. What is left is a graph, in which the strategy wins unless a flaw or a losing cycle can be reached.
// It shares no code with the solvers, so a fault in one of them shows here and is never presented as a strategy.
import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { TripleTable } from '../base/collections/triple-table.js';
import { host } from '../base/host.js';
import { InternalFault } from '../base/problem.js';
import { Partition } from '../space/partition.js';
import type { StateSpace } from '../space/state-space.js';
import { exchangesIn, type MoveFlaw } from './exchanges.js';
import { ComponentSearch, type Graph, markPredecessors, shortestWay } from './graph.js';
import type { Objective, StepDemand } from './objective.js';
import type { MemoryState, Decision, Strategy } from './strategy.js';

/** That a strategy achieves an objective from some states. */
export interface Claim {
  space: StateSpace;
  objective: Objective;
  strategy: Strategy;
  starts: ArrayLike<number>;
  /** Also claims that each agent plays one move in all states that it cannot tell apart. */
  isUniform?: boolean;
  /** Only so many positions are followed, nearest first. Of those beyond, `isWon` is taken at its word. */
  horizon?: { positions: number; isWon(stage: number, state: number): boolean };
}

export interface Position {
  stage: number;
  state: number;
  memory: MemoryState;
}

/** `endless` is a play that goes round a cycle on which the highest priority is odd. */
export type Flaw = MoveFlaw | 'not uniform' | 'goal missed' | 'endless';

/** A play that the strategy allows and loses. It ends where the flaw shows, or leads back to the position `loopsTo`. */
export interface Counterexample {
  flaw: Flaw;
  positions: Position[];
  loopsTo?: number;
}

export class Verification {
  /** How many positions were followed. They are numbered breadth first. */
  readonly followed: number;
  private readonly positions = new TripleTable();
  private readonly priorities = new IntList();
  private readonly first = new IntList();
  private readonly successors = new IntList();
  /** For a position on a losing cycle, the entry is the strongly connected component that holds the cycle. */
  private readonly flaws = new Map<number, Flaw | Int32Array>();
  /** By agent, its view of each state, and the move that it has been seen to play in each view. */
  private readonly habits: { viewOf: Int32Array; played: Map<number, number> }[] = [];
  private readonly starts: Int32Array;
  private isLost: Uint8Array | undefined;

  constructor(
    private readonly claim: Claim,
    private readonly budget: Budget,
  ) {
    const { objective, strategy, horizon } = claim;
    host.track?.('verification', this);
    this.starts = new Int32Array(claim.starts).map((state) =>
      this.reach(objective.firstStage, state, strategy.first(state)),
    );
    for (let position = 0; position < this.positions.size; position++) {
      this.first.push(this.successors.length);
      this.priorities.push(0);
      const { stage, state } = this.positionAt(position);
      if (!horizon || position < horizon.positions) this.follow(position);
      else if (!horizon.isWon(stage, state)) this.flaws.set(position, 'goal missed');
    }
    this.first.push(this.successors.length);
    this.followed = Math.min(this.positions.size, horizon?.positions ?? Infinity);
    this.findLosingCycles();
  }

  /** Whether play goes on beyond the horizon. */
  get isPartial(): boolean {
    return this.followed < this.positions.size;
  }

  positionAt(number: number): Position {
    const { positions } = this;
    return { stage: positions.get(number, 1), state: positions.get(number, 0), memory: positions.get(number, 2) };
  }

  /** Whether the strategy wins from the start with that index. */
  winsFrom(start: number): boolean {
    if (this.flaws.size === 0) return true;
    if (!this.isLost) {
      this.isLost = new Uint8Array(this.positions.size);
      for (const position of this.flaws.keys()) this.isLost[position] = 1;
      markPredecessors(this.graph, this.isLost);
    }
    return this.isLost[this.starts[start]] === 0;
  }

  /** A shortest way to a flaw of one of these kinds, or of any. There is none if the claim is true. */
  counterexample(kinds?: readonly Flaw[]): Counterexample | undefined {
    const { graph, flaws } = this;
    const kindOf = (flaw: Flaw | Int32Array): Flaw => (typeof flaw === 'string' ? flaw : 'endless');
    const wanted = new Set([...flaws].flatMap(([at, flaw]) => (!kinds || kinds.includes(kindOf(flaw)) ? [at] : [])));
    if (wanted.size === 0) return undefined;
    const path = shortestWay(graph, this.starts, (position) => wanted.has(position)) as number[];
    const last = path[path.length - 1];
    const flaw = flaws.get(last) as Flaw | Int32Array;
    if (typeof flaw === 'string') return { flaw, positions: path.map((each) => this.positionAt(each)) };
    const [component, next] = [new Set(flaw), graph.successors.subarray(graph.first[last], graph.first[last + 1])];
    const cycle = shortestWay(
      graph,
      next,
      (each) => each === last,
      (each) => component.has(each),
    ) as number[];
    const positions = [...path, ...cycle.slice(0, -1)].map((each) => this.positionAt(each));
    return { flaw: 'endless', positions, loopsTo: path.length - 1 };
  }

  /** For a strategy that the checker has found itself, in which any such flaw is the checker's own fault. */
  requireNo(subject: string, kinds?: readonly Flaw[]): this {
    const found = this.counterexample(kinds);
    if (!found) return this;
    const state = this.claim.space.nameOf(found.positions[found.positions.length - 1].state);
    throw new InternalFault(`The verifier rejects ${subject}: ${found.flaw}, in state ${state}.`);
  }

  private get graph(): Graph {
    return { first: this.first.view(), successors: this.successors.view() };
  }

  /** Gives the number of a position, which is added if it is new. */
  private reach(stage: number, state: number, memory: MemoryState): number {
    return this.positions.intern(state, stage, memory);
  }

  private follow(position: number): void {
    const { stage, state, memory } = this.positionAt(position);
    const demand = this.claim.objective.demandAt(stage, state);
    this.budget.tick(200);
    if (demand.kind === 'end') return void (demand.isWon || this.flaws.set(position, 'goal missed'));
    this.priorities.data[position] = demand.priority;
    if (demand.kind === 'step') return this.followStep(position, demand);
    for (const option of demand.options) this.successors.push(this.reach(option.stage, option.state, memory));
  }

  private followStep(position: number, demand: StepDemand): void {
    const { strategy, isUniform } = this.claim;
    const { stage, state, memory } = this.positionAt(position);
    const { coalition, next, space = this.claim.space } = demand;
    const exchanges = exchangesIn(space, state, demand, (against) =>
      strategy.move(memory, state, { stage, coalition, against }),
    );
    if (typeof exchanges === 'string') return void this.flaws.set(position, exchanges);
    if (isUniform && !exchanges.every(({ move }) => this.keepsToViews(coalition, state, move)))
      this.flaws.set(position, 'not uniform');
    const targets = exchanges.length === 1 ? exchanges[0].targets : new Set(exchanges.flatMap((each) => each.targets));
    for (const target of targets) this.successors.push(this.reach(next, target, strategy.update(memory, target)));
    this.budget.tick(1000 * exchanges.length + 20 * space.slotCount(state));
  }

  private keepsToViews(agents: readonly number[], state: number, { moves }: Decision): boolean {
    return agents.every((agent, member) => {
      const { viewOf, played } = (this.habits[agent] ??= {
        viewOf: Partition.of(this.claim.space, [agent], this.budget).classOf,
        played: new Map(),
      });
      if (!played.has(viewOf[state])) played.set(viewOf[state], moves[member]);
      return played.get(viewOf[state]) === moves[member];
    });
  }

  /** A component with an even highest priority may still hold a losing cycle, which then avoids that priority. */
  private findLosingCycles(): void {
    const priorities = this.priorities.view();
    if (priorities.every((priority) => priority % 2 === 0)) return;
    const search = new ComponentSearch(this.graph);
    const pending = search.cyclicComponents(priorities.map((_, position) => position));
    for (const component of pending) {
      this.budget.tick(100 * component.length);
      if (component.every((position) => priorities[position] % 2 === 0)) continue;
      const top = component.reduce((best, position) => (priorities[position] > priorities[best] ? position : best));
      if (priorities[top] % 2 === 1) this.flaws.set(top, component);
      else {
        const rest = component.filter((position) => priorities[position] < priorities[top]);
        for (const part of search.cyclicComponents(rest)) pending.push(part);
      }
    }
  }
}
