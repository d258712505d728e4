import { host } from '../../base/host.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';
import type { CheckRun } from '../common/check-run.js';
import { convertEagerly } from './eager-conversion.js';
import type { Estimate } from './estimate.js';
import type { Exploration } from './exploration.js';
import { Conditions } from '../../space/conditions.js';
import type { Coalition } from '../../model/system.js';
import { type Engine, type SessionSetup, worksOnGameFrame } from '../../base/options.js';
import { error, PropertyFault, Refusal } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { Team } from '../../threads/team.js';
import { chooseEngine } from './choose.js';
import { decideInitialFirst } from './initial-first.js';
import { OnTheFly } from './on-the-fly.js';
import type { Solver } from '../common/solver.js';
import { SpotCheck } from '../common/spot-check.js';
import { EnumeratedClaims, solutionOf } from './claims.js';
import { solverFor } from './solvers.js';
import { holdsInNoInitialState, settlesVerdict, summarise } from './verdicts.js';

/** Shorter work is over before a helper has started and warmed up. */
const NANOSECONDS_FOR_A_TEAM = threshold('threads', { usual: 300e6, forced: 0 });
const NANOSECONDS_PER_EDGE_AND_MODALITY = 1.5;
const MAX_DEFAULT_THREADS = 8;

/** Stands among a team's results for a property with an error. */
const NO_RESULT = new Int32Array(0);

/** Decides a run's properties on enumerated states. After `OutOfTurn`, another `check` goes on with what is solved. */
export class ExplicitCheck {
  private team: Team | undefined;
  private search: { engine: Engine; rounds: OnTheFly } | undefined;
  private expandedAtLastWarnings = 0;
  private readonly spotCheck: SpotCheck;

  constructor(
    private readonly run: CheckRun,
    private readonly exploration: Exploration,
    private readonly setup: SessionSetup,
  ) {
    this.spotCheck = new SpotCheck(exploration.space.system, run.closure, new EnumeratedClaims(exploration));
  }

  check(): void {
    const { run, exploration } = this;
    try {
      this.exploreAndSolve();
    } finally {
      const { phase, total } = run.budget.progress;
      // A search by packed value has no space until it ends, and threads overshoot a limit by chance amounts.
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
    const engine = this.engine(modalities.length / Math.max(1, coalitions.length));
    const isConverted = this.convertIfAsked(engine, coalitions);
    const search = this.searchWith(engine, isConverted);
    run.timed('solve', () => run.warnIfUnfair((node) => holdsInNoInitialState(space, search, node)));
    const decideRest = (team?: Team): void => {
      const estimate = this.estimator(run.undecided, search, engine, team);
      run.decideRest(
        (property) => {
          const summary = summarise(space, estimate(property), options, budget);
          this.spotCheck.checkSteps();
          this.spotCheck.checkFormula(run.rootOf(property), solutionOf(search.exact, budget));
          return { engine, ...summary };
        },
        () => this.noteWarnings(),
      );
    };
    // Helpers would convert again what was converted here, and their games would add up in memory.
    const isDivisible =
      space.isComplete &&
      run.undecided.length > 1 &&
      !isConverted &&
      engine.endsWith('local') &&
      !run.closure.hasUniformNodes;
    const nanoseconds = space.edgeCount * modalities.length * NANOSECONDS_PER_EDGE_AND_MODALITY;
    // In a race, work must be counted unless its estimate can be trusted, as where there is next to nothing to convert.
    const isForeseeable = (options.engine ?? 'auto') !== 'auto' || exploration.sharesInterplay;
    const isForTeam = (isForeseeable ? nanoseconds : 0) >= NANOSECONDS_FOR_A_TEAM.value;
    if (isDivisible && isForTeam) budget.prepaid(nanoseconds, () => decideRest(this.teamFor(nanoseconds)));
    else decideRest();
  }

  private noteWarnings(): void {
    const { expandedCount } = this.exploration.space;
    if (expandedCount > this.expandedAtLastWarnings) this.run.warn(this.exploration.warnings());
    this.expandedAtLastWarnings = expandedCount;
  }

  /** On a complete space its first round is exact, and it explores nothing. */
  private searchWith(engine: Engine, isConverted: boolean): OnTheFly {
    const { closure, budget, query } = this.run;
    const { frames, space } = this.exploration;
    if (this.search?.engine === engine && space.isComplete) return this.search.rounds;
    const conditions = new Conditions(query.expressions, space);
    const solverAssuming = (assumption: boolean): Solver =>
      solverFor(engine, { closure, conditions, budget, assumption, frame: frames.for(engine, isConverted) });
    const rounds = new OnTheFly(space, closure, solverAssuming, budget);
    if (space.isComplete) this.search = { engine, rounds };
    return rounds;
  }

  /** What it gives is to be called once for each of the `properties`, in their order. */
  private estimator(
    properties: number[],
    search: OnTheFly,
    engine: Engine,
    team: Team | undefined,
  ): (property: number) => Estimate {
    const { run } = this;
    const { budget, query, options } = run;
    const { space } = this.exploration;
    const decide = (property: number): Estimate =>
      run.closure.uniformNodesUnder(run.rootOf(property)).length > 0
        ? // In a race, this is past taking turns: diagrams cannot search.
          budget.during(undefined, () => this.decideWithUniformStrategies(property, search.exact))
        : search.decide(run.rootOf(property), (estimate) => settlesVerdict(space, estimate, options));

    if (!team) return decide;
    const formulas = properties.map((property) => query.properties[property].formula);
    const batch = { kind: 'solve', query, formulas, engine } as const;
    const results = team.results(batch, formulas.length, space, budget, (index) => {
      try {
        return decide(properties[index]).lower;
      } catch (thrown) {
        // Thrown from here, it would end the team's work on the other properties.
        if (thrown instanceof PropertyFault) return NO_RESULT;
        throw thrown;
      }
    });
    return (property) => {
      const lower = results.next().value as Int32Array;
      return lower === NO_RESULT ? decide(property) : { lower, upper: lower };
    };
  }

  private decideWithUniformStrategies(property: number, solver: Solver): Estimate {
    const { run } = this;
    const { space } = this.exploration;
    const root = run.rootOf(property);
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
    const size = Math.min(threads, host.cores());
    if (!helperScript || !host.startWorker || size < 2 || system.dynamics.kind === 'table') return undefined;
    if (nanoseconds >= NANOSECONDS_FOR_A_TEAM.value) this.team ??= new Team(system, helperScript, size);
    return this.team;
  }

  private engine(modalitiesPerCoalition: number): Engine {
    const { space } = this.exploration;
    const { engine = 'auto', convert } = this.run.options;
    // The symbolic engine hands over a model given by `forces`.
    if (engine === 'auto' || engine === 'symbolic') {
      const choice =
        convert === 'eager'
          ? { engine: 'ef-local' as const, reason: 'eager conversion was asked for' }
          : chooseEngine(space, this.run.closure, modalitiesPerCoalition);
      this.run.result.engineChoice = `Chose ${choice.engine}: ${choice.reason}.`;
      return choice.engine;
    }
    const given = firstStateWithForces(space.system);
    if (given && worksOnGameFrame(engine)) {
      const message = `${engine} needs the moves behind each outcome, and state ${given.name} only says what coalitions can force. Use ef-local, ef-game or auto.`;
      throw new Refusal(error('unsupported', message, given.forces[0].origin));
    }
    return engine;
  }

  private convertIfAsked(engine: Engine, coalitions: Coalition[]): boolean {
    const { run } = this;
    if (run.options.convert !== 'eager' || worksOnGameFrame(engine)) return false;
    const { effectivity } = this.exploration.frames;
    run.timed('convert', () => convertEagerly(effectivity, coalitions, run.budget, this.teamFor.bind(this)));
    return true;
  }
}
