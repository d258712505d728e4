import { host } from './base/host.js';
import { Budget } from './base/budget.js';
import { findCaveats } from './caveats/caveats.js';
import { CheckRun } from './engines/common/check-run.js';
import { findPropertyErrors, problemsOf } from './engines/common/property-errors.js';
import { ExplicitCheck } from './engines/explicit/explicit-check.js';
import { answer } from './explain/answer.js';
import type { Explainer } from './explain/explainer.js';
import type { Question, QuestionKind, Response } from './explain/questions.js';
import { Exploration } from './engines/explicit/exploration.js';
import type { Frames } from './frames/frames.js';
import { interpret, type Interruption } from './base/interruption.js';
import { ExplainerCache, type QuestionOptions } from './explain/explainer-cache.js';
import type { Query } from './model/formula.js';
import type { System } from './model/system.js';
import type {
  CheckOptions,
  CheckResult,
  Inspection,
  Limits,
  Monitor,
  PropertyError,
  SessionSetup,
} from './base/options.js';
import { Spaces } from './engines/auto/spaces.js';
import { SymbolicSolver } from './engines/symbolic/symbolic-solver.js';
import { Closure } from './logic/closure.js';
import { Conditions } from './space/conditions.js';
import type { Problem } from './base/problem.js';
import { SymbolicCheck } from './engines/symbolic/symbolic-check.js';

/** The checker's entry. It keeps what it has explored and converted, also after an interruption, for later questions. */
export class Session {
  private spaces: Spaces;
  private explainers: ExplainerCache;

  constructor(
    readonly system: System,
    private readonly setup: SessionSetup = {},
  ) {
    this.spaces = new Spaces(system);
    this.explainers = new ExplainerCache(this.spaces);
  }

  get frames(): Frames {
    return this.spaces.exploration.frames;
  }

  check(query: Query, options: CheckOptions = {}, monitor: Monitor = {}): CheckResult {
    const { spaces } = this;
    const run = new CheckRun(query, options, monitor);
    const interruption = this.attempt(() => {
      const initialOnly = run.explorationCanWait;
      let explicitCheck: ExplicitCheck | undefined;
      const explicit = (): void => {
        // Exploring on the fly numbers states in an order of its own, which must not show in later answers.
        const isApart = initialOnly && !spaces.isEnumerated;
        explicitCheck ??= new ExplicitCheck(
          run,
          isApart ? new Exploration(this.system) : spaces.exploration,
          this.setup,
        );
        explicitCheck.check();
      };
      const symbolic = (): void => {
        const space = run.timed('explore', () => spaces.symbolic(query, run.budget));
        new SymbolicCheck(run, space).check();
        if (options.engine === 'symbolic') return;
        run.result.engineChoice = 'Chose symbolic: decision diagrams finished before enumerating did.';
      };
      spaces.withEngine({ ...options, initialOnly }, run.budget, {
        explicit,
        symbolic,
        isOvertaken: () => run.isOvertaken,
        workPerState: run.workOnViews,
      });
    });
    if (!interruption) {
      const { warnings, isAbrupt } = findCaveats(run, spaces, monitor);
      run.warn(warnings);
      if (isAbrupt) this.startAfresh();
    }
    return run.conclude(interruption);
  }

  /** Looks for the problems that only exploring finds, as far as the limits allow. */
  inspect(query: Query, limits: Limits = {}, monitor: Monitor = {}): Inspection {
    const budget = new Budget(limits, monitor);
    const { spaces } = this;
    const closure = new Closure(query);
    let propertyErrors: PropertyError[] = [];
    let warnings: Problem[] | undefined;
    const explicit = (): void => {
      spaces.exploration.complete(budget);
      const conditions = new Conditions(query.expressions, spaces.exploration.space);
      propertyErrors = [...findPropertyErrors(closure, (condition) => conditions.statesWhere(condition, budget))];
    };
    const symbolic = (): void => {
      const space = spaces.symbolic(query, budget);
      space.explore();
      const solver = new SymbolicSolver(space, closure);
      try {
        propertyErrors = [...findPropertyErrors(closure, (_, node) => solver.solve(node))];
      } finally {
        solver.release();
      }
      warnings = space.warnings();
    };
    const interruption = this.attempt(() => spaces.withEngine({}, budget, { explicit, symbolic }));
    const isModelFaulty = interruption?.status === 'error';
    const problems = [
      ...(isModelFaulty ? interruption.problems : []),
      ...problemsOf(propertyErrors, query),
      ...(interruption?.isAbrupt ? [] : (warnings ?? spaces.warningsSoFar())),
    ];
    return { complete: !interruption, isModelFaulty, problems };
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
      const answered = this.explainers.run(query, options, monitor, (explainer) => answer(explainer, question));
      response = { status: 'answered', answer: answered };
    });
    return interruption
      ? { status: interruption.status, problems: interruption.problems }
      : (response as Response<Kind>);
  }

  /** Throws a `Refusal` or a `Cancellation` where `ask` would return one. */
  explainerFor(query: Query, options: QuestionOptions = {}, monitor: Monitor = {}): Explainer {
    return this.explainers.run(query, options, monitor, (explainer) => explainer);
  }

  private attempt(work: () => void): Interruption | undefined {
    host.track?.('session', this);
    try {
      work();
      return undefined;
    } catch (thrown) {
      const interruption = interpret(thrown);
      if (interruption.isAbrupt) this.startAfresh();
      return interruption;
    }
  }

  private startAfresh(): void {
    this.spaces = new Spaces(this.system);
    this.explainers = new ExplainerCache(this.spaces);
  }
}
