import { host } from '../../base/host.js';
import type { CheckRun } from '../common/check-run.js';
import { convertEagerly } from './eager-conversion.js';
import type { TruthEstimate } from './estimate.js';
import type { Exploration } from './exploration.js';
import { Conditions } from '../../space/conditions.js';
import type { Coalition } from '../../model/system.js';
import { type SessionSetup, type Verdict } from '../../base/options.js';
import { PropertyFault } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { Team } from '../../threads/team.js';
import { decideInitialFirst } from './initial-first.js';
import { OnTheFly } from './on-the-fly.js';
import type { Solver } from '../common/solver.js';
import { SpotCheck } from '../common/spot-check.js';
import { EnumeratedClaims, formulaClaimsOf } from './claims.js';
import { quantityOf } from './quantities.js';
import { holdsInNoInitialState, settlesVerdict, summarise } from './verdicts.js';
import type { StateSpace } from '../../space/state-space.js';
import type { Method } from './method.js';
import { EnumeratedSets } from './state-sets.js';

/** Work that is shorter than this is over before a helper thread has started and warmed up. */
const NANOSECONDS_FOR_A_TEAM = threshold('threads', { usual: 300e6, forced: 0 });
const NANOSECONDS_PER_EDGE_AND_MODALITY = 1.5;
const MAX_DEFAULT_THREADS = 8;

/** This stands among the helper threads' results for a property with an error. */
const NO_RESULT = new Int32Array(0);

/** Decides a run's properties on enumerated states. After a `Suspension`, another `check` goes on with what is solved. */
export class ExplicitCheck {
  private team: Team | undefined;
  private search: { method: Method; rounds: OnTheFly } | undefined;
  private expandedAtLastWarnings = 0;
  private readonly spotCheck: SpotCheck;

  constructor(
    private readonly run: CheckRun,
    private readonly exploration: Exploration,
    private readonly setup: SessionSetup,
    /** This picks the frame and the solver, once the model is explored as far as it has to be. */
    private readonly methodFor: (space: StateSpace) => Method,
  ) {
    this.spotCheck = new SpotCheck(exploration.space.system, run.closure, new EnumeratedClaims(exploration));
  }

  check(): void {
    const { run, exploration } = this;
    try {
      this.exploreAndSolve();
    } finally {
      const { phase, total } = run.budget.progress;
      // A search by packed value fills its space only when it ends, and threads overshoot a limit by chance amounts.
      const searched = phase === 'explore' ? Math.min(total, run.budget.maxStates + 1) : 0;
      run.noteStates(BigInt(Math.max(exploration.space.count, searched)));
      this.team?.dismiss();
      this.team = undefined;
    }
  }

  private exploreAndSolve(): void {
    const { run, exploration } = this;
    const { budget, options } = run;
    Object.assign(budget.progress, { phase: 'explore', done: 0, total: 0 });
    run.timed('explore', () => {
      if (run.explorationCanWait) exploration.space.start(budget);
      else exploration.complete(budget, this.teamFor.bind(this));
    });
    const { space } = exploration;
    this.spotCheck.checkSteps();
    if (space.isComplete) this.noteWarnings();
    const modalities = run.closure.modalities();
    const coalitions = [...new Map(modalities.map(({ coalition }) => [coalition.join(), coalition])).values()];
    const method = this.methodFor(space);
    const isConverted = this.convertIfAsked(method, coalitions);
    const search = this.searchWith(method, isConverted);
    run.timed('solve', () => run.warnIfUnfair((node) => holdsInNoInitialState(space, search, node)));

    const { undecided } = run;
    // Helpers would convert again what was converted here.
    const isDivisible =
      space.isComplete &&
      undecided.length > 1 &&
      !isConverted &&
      method.sharesProperties &&
      !run.closure.hasOpaqueNodes &&
      run.closure.profiles.size === 0;
    const nanoseconds = space.edgeCount * modalities.length * NANOSECONDS_PER_EDGE_AND_MODALITY;
    const estimate = this.estimator(undecided, search, method, isDivisible ? this.teamFor(nanoseconds) : undefined);
    const decide = (property: number): Omit<Verdict, 'property'> => {
      const answer = run.query.properties[property].isValue
        ? budget.unbroken(() => quantityOf(search.exact, run.rootOf(property), run.query.properties[property], options))
        : { result: summarise(space, estimate(property), options, budget) };
      search.exact.forgetMeasurements((goal) =>
        run.undecided.some((other) => other !== property && run.asks(other, goal)),
      );
      this.spotCheck.checkSteps();
      this.spotCheck.checkFormula(run.rootOf(property), formulaClaimsOf(search.exact, budget));
      return { engine: method.name, ...answer };
    };
    run.decideEach(undecided, decide, () => this.noteWarnings());
    run.auditStrategies(() => new EnumeratedSets(space, budget));
  }

  private noteWarnings(): void {
    const { expandedCount } = this.exploration.space;
    if (expandedCount > this.expandedAtLastWarnings) this.run.warn(this.exploration.warnings());
    this.expandedAtLastWarnings = expandedCount;
  }

  /** Sets up the search that solves while it explores. On a fully explored space its first round is exact. */
  private searchWith(method: Method, isConverted: boolean): OnTheFly {
    const { closure, budget, query, options } = this.run;
    const { frames, space } = this.exploration;
    if (this.search?.method === method && space.isComplete) return this.search.rounds;
    const conditions = new Conditions(query.expressions, space);
    const frame = frames.ofKind(isConverted ? 'effectivity' : method.frame);
    const solverAssuming = (assumption: boolean): Solver =>
      new method.Solver({ closure, conditions, budget, assumption, frame, precision: options.precision });
    const rounds = new OnTheFly(space, closure, solverAssuming, budget);
    if (space.isComplete) this.search = { method, rounds };
    return rounds;
  }

  /** Gives a function that solves one property. It must be called in the order of `properties`, and may skip some. */
  private estimator(
    properties: number[],
    search: OnTheFly,
    method: Method,
    team: Team | undefined,
  ): (property: number) => TruthEstimate {
    const { run } = this;
    const { budget, query, options } = run;
    const { space } = this.exploration;
    const decide = (property: number): TruthEstimate =>
      run.closure.opaqueNodesUnder(run.rootOf(property)).length > 0
        ? budget.unbroken(() => this.decideWithOpaqueNodes(property, search.exact))
        : search.decide(run.rootOf(property), (estimate) => settlesVerdict(space, estimate, options));

    if (!team) return decide;
    const formulas = properties.map((property) => query.properties[property].formula);
    const batch = { kind: 'solve', query, formulas, engine: method.name } as const;
    const results = team.results(batch, formulas.length, space, budget, (index) => {
      try {
        return decide(properties[index]).lower;
      } catch (thrown) {
        // Throwing the fault from here would end the threads' work on the other properties.
        if (thrown instanceof PropertyFault) return NO_RESULT;
        throw thrown;
      }
    });
    let taken = 0;
    return (property) => {
      // Another engine may have decided the properties in between.
      while (properties[taken++] !== property) results.next();
      const lower = results.next().value as Int32Array;
      return lower === NO_RESULT ? decide(property) : { lower, upper: lower };
    };
  }

  private decideWithOpaqueNodes(property: number, solver: Solver): TruthEstimate {
    const { run } = this;
    const { space } = this.exploration;
    const root = run.rootOf(property);
    if (run.options.initialOnly && run.closure.nodes[root].kind === 'measure') {
      const passing = solver.testAmong(root, space.initial.view());
      return { lower: passing, upper: passing };
    }
    if (run.closure.uniformNodesUnder(root).length === 0)
      return { lower: solver.solve(root), upper: solver.solve(root) };
    const estimate = decideInitialFirst(solver, root, (each) => settlesVerdict(space, each, run.options));
    if (run.options.initialOnly || estimate.lower.every((word, index) => word === estimate.upper[index]))
      return estimate;
    run.announce(property, summarise(space, estimate, { initialOnly: true }, run.budget).holds);
    const exact = solver.solve(root);
    return { lower: exact, upper: exact };
  }

  private teamFor(nanoseconds: number): Team | undefined {
    const { helperScript } = this.setup;
    const { threads = MAX_DEFAULT_THREADS } = this.run.options;
    const { system } = this.exploration.space;
    const size = Math.min(threads, host.cores()) - this.run.rivalThreads;
    if (!helperScript || !host.startWorker || size < 2 || system.dynamics.kind === 'table') return undefined;
    if (nanoseconds >= NANOSECONDS_FOR_A_TEAM.value) this.team ??= new Team(system, helperScript, size);
    return this.team;
  }

  private convertIfAsked(method: Method, coalitions: Coalition[]): boolean {
    const { run } = this;
    if (run.options.convert !== 'eager' || method.frame === 'game') return false;
    const { effectivity } = this.exploration.frames;
    run.timed('convert', () => convertEagerly(effectivity, coalitions, run.budget, this.teamFor.bind(this)));
    return true;
  }
}
