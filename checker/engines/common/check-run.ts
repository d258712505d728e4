import { Budget } from '../../base/budget.js';
import { host } from '../../base/host.js';
import { Closure } from '../../logic/closure.js';
import { isEpistemic, needsAllStates, type NodeId } from '../../logic/nodes.js';
import { noFairPathWarning } from '../../logic/fairness.js';
import type { Query } from '../../model/formula.js';
import type { CheckOptions, CheckResult, Monitor, PropertyError, Verdict } from '../../base/options.js';
import type { Interruption } from '../../base/interruption.js';
import type { Problem } from '../../base/problem.js';
import { errorOfProperty, problemsOf } from './property-errors.js';

/** Finding the class of states that look like one. */
const WORK_PER_VIEW = 150;

/** One check of some properties. Engines fill in `result` as they go, so it is of use after an interruption too. */
export class CheckRun {
  readonly result: Omit<CheckResult, 'status' | 'isInterrupted' | 'problems'> = {
    states: 0n,
    verdicts: [],
    propertyErrors: [],
    seconds: { explore: 0, convert: 0, solve: 0 },
  };
  readonly budget: Budget;
  readonly closure: Closure;
  private readonly properties: number[];
  private warnings: Problem[] = [];
  private isUnfair = false;
  private lastAnnounced = -1;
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

  /** In file order. Another engine may have dealt with the first few. */
  get undecided(): number[] {
    return this.properties.slice(this.doneCount);
  }

  /** Whether an engine is in the middle of a property that another has decided. */
  get isOvertaken(): boolean {
    return this.underWay.some((index) => index < this.doneCount);
  }

  private get doneCount(): number {
    return this.result.verdicts.length + this.result.propertyErrors.length;
  }

  /** Fills the closure to see whether some part of it can be solved only on the whole space. */
  get explorationCanWait(): boolean {
    const { initialOnly, convert } = this.options;
    for (const property of this.properties) this.rootOf(property);
    this.closure.fairness?.fairStates(false);
    return initialOnly === true && convert !== 'eager' && !this.closure.nodes.some(needsAllStates);
  }

  /** For each enumerated state, the work of sorting it by the views that the closure speaks of. */
  get workOnViews(): number {
    return WORK_PER_VIEW * new Set(this.closure.nodes.filter(isEpistemic).map(({ agents }) => agents.join())).size;
  }

  rootOf(property: number): NodeId {
    return this.closure.add(this.query.properties[property].formula);
  }

  /** Tells the monitor, once, whether a property holds, ahead of its `Verdict`. */
  announce(property: number, holds: boolean): void {
    if (property > this.lastAnnounced) this.monitor.initialVerdict?.({ property, holds });
    this.lastAnnounced = Math.max(this.lastAnnounced, property);
  }

  /** The engine that has got furthest counts. */
  noteStates(count: bigint): void {
    if (count > this.result.states) this.result.states = count;
  }

  /** Keeps those of earlier calls too: another engine may have explored another part. */
  warn(warnings: Problem[]): void {
    const placeOf = ({ code, origin }: Problem): string => `${code} ${origin}`;
    const places = new Set(warnings.map(placeOf));
    this.warnings = [...warnings, ...this.warnings.filter((earlier) => !places.has(placeOf(earlier)))];
  }

  warnIfUnfair(holdsInNoInitialState: (node: NodeId) => boolean): void {
    const { fairness } = this.closure;
    if (fairness && holdsInNoInitialState(fairness.fairStates(false))) this.isUnfair = true;
  }

  /**
   * Gives each property its verdict or its own error. Deciding one may explore further, so `noteWarnings` is called
   * before its outcome is entered: no verdict then comes without the dead end that it rests on.
   */
  decideRest(decide: (property: number) => Omit<Verdict, 'property'>, noteWarnings: () => void): void {
    const { result, budget } = this;
    noteWarnings();
    for (let index; (index = this.doneCount) < this.properties.length;) {
      Object.assign(budget.progress, { phase: 'solve', done: this.doneCount, total: this.properties.length });
      const outcome = this.timed('solve', () => this.outcomeOf(index, decide));
      noteWarnings();
      if (index < this.doneCount) continue;
      if ('problem' in outcome) {
        result.propertyErrors.push(outcome);
      } else {
        result.verdicts.push(outcome);
        this.monitor.verdict?.(outcome);
      }
    }
  }

  private outcomeOf(index: number, decide: (property: number) => Omit<Verdict, 'property'>): Verdict | PropertyError {
    const property = this.properties[index];
    this.underWay.push(index);
    try {
      return { property, ...decide(property) };
    } catch (thrown) {
      return { property, problem: errorOfProperty(thrown, this.closure) };
    } finally {
      this.underWay.pop();
    }
  }

  conclude(interruption?: Interruption): CheckResult {
    const { result, query } = this;
    if (interruption?.problems[0]?.code === 'internal') result.verdicts = [];
    const errors = problemsOf(result.propertyErrors, query);
    const warnings = this.isUnfair ? [...this.warnings, noFairPathWarning(query)] : this.warnings;
    const failure = errors.every(({ code }) => code === 'limit') ? 'limit' : 'error';
    return {
      status: interruption?.status ?? (errors.length > 0 ? failure : 'decided'),
      isInterrupted: interruption !== undefined,
      ...result,
      problems: [...(interruption?.problems ?? []), ...errors, ...warnings],
    };
  }

  /** Leaves out what is timed within `work`. */
  timed<Result>(phase: keyof CheckResult['seconds'], work: () => Result): Result {
    const { seconds } = this.result;
    const untimed = (): number => host.now() / 1000 - seconds.explore - seconds.convert - seconds.solve;
    const before = untimed();
    try {
      this.budget.poll();
      return work();
    } finally {
      seconds[phase] += Math.max(0, untimed() - before);
    }
  }
}
