import { host } from '../../base/host.js';
import type { Budget } from '../../base/budget.js';
import { add, type BitSet, countMembers, emptySet, has, listMembers, without } from '../../base/collections/bit-set.js';
import { threshold } from '../../base/thresholds.js';
import type { UniformNode } from '../../logic/nodes.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import { Partition } from '../../space/partition.js';
import type { StateSpace } from '../../space/state-space.js';
import { Arena, LOST, WON } from './arena.js';
import { type Clash, findClashes } from './clashes.js';
import { GoalMonitor } from './goal-monitor.js';
import { Refutations } from './refutations.js';
import { Search } from './search.js';
import { fixpointOverViews } from './view-fixpoint.js';
import { UNCHOSEN, type Views, viewsOf } from './views.js';
import { InternalFault } from '../../base/problem.js';
import { type Decision, memoryless, type Strategy } from '../../strategies/strategy.js';
import { Verification } from '../../strategies/verifier.js';

/** A new strategy is tried on all undecided states while that pays: each state that it wins earns so many tries. */
const CREDIT_PER_STATE = threshold('impatientSearch', { usual: 20, forced: 0 });
const FIRST_CREDIT = threshold('impatientSearch', { usual: 20_000, forced: 0 });

/** What an agent plays in one of its views. */
export interface PlanEntry {
  agent: number;
  /** The nearest state with the view that play reaches. */
  state: number;
  move: number;
}

export interface Plan {
  /** The states that it wins from, as the reading asks. */
  starts: number[];
  /** For the views that play meets before the goal is settled, nearest first. */
  entries: PlanEntry[];
  /** The states in which play can be before then, nearest first. */
  played: number[];
  /** Has a move for every state. */
  strategy: Strategy;
}

export type Obstacle =
  /** The coalition loses from `state`, the one asked about or one that looks like it, even if it sees everything. */
  | { kind: 'perfect-information'; state: number }
  /** It would win from the `starts` if it saw everything, but only by remembering the past. */
  | { kind: 'memory'; starts: number[] }
  /** To win from the `starts`, some agent has to play different moves within its clash. */
  | { kind: 'views'; starts: number[]; clashes: Clash[] };

/** Where a coalition has a uniform strategy for a goal, whether or not the node denies it. Worked out as it is asked. */
export class Ability {
  /** The states that are known to have one, and known to have none. They only grow. */
  readonly able: BitSet;
  private readonly unable: BitSet;
  private readonly views: Views;
  /** The goal, as the verifier takes it. */
  readonly monitor: GoalMonitor;
  readonly arena: Arena;
  private readonly search: Search;
  /** Under `ir`, each member's classes of states that look alike. A strategy must win from a whole class. */
  private readonly indistinguishability: Partition[];
  /** By view, the option that the fixpoint over views gives it. That is worked out when a state is first not refuted. */
  private usual: Int32Array | undefined;
  private readonly refutations: Refutations;
  private readonly strategies: Strategy[] = [];
  /** By state, an index into those. */
  private readonly strategyOf: Int32Array;
  private undecidedCount: number;
  private credit = FIRST_CREDIT.value;

  /** Finds the upper bound. The space is complete, and `atoms` and `unfair` are the values of the node's. */
  constructor(
    private readonly space: StateSpace,
    readonly node: UniformNode,
    { atoms, unfair }: { atoms: BitSet[]; unfair?: BitSet },
    private readonly budget: () => Budget,
  ) {
    host.track?.('ability', this);
    const { coalition } = node.goal;
    this.views = viewsOf(space, coalition, budget());
    this.indistinguishability =
      node.reading === 'ir' ? coalition.map((agent) => Partition.of(space, [agent], budget())) : [];
    this.monitor = new GoalMonitor(space, node, atoms, unfair, budget());
    this.arena = new Arena(space, coalition, this.monitor, budget);
    this.able = emptySet(space.bound);
    this.strategyOf = new Int32Array(space.bound);
    this.refutations = new Refutations(this.arena, this.views);
    this.search = new Search(this.arena, this.views, this.refutations, (view) => this.usualIn(view));
    this.unable = this.withAlike(this.statesWhere((position) => position === LOST));
    this.undecidedCount = space.count - countMembers(this.unable);
  }

  /** Where the node certainly holds, or where it may. */
  bound(isUpper: boolean): BitSet {
    const [holds, fails] = this.node.negated ? [this.unable, this.able] : [this.able, this.unable];
    return isUpper ? without(this.space.members, fails) : holds.slice();
  }

  /** Where the node holds. Later states go first, as what is refuted there helps with those that lead to them. */
  solve(): BitSet {
    for (const state of listMembers(this.undecided()).reverse()) this.isAbleIn(state);
    return this.bound(false);
  }

  isAbleIn(state: number): boolean {
    if (!this.isDecided(state)) this.decide(state);
    return has(this.able, state);
  }

  /** A verified strategy, if there is one for the state. */
  planFor(state: number): Plan | undefined {
    if (!this.isAbleIn(state)) return undefined;
    return this.planOf(this.strategies[this.strategyOf[state]], this.startsFor([state]));
  }

  /** One verified strategy for all the states, if there is one. */
  planForAll(states: readonly number[]): Plan | undefined {
    this.findLowerBound();
    const starts = this.startsFor(states);
    const finding = this.search.find(this.openEntries(starts));
    return 'core' in finding ? undefined : this.planOf(this.strategyWith(finding.choice), starts);
  }

  winsSeeingAll(state: number): boolean {
    return this.arena.entries[state] !== LOST;
  }

  /** For states that it `winsSeeingAll`. None if one uniform strategy wins from them all, or if it takes memory. */
  clashesFrom(starts: readonly number[]): Clash[] {
    this.findLowerBound();
    const entries = this.openEntries(starts);
    return 'core' in this.search.find(entries) ? findClashes(this.arena, this.views, entries) : [];
  }

  private planOf(strategy: Strategy, starts: number[]): Plan {
    const { coalition } = this.node.goal;
    const verification = this.verify(strategy, starts).requireNo('a uniform strategy');
    const reached = Array.from({ length: verification.followed }, (_, number) => verification.positionAt(number));
    const inPlay = reached.filter(({ stage, state }) => this.monitor.demandAt(stage, state).kind === 'step');
    const played = [...new Set(inPlay.map(({ state }) => state))];
    const turn = { stage: this.monitor.firstStage, coalition };
    const entries = coalition.flatMap((agent, member) => {
      const { classOf } = Partition.of(this.space, [agent], this.budget());
      const byView = new Map<number, PlanEntry>();
      for (const each of played) {
        const [view, move] = [classOf[each], (strategy.move(0, each, turn) as Decision).moves[member]];
        if (!byView.has(view) && move !== NO_MOVE) byView.set(view, { agent, state: each, move });
      }
      return [...byView.values()];
    });
    return { starts, entries, played, strategy };
  }

  /** Why there is no strategy for the state, if there is none. */
  obstacleIn(state: number): Obstacle | undefined {
    if (this.isAbleIn(state)) return undefined;
    const starts = this.startsFor([state]);
    const lost = starts.find((each) => !this.winsSeeingAll(each));
    if (lost !== undefined) return { kind: 'perfect-information', state: lost };
    const clashes = findClashes(this.arena, this.views, this.openEntries(starts));
    return clashes.length > 0 ? { kind: 'views', starts, clashes } : { kind: 'memory', starts };
  }

  private decide(state: number): void {
    if (this.refuteByForce(state)) return;
    this.findLowerBound();
    if (!this.isDecided(state)) this.searchFrom(state);
  }

  /** Tries each member's class on its own, so that a refutation holds for all the states in it. */
  private refuteByForce(state: number): boolean {
    const { indistinguishability, refutations } = this;
    const classes = indistinguishability.length > 0 ? indistinguishability.map((each) => each.alike(state)) : [[state]];
    const refuted = classes.find((alike) => refutations.clashesByForce(this.openEntries(alike)));
    if (!refuted) return false;
    for (const each of refuted) this.enter(this.unable, each);
    if (refuted.length === 1) this.search.refute(this.arena.entries[state]);
    return true;
  }

  private findLowerBound(): void {
    if (this.usual) return;
    const { chosen, isGood } = fixpointOverViews(this.arena, this.views);
    const doubtful = this.statesWhere((position) => !isGood[position]);
    this.usual = chosen;
    this.adopt(this.strategyWith(new Map()), without(this.undecided(), this.withAlike(doubtful)));
    // The first strategy that is searched for may be tried on all the rest.
    this.credit += this.undecidedCount;
  }

  private usualIn(view: number): number | undefined {
    const option = this.usual?.[view];
    return option === UNCHOSEN ? undefined : option;
  }

  private searchFrom(state: number): void {
    const { arena } = this;
    const starts = this.startsFor([state]);
    const finding = this.search.find(this.openEntries(starts));
    if ('core' in finding) {
      this.enter(this.unable, state);
      return this.ruleOutAround(finding.core.map((position) => arena.stateOf(position)));
    }
    const triesAll = this.credit >= this.undecidedCount;
    const candidates = triesAll ? this.undecided() : emptySet(this.space.bound);
    const near = [state, ...finding.reached.map((position) => arena.stateOf(position))];
    for (const each of near) if (!this.isDecided(each)) add(candidates, each);
    const before = this.undecidedCount;
    this.adopt(this.strategyWith(finding.choice), candidates);
    this.credit += CREDIT_PER_STATE.value * (before - this.undecidedCount) - (triesAll ? before : 0);
    if (!has(this.able, state)) throw new InternalFault('A uniform strategy does not win where it was found to.');
  }

  /** Enters all the candidates that the verifier finds the strategy to serve. */
  private adopt(strategy: Strategy, candidates: BitSet): void {
    const starts = listMembers(this.withAlike(candidates));
    // A candidate may lose from some states, but the search has no reason to break the rules.
    const verification = this.verify(strategy, starts).requireNo('a uniform strategy', [
      'inadmissible move',
      'not uniform',
    ]);
    const losing = emptySet(this.space.bound);
    for (let index = 0; index < starts.length; index++) if (!verification.winsFrom(index)) add(losing, starts[index]);
    for (const state of listMembers(without(candidates, this.withAlike(losing)))) {
      this.enter(this.able, state);
      this.strategyOf[state] = this.strategies.length;
    }
    this.strategies.push(strategy);
  }

  private strategyWith(choice: ReadonlyMap<number, number>): Strategy {
    const { views, node } = this;
    const moveIn = (view: number): number =>
      views.movesIn(view)[choice.get(view) ?? this.usualIn(view) ?? 0] ?? NO_MOVE;
    return memoryless((state) => ({ moves: node.goal.coalition.map((_, member) => moveIn(views.of(member, state))) }));
  }

  private verify(strategy: Strategy, starts: ArrayLike<number>): Verification {
    const { space, monitor: objective } = this;
    return new Verification({ space, objective, strategy, starts, isUniform: true }, this.budget());
  }

  /** No strategy wins from all of these at once. */
  private ruleOutAround(core: readonly number[]): void {
    for (const partition of this.indistinguishability) {
      if (core.some((state) => partition.classOf[state] !== partition.classOf[core[0]])) continue;
      for (const state of partition.alike(core[0])) this.enter(this.unable, state);
    }
  }

  /** The states themselves, and for `ir` those that some member cannot tell from one of them. */
  private startsFor(states: readonly number[]): number[] {
    const starts = new Set(states);
    for (const partition of this.indistinguishability) {
      const representatives = new Map(states.map((state) => [partition.classOf[state], state]));
      for (const state of representatives.values()) for (const other of partition.alike(state)) starts.add(other);
    }
    return [...starts];
  }

  /** Like `startsFor`, for sets that may hold most of the states. */
  private withAlike(states: BitSet): BitSet {
    const [all, listed] = [states.slice(), listMembers(states)];
    for (const { classOf, first, members, size } of this.indistinguishability) {
      const met = emptySet(size);
      for (let at = 0; at < listed.length; at++) add(met, classOf[listed[at]]);
      for (const each of listMembers(met)) for (let at = first[each]; at < first[each + 1]; at++) add(all, members[at]);
    }
    return all;
  }

  /** The states from which play starts in such a position. */
  private statesWhere(isWanted: (position: number) => boolean): BitSet {
    const [found, all] = [emptySet(this.space.bound), this.space.allStates()];
    for (let at = 0; at < all.length; at++) if (isWanted(this.arena.entries[all[at]])) add(found, all[at]);
    return found;
  }

  private openEntries(states: ArrayLike<number>): number[] {
    return Array.from(states, (state) => this.arena.entries[state]).filter((position) => position !== WON);
  }

  private enter(set: BitSet, state: number): void {
    if (!this.isDecided(state)) this.undecidedCount--;
    add(set, state);
  }

  private isDecided(state: number): boolean {
    return has(this.able, state) || has(this.unable, state);
  }

  private undecided(): BitSet {
    return without(without(this.space.members, this.able), this.unable);
  }
}
