import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { host } from '../base/host.js';
import { type Problem, PropertyFault } from '../base/problem.js';
import { type AdmissibleMoves, forEachGrandMove } from '../model/admissible-moves.js';
import { faultOfCondition } from '../model/faults.js';
import type { Query } from '../model/formula.js';
import { type Narrowing, narrowingOf } from '../model/narrowing.js';
import type { Profile } from '../model/written-strategy.js';
import { FAULTY, Guards } from './guards.js';
import { errorInState } from './paths.js';
import { Shapes } from './shapes.js';
import { StateSpace } from './state-space.js';
import type { States } from './states.js';

const spaces = new WeakMap<StateSpace, WeakMap<Narrowing, NarrowedSpace>>();

/** The space in which the strategies of a profile are followed, which without a profile is the `whole` one. */
export function spaceUnder(whole: StateSpace, query: Query, profile: Profile | undefined): StateSpace {
  return profile ? NarrowedSpace.of(whole, narrowingOf(whole.system, query, profile)) : whole;
}

/**
 * All the states of a space, with only the steps that some written strategies allow. It explores nothing itself: it
 * narrows the states that the whole space has expanded.
 */
export class NarrowedSpace extends StateSpace {
  readonly states: States;
  readonly shapes: Shapes;
  override readonly initial: IntList;
  override readonly offsets: IntList;
  /** States share their lists of offsets, as they do in a dense space. */
  private readonly lists = new SequenceTable();
  /** These are the guards of made-up agents: first what each follower is allowed, and then what it is admitted. */
  private readonly guards: Guards;
  /** A case is a shape of the whole space and an id of `guards`. It settles the shape here, and which slots are kept. */
  private readonly cases = new SequenceTable();
  private readonly narrowedCases: { shape: number; slots: number[] }[] = [];
  private readonly admissibleLists = new WeakMap<AdmissibleMoves, Map<number, AdmissibleMoves>>();
  private readonly draft = new IntList();

  private constructor(
    readonly whole: StateSpace,
    private readonly narrowing: Narrowing,
  ) {
    super(whole.system);
    const { system } = whole;
    [this.states, this.initial, this.offsets] = [whole.states, whole.initial, this.lists.items];
    this.shapes = new Shapes(system.agents.length);
    const agents = (['allows', 'admits'] as const).flatMap((kind) =>
      narrowing.followers.map((follower) => {
        const agent = system.agents[follower.strategy.agent];
        return { ...agent, moves: agent.moves.map((move, at) => ({ ...move, guard: follower[kind][at] })) };
      }),
    );
    this.guards = new Guards({ ...system, agents, expressions: narrowing.expressions }, whole.states.layout);
    host.track?.(narrowing, this);
  }

  static of(whole: StateSpace, narrowing: Narrowing): NarrowedSpace {
    const known = spaces.get(whole) ?? new WeakMap<Narrowing, NarrowedSpace>();
    const space = known.get(narrowing) ?? new NarrowedSpace(whole, narrowing);
    spaces.set(whole, known.set(narrowing, space));
    return space;
  }

  /** Narrows every state that the whole space has expanded. Call it before reading the arrays directly. */
  start(budget: Budget): void {
    this.coverNewStates();
    if (this.expandedCount === this.whole.expandedCount) return;
    for (const state of this.allStates()) {
      if (this.isExpanded(state) || !this.whole.isExpanded(state)) continue;
      this.expand(state);
      budget.tick(100 + this.guards.work + 5 * this.slotCount(state));
    }
  }

  expand(state: number): void {
    const { whole, draft, cases, lists } = this;
    draft.length = 0;
    draft.push(whole.shapeOf.data[state]);
    draft.push(this.guardsIn(state));
    // Which moves a named state merges depends on its rows.
    if (this.system.dynamics.kind === 'table') draft.push(state);
    const { shape, slots } = (this.narrowedCases[cases.intern(draft.data, 0, draft.length)] ??= this.narrow(state));
    draft.length = 0;
    for (const slot of slots) draft.push(whole.offsets.data[whole.firstOffset.data[state] + slot]);
    const list = lists.intern(draft.data, 0, draft.length);
    this.markExpanded(state, shape, lists.starts.data[list]);
  }

  /** The whole space may be one that expands its states on demand. */
  override successors(state: number): Int32Array {
    if (state >= this.shapeOf.length || !this.isExpanded(state)) {
      this.whole.successors(state);
      this.coverNewStates();
      if (this.whole.isExpanded(state)) this.expand(state);
    }
    return super.successors(state);
  }

  admissibleIn(state: number): AdmissibleMoves {
    return this.allowedAmong(this.whole.admissibleIn(state), state);
  }

  override everyMoveIn(state: number): AdmissibleMoves {
    return this.allowedAmong(this.whole.everyMoveIn(state), state);
  }

  warnings(): Problem[] {
    return [];
  }

  private allowedAmong(unnarrowed: AdmissibleMoves, state: number): AdmissibleMoves {
    const id = this.guardsIn(state);
    const known = this.admissibleLists.get(unnarrowed) ?? new Map<number, AdmissibleMoves>();
    if (!known.has(id)) {
      const admissible = [...unnarrowed];
      this.narrowing.followers.forEach(({ strategy: { agent } }, follower) => {
        const allowed = this.guards.admissible(id)[follower];
        if (allowed.length > 0) admissible[agent] = allowed;
      });
      this.admissibleLists.set(unnarrowed, known.set(id, admissible));
    }
    return known.get(id) as AdmissibleMoves;
  }

  private guardsIn(state: number): number {
    const { whole, states, narrowing } = this;
    const id = this.guards.admissibleId(states.words.data, state * states.layout.width);
    if (id !== FAULTY) return id;
    const fault = faultOfCondition(narrowing.expressions, narrowing.isSound, states.valuation(state));
    throw new PropertyFault(errorInState(whole, state, fault));
  }

  /** A model with nondeterminism has no narrowing, so each outcome is one slot. */
  private narrow(state: number): { shape: number; slots: number[] } {
    const { whole } = this;
    const admissible = this.admissibleIn(state);
    const [outcomes, numberOf] = [whole.shapes.outcomes(whole.shapeOf.data[state]), whole.grandMoveNumbering(state)];
    const kept = new Map<number, number>();
    const shape = this.shapes.add(admissible, (table) => {
      forEachGrandMove(admissible, (moves) => {
        const slot = outcomes[numberOf(moves)];
        if (!kept.has(slot)) kept.set(slot, kept.size);
        table.push(kept.get(slot) as number);
      });
      return kept.size;
    });
    return { shape, slots: [...kept.keys()] };
  }
}
