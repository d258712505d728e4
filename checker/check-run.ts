import { availableParallelism } from 'node:os';
import { Budget } from './budget.js';
import { convertEagerly } from './effectivity/eager.js';
import { chooseEngine } from './engines/choose.js';
import { type Estimate, OnTheFly } from './engines/on-the-fly.js';
import type { Solver } from './engines/solver.js';
import { solverFor } from './engines/solvers.js';
import { holdsInNoInitialState, settlesVerdict, summarise } from './engines/verdicts.js';
import type { Exploration } from './exploration.js';
import { Closure, isEpistemic, isModal } from './logic/closure.js';
import { noFairPathWarning } from './logic/fairness.js';
import type { Query } from './logic/formula.js';
import { Conditions } from './model/conditions.js';
import type { Coalition } from './model/model.js';
import type { CheckOptions, CheckResult, Engine, Monitor, SessionSetup } from './options.js';
import { error, Refusal } from './problem.js';
import { Team } from './threads/team.js';

/** Shorter work is over before a helper has started and warmed up. */
const NANOSECONDS_FOR_A_TEAM = 150e6;
const NANOSECONDS_PER_EDGE_AND_MODALITY = 1.5;
const MAX_DEFAULT_THREADS = 8;

/** One check of some properties. `result` is filled in as it goes, so it is of use after an interruption too. */
export class CheckRun {
  readonly result: CheckResult = {
    status: 'decided',
    states: 0n,
    verdicts: [],
    problems: [],
    seconds: { explore: 0, convert: 0, solve: 0 },
  };
  private readonly budget: Budget;
  private readonly closure: Closure;
  private team: Team | undefined;

  constructor(
    private readonly exploration: Exploration,
    private readonly query: Query,
    private readonly options: CheckOptions,
    private readonly monitor: Monitor,
    private readonly setup: SessionSetup,
  ) {
    this.budget = new Budget(options, monitor);
    this.closure = new Closure(query);
  }

  get statesVisited(): number {
    const { phase, total } = this.budget.progress;
    return Math.max(this.exploration.space.count, phase === 'explore' ? total : 0);
  }

  run(): void {
    try {
      this.check();
    } finally {
      this.team?.dismiss();
    }
  }

  private check(): void {
    const { exploration, options, budget, query, result } = this;
    const properties = [...new Set(options.properties ?? query.properties.keys())].sort((a, b) => a - b);
    const formulas = properties.map((property) => query.properties[property].formula);
    for (const formula of formulas) this.closure.add(formula);
    const modalities = this.closure.nodes.filter(isModal);
    const coalitions = [...new Map(modalities.map(({ coalition }) => [coalition.join(), coalition])).values()];

    this.timed('explore', () => {
      if (explorationCanWait(query, options)) exploration.space.start(budget);
      else exploration.complete(budget, this.teamFor.bind(this));
    });
    const { space } = exploration;
    if (space.isComplete) result.problems = space.warnings();
    const engine = this.engine(modalities.length / Math.max(1, coalitions.length));
    const estimates = this.solve(formulas, engine, this.convertIfAsked(engine, coalitions));
    properties.forEach((property, index) => {
      Object.assign(budget.progress, { phase: 'solve', done: index, total: properties.length });
      const estimate = this.timed('solve', () => estimates.next().value as Estimate);
      const verdict = { property, engine, ...summarise(space, estimate, options) };
      result.verdicts.push(verdict);
      this.monitor.verdict?.(verdict);
    });
  }

  private *solve(formulas: number[], engine: Engine, isConverted: boolean): Generator<Estimate> {
    const { closure, budget, query, options } = this;
    const { frames, space } = this.exploration;
    const conditions = new Conditions(query.expressions, space);
    const solverAssuming = (assumption: boolean): Solver =>
      solverFor(engine, { closure, conditions, budget, assumption, frame: frames.for(engine, isConverted) });
    // On a complete space its first round is exact, and it explores nothing.
    const search = new OnTheFly(space, closure, solverAssuming, budget);
    const decide = (index: number): Estimate =>
      search.decide(closure.add(formulas[index]), (estimate) => settlesVerdict(space, estimate, options));

    if (closure.fairness && holdsInNoInitialState(space, search, closure.fairness.fairStates(false))) {
      this.result.problems = [...this.result.problems, noFairPathWarning(query)];
    }

    // Helpers would convert again what was converted here, and their games would add up in memory.
    const isDivisible = space.isComplete && formulas.length > 1 && !isConverted && engine.endsWith('local');
    const nanoseconds = space.edgeCount * closure.nodes.filter(isModal).length * NANOSECONDS_PER_EDGE_AND_MODALITY;
    const team = isDivisible ? this.teamFor(nanoseconds) : undefined;
    if (!team) {
      for (const index of formulas.keys()) yield decide(index);
      return;
    }
    const batch = { kind: 'solve', query, formulas, engine } as const;
    for (const lower of team.results(batch, formulas.length, space, budget, (index) => decide(index).lower)) {
      yield { lower, upper: lower };
    }
  }

  private teamFor(nanoseconds: number): Team | undefined {
    const { helperScript, treatsAsLarge } = this.setup;
    const { threads = MAX_DEFAULT_THREADS } = this.options;
    const { system } = this.exploration.space;
    const size = Math.min(threads, treatsAsLarge ? threads : availableParallelism());
    if (!helperScript || size < 2 || system.dynamics.kind === 'table') return undefined;
    if (nanoseconds >= NANOSECONDS_FOR_A_TEAM || treatsAsLarge) this.team ??= new Team(system, helperScript, size);
    return this.team;
  }

  private engine(modalitiesPerCoalition: number): Engine {
    const { space } = this.exploration;
    const { engine = 'auto', convert } = this.options;
    if (engine === 'auto') {
      const choice =
        convert === 'eager'
          ? { engine: 'ef-local' as const, reason: 'eager conversion was asked for' }
          : chooseEngine(space, modalitiesPerCoalition);
      this.result.engineChoice = `Chose ${choice.engine}: ${choice.reason}.`;
      return choice.engine;
    }
    const { dynamics } = space.system;
    const given = dynamics.kind === 'table' ? dynamics.states.find((state) => state.forces.length > 0) : undefined;
    if (given && engine.startsWith('cgf')) {
      const message = `${engine} needs the moves behind each outcome, and state ${given.name} only says what coalitions can force. Use ef-local, ef-game or auto.`;
      throw new Refusal(error('unsupported', message, given.forces[0].origin));
    }
    return engine;
  }

  private convertIfAsked(engine: Engine, coalitions: Coalition[]): boolean {
    if (this.options.convert !== 'eager' || engine.startsWith('cgf')) return false;
    const { effectivity } = this.exploration.frames;
    this.timed('convert', () => convertEagerly(effectivity, coalitions, this.budget, this.teamFor.bind(this)));
    return true;
  }

  private timed<Result>(phase: keyof CheckResult['seconds'], work: () => Result): Result {
    const started = performance.now();
    try {
      this.budget.poll();
      return work();
    } finally {
      this.result.seconds[phase] += (performance.now() - started) / 1000;
    }
  }
}

/** What an agent knows in one state depends on all the others. */
export function explorationCanWait(query: Query, { initialOnly, convert, properties }: CheckOptions): boolean {
  if (!initialOnly || convert === 'eager') return false;
  const closure = new Closure(query);
  for (const property of properties ?? query.properties.keys()) closure.add(query.properties[property].formula);
  return !closure.nodes.some(isEpistemic);
}
