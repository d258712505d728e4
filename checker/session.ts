import { isDeepStrictEqual } from 'node:util';
import { Budget } from './budget.js';
import { CheckRun } from './check-run.js';
import { ExplicitCheck } from './engines/explicit-check.js';
import { answer } from './explain/answer.js';
import { EnumeratedGround } from './explain/enumerated-ground.js';
import type { Ground } from './explain/ground.js';
import { Investigation } from './explain/investigation.js';
import type { Question, QuestionKind, Response } from './explain/questions.js';
import { Exploration } from './exploration.js';
import type { Frames } from './frames/frames.js';
import { interpret, type Interruption } from './interruption.js';
import { Closure } from './logic/closure.js';
import type { Query } from './logic/formula.js';
import { Conditions } from './model/conditions.js';
import type { System } from './model/model.js';
import type { CheckOptions, CheckResult, Inspection, Limits, Monitor, SessionSetup } from './options.js';
import { race, takeTurn } from './race.js';
import { SymbolicCheck } from './symbolic/symbolic-check.js';
import { SymbolicGround } from './symbolic/symbolic-ground.js';
import { SymbolicSpace } from './symbolic/symbolic-space.js';

type QuestionOptions = Limits & Pick<CheckOptions, 'engine'>;

const WORK_FOR_A_SHORT_TRY = 2e8;
const MAX_STATES_WORTH_ENUMERATING = 30_000_000n;

/** The checker's entry. It keeps what it has explored and converted, also after an interruption, for later questions. */
export class Session {
  private kept: Exploration | undefined;
  private keptSymbolic: SymbolicSpace | undefined;
  /** Whether `auto` has found diagrams to be the quicker way for this system. */
  private wonByDiagrams = false;
  private investigation: Investigation | undefined;

  constructor(
    readonly system: System,
    private readonly setup: SessionSetup = {},
  ) {}

  get frames(): Frames {
    return this.exploration.frames;
  }

  private get exploration(): Exploration {
    return (this.kept ??= new Exploration(this.system, this.setup.treatsAsLarge));
  }

  check(query: Query, options: CheckOptions = {}, monitor: Monitor = {}): CheckResult {
    const run = new CheckRun(query, options, monitor);
    const interruption = this.attempt(() => {
      // Exploring on the fly numbers states in an order of its own, which must not show in later answers.
      let exploration: Exploration | undefined;
      const explicit = (): void => {
        exploration ??=
          run.explorationCanWait && !this.frames.space.isComplete ? new Exploration(this.system) : this.exploration;
        new ExplicitCheck(run, exploration, this.setup).check();
      };
      const symbolic = (): void => {
        new SymbolicCheck(
          run,
          run.timed('explore', () => this.symbolicSpace(run.budget)),
        ).check();
        if (options.engine === 'symbolic') return;
        this.wonByDiagrams = true;

        run.result.engineChoice = 'Chose symbolic: decision diagrams finished before enumerating did.';
      };
      this.withEngine(options, run.budget, explicit, symbolic);
    });
    const { result } = run;
    return {
      ...result,
      status: interruption?.status ?? 'decided',
      problems: [...(interruption?.problems ?? []), ...result.problems],
    };
  }

  /** Looks for the problems that only exploring finds, as far as the limits allow. */
  inspect(query: Query, limits: Limits = {}, monitor: Monitor = {}): Inspection {
    const { exploration } = this;
    const budget = new Budget(limits, monitor);
    const interruption = this.attempt(() => {
      exploration.complete(budget);
      const closure = new Closure(query);
      const conditions = new Conditions(query.expressions, exploration.space);
      for (const { formula } of query.properties) closure.add(formula);
      for (const node of closure.nodes) {
        if (node.kind !== 'condition' || !query.expressions[node.expression].fallible) continue;
        conditions.statesWhere(node.expression, budget);
      }
    });
    const { space } = exploration;
    const errors = interruption?.status === 'error' ? interruption.problems : [];
    return { complete: !interruption, problems: [...errors, ...(space.isComplete ? space.warnings() : [])] };
  }

  /** Explores and solves what the answer takes, and keeps that for further questions about an equal query. */
  ask<Kind extends QuestionKind>(
    query: Query,
    question: Question<Kind>,
    options: QuestionOptions = {},
    monitor: Monitor = {},
  ): Response<Kind> {
    let response: Response<Kind> | undefined;
    const interruption = this.attempt(() => {
      const answered = this.withInvestigation(query, options, monitor, (investigation) =>
        answer(investigation, question),
      );
      response = { status: 'answered', answer: answered };
    });
    return interruption
      ? { status: interruption.status, problems: interruption.problems }
      : (response as Response<Kind>);
  }

  /** Throws a `Refusal` or a `Cancellation` where `ask` would return one. */
  investigate(query: Query, options: QuestionOptions = {}, monitor: Monitor = {}): Investigation {
    return this.withInvestigation(query, options, monitor, (investigation) => investigation);
  }

  private withInvestigation<Result>(
    query: Query,
    options: QuestionOptions,
    monitor: Monitor,
    work: (investigation: Investigation) => Result,
  ): Result {
    const budget = new Budget(options, monitor);
    const workOn = (isKept: (ground: Ground) => boolean, newGround: () => Ground): Result => {
      let kept = this.investigation;
      if (!kept || !isKept(kept.ground) || (kept.query !== query && !isDeepStrictEqual(kept.query, query))) {
        kept?.ground.release();
        kept = this.investigation = new Investigation(newGround(), query);
      }
      kept.ground.budget = budget;
      return work(kept);
    };
    const explicit = (): Result => {
      this.exploration.complete(budget);
      budget.keepTurn();
      const { frames } = this;
      const frame = frames.for(
        options.engine?.startsWith('cgf') && frames.space.given.size === 0 ? 'cgf-local' : 'ef-local',
        false,
      );
      return workOn(
        (ground) => ground instanceof EnumeratedGround && ground.frame === frame,
        () => new EnumeratedGround(frames, frame, budget),
      );
    };
    const symbolic = (): Result => {
      const space = this.symbolicSpace(budget);
      space.explore();
      return workOn(
        (ground) => ground instanceof SymbolicGround && ground.symbolic === space,
        () => new SymbolicGround(space),
      );
    };

    if (this.system.dynamics.kind === 'table') return explicit();
    const { engine = 'auto' } = options;
    const mayUseDiagrams = engine === 'auto' || engine === 'symbolic';
    if (
      mayUseDiagrams &&
      this.investigation?.ground.isEnumerated === false &&
      (engine === 'symbolic' || this.wonByDiagrams)
    )
      return symbolic();
    if (engine !== 'symbolic' && !this.wonByDiagrams) return this.withEngine({ engine }, budget, explicit, symbolic);
    if (!mayUseDiagrams) return explicit();
    // Enumerated states give whole strategies and shorter lassos, so they are worth a short try.
    const turn = takeTurn(
      budget,
      this.setup.treatsAsLarge ? -1 : WORK_FOR_A_SHORT_TRY,
      () => (budget.poll(), explicit()),
    );
    return 'result' in turn ? turn.result : symbolic();
  }

  private symbolicSpace(budget: Budget): SymbolicSpace {
    this.keptSymbolic ??= new SymbolicSpace(this.system, budget, this.setup);
    this.keptSymbolic.budget = budget;
    return this.keptSymbolic;
  }

  private withEngine<Result>(
    { engine = 'auto', convert }: CheckOptions,
    budget: Budget,
    explicit: () => Result,
    symbolic: () => Result,
  ): Result {
    const { dynamics, variables } = this.system;
    const isGiven = dynamics.kind === 'table' && dynamics.states.some(({ forces }) => forces.length > 0);
    if (engine === 'symbolic' && !isGiven) return symbolic();
    if (engine !== 'auto' || convert === 'eager' || dynamics.kind === 'table') return explicit();
    const valuations = variables.reduce((count, { low, high }) => count * (high - low + 1), 1);
    const isTooLarge = (): boolean =>
      !this.kept?.space.isComplete && (this.keptSymbolic?.count() ?? 0n) > MAX_STATES_WORTH_ENUMERATING;
    return race(budget, { explicit, symbolic, isTooLarge, valuations });
  }

  private attempt(work: () => void): Interruption | undefined {
    try {
      work();
      return undefined;
    } catch (thrown) {
      const interruption = interpret(thrown);
      if (interruption.isAbrupt) this.kept = this.keptSymbolic = this.investigation = undefined;
      return interruption;
    }
  }
}
