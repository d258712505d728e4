import { Budget } from '../../base/budget.js';
import { host } from '../../base/host.js';
import type { Interruption } from '../../base/interruption.js';
import type { CheckOptions, CheckResult, Monitor, PropertyError, Verdict } from '../../base/options.js';
import { type Problem, PropertyFault } from '../../base/problem.js';
import { Closure } from '../../logic/closure.js';
import { noFairPathUnder, noFairPathWarning } from '../../logic/fairness.js';
import type { MeasuredGoal } from '../../logic/measured-goal.js';
import { needsAllStates, type NodeId } from '../../logic/nodes.js';
import { partsOf } from '../../logic/structure.js';
import type { Query } from '../../model/formula.js';
import { errorOfProperty, problemsOf } from './property-errors.js';
import { auditStrategies, profilesOf, type StateAlgebra } from './strategy-audit.js';

export type PropertyOutcome = Verdict | PropertyError;

/** What an engine has found since it was last asked, in a form that can cross to another thread. */
export interface RunUpdate {
  outcomes: PropertyOutcome[];
  warnings: Problem[];
  isUnfair: boolean;
  states: bigint;
}

/**
 * One check of some properties. Engines enter their outcomes as they go, so it is of use after an interruption too. Two
 * engines may work on one run, and then the first outcome for each property counts.
 */
export class CheckRun {
  readonly budget: Budget;
  readonly closure: Closure;
  /** The number of states visited, by the engine that got furthest. */
  states = 0n;
  /** Why `auto` chose what it did, in a sentence. */
  engineChoice: string | undefined;
  /** The number of threads that are busy with another engine, and so cannot help this one. */
  rivalThreads = 0;

  private readonly properties: number[];
  /** A property that another thread has decided is entered without an outcome. */
  private readonly outcomes = new Map<number, PropertyOutcome | undefined>();
  private unreported: PropertyOutcome[] = [];
  private readonly announced = new Set<number>();
  private readonly seconds = { explore: 0, convert: 0, solve: 0 };
  private warnings: Problem[] = [];
  private isUnfair = false;
  /** The properties that engines are in the middle of. One engine's turn may come within the other's work. */
  private readonly underWay: number[] = [];

  constructor(
    readonly query: Query,
    readonly options: CheckOptions,
    private readonly monitor: Monitor,
  ) {
    this.budget = new Budget(options, monitor);
    this.closure = new Closure(query);
    this.properties = [...new Set(options.properties ?? query.properties.keys())].sort((a, b) => a - b);
    host.track?.('check', this);
  }

  /** The properties that have no outcome yet, in file order. */
  get undecided(): number[] {
    return this.properties.filter((property) => !this.outcomes.has(property));
  }

  /** The verdicts so far, in file order. */
  get verdicts(): Verdict[] {
    return this.enteredOutcomes().filter((outcome): outcome is Verdict => !('problem' in outcome));
  }

  /** Whether an engine is in the middle of a property that another has decided. */
  get isOvertaken(): boolean {
    return this.underWay.some((property) => this.outcomes.has(property));
  }

  /** Whether solving may start on a part of the state space. It builds the whole closure to find out. */
  get explorationCanWait(): boolean {
    const { initialOnly, convert } = this.options;
    for (const property of this.properties) {
      try {
        this.rootOf(property);
      } catch (thrown) {
        // Deciding the property will meet the fault again, and report it.
        if (!(thrown instanceof PropertyFault)) throw thrown;
      }
    }
    this.closure.fairness?.fairStates(false);
    return initialOnly === true && convert !== 'eager' && !this.closure.nodes.some(needsAllStates);
  }

  isDecided(property: number): boolean {
    return this.outcomes.has(property);
  }

  rootOf(property: number): NodeId {
    return this.closure.add(this.query.properties[property].formula);
  }

  /** Whether a property has the measure in it. */
  asks(property: number, goal: MeasuredGoal): boolean {
    const { query, closure } = this;
    return partsOf(query.formulas, [query.properties[property].formula]).some((id) => closure.goalOf(id) === goal);
  }

  /** Tells the monitor, once, whether a property holds, ahead of its `Verdict`. */
  announce(property: number, holds: boolean): void {
    if (!this.announced.has(property)) this.monitor.initialVerdict?.({ property, holds });
    this.announced.add(property);
  }

  noteStates(count: bigint): void {
    if (count > this.states) this.states = count;
  }

  /** Adds warnings to those of earlier calls, since another engine may have explored another part. */
  warn(warnings: Problem[]): void {
    const placeOf = ({ code, origin }: Problem): string => `${code} ${origin}`;
    const places = new Set(warnings.map(placeOf));
    this.warnings = [...warnings, ...this.warnings.filter((earlier) => !places.has(placeOf(earlier)))];
  }

  warnIfUnfair(holdsInNoInitialState: (node: NodeId) => boolean): void {
    const { fairness } = this.closure;
    if (!fairness) return;
    if (holdsInNoInitialState(fairness.fairStates(false))) return void (this.isUnfair = true);
    for (const profile of profilesOf(this.query, this.properties)) {
      try {
        if (holdsInNoInitialState(fairness.fairStates(false, [], profile)))
          this.warn([noFairPathUnder(this.query, profile)]);
      } catch (thrown) {
        // The properties under the profile will meet the fault too.
        if (!(thrown instanceof PropertyFault)) throw thrown;
      }
    }
  }

  /** Warns about the written strategies. That takes all states, so it is left out if only the initial ones are asked for. */
  auditStrategies<States>(model: () => StateAlgebra<States>): void {
    if (!this.query.strategies?.length || this.options.initialOnly) return;
    this.warn(this.timed('solve', () => auditStrategies(this.query, this.properties, model())));
  }

  /**
   * Gives each of the properties its verdict or its own error, unless `decide` leaves it open. Deciding one may explore
   * further, so `noteWarnings` is called before its outcome is entered: no verdict then comes without the dead end that
   * it rests on.
   */
  decideEach(
    properties: readonly number[],
    decide: (property: number) => Omit<Verdict, 'property'> | undefined,
    noteWarnings: () => void,
  ): void {
    noteWarnings();
    for (const property of properties) {
      if (this.outcomes.has(property)) continue;
      Object.assign(this.budget.progress, { phase: 'solve', done: this.outcomes.size, total: this.properties.length });
      const outcome = this.outcomeOf(property, decide);
      noteWarnings();
      if (outcome) this.enter(outcome);
    }
  }

  /** Notes that another thread has the property's outcome, so that no engine here goes on with it. */
  concede(property: number): void {
    if (!this.outcomes.has(property)) this.outcomes.set(property, undefined);
  }

  takeUpdate(): RunUpdate {
    const { unreported: outcomes, warnings, isUnfair, states } = this;
    this.unreported = [];
    return { outcomes, warnings, isUnfair, states };
  }

  adopt({ outcomes, warnings, isUnfair, states }: RunUpdate): void {
    this.warn(warnings);
    this.isUnfair ||= isUnfair;
    this.noteStates(states);
    for (const outcome of outcomes) this.enter(outcome);
  }

  conclude(interruption?: Interruption): CheckResult {
    const { query, states, engineChoice, seconds } = this;
    const propertyErrors = this.enteredOutcomes().filter((outcome) => 'problem' in outcome);
    const errors = [...problemsOf(propertyErrors, query), ...this.verdicts.flatMap(({ shortfall }) => shortfall ?? [])];
    const warnings = this.isUnfair ? [...this.warnings, noFairPathWarning(query)] : this.warnings;
    const failure = errors.every(({ code }) => code === 'limit') ? 'limit' : 'error';
    return {
      status: interruption?.status ?? (errors.length > 0 ? failure : 'decided'),
      isInterrupted: interruption !== undefined,
      states,
      verdicts: interruption?.problems[0]?.code === 'internal' ? [] : this.verdicts,
      propertyErrors,
      problems: [...(interruption?.problems ?? []), ...errors, ...warnings],
      ...(engineChoice && { engineChoice }),
      seconds,
    };
  }

  /** Adds the time that `work` takes to a phase, except for the time that nested calls add to theirs. */
  timed<Result>(phase: keyof CheckResult['seconds'], work: () => Result): Result {
    const { seconds } = this;
    const untimed = (): number => host.now() / 1000 - seconds.explore - seconds.convert - seconds.solve;
    const before = untimed();
    try {
      this.budget.poll();
      return work();
    } finally {
      seconds[phase] += Math.max(0, untimed() - before);
    }
  }

  private outcomeOf(
    property: number,
    decide: (property: number) => Omit<Verdict, 'property'> | undefined,
  ): PropertyOutcome | undefined {
    this.underWay.push(property);
    try {
      const verdict = this.timed('solve', () => decide(property));
      return verdict && { property, ...verdict };
    } catch (thrown) {
      return { property, problem: errorOfProperty(thrown, this.closure) };
    } finally {
      this.underWay.pop();
    }
  }

  private enter(outcome: PropertyOutcome): void {
    if (this.outcomes.has(outcome.property)) return;
    this.outcomes.set(outcome.property, outcome);
    this.unreported.push(outcome);
    if (!('problem' in outcome)) this.monitor.verdict?.(outcome);
  }

  private enteredOutcomes(): PropertyOutcome[] {
    return this.properties.flatMap((property) => this.outcomes.get(property) ?? []);
  }
}
