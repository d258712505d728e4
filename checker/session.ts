import { Budget } from './base/budget.js';
import { host } from './base/host.js';
import { interpret, type Interruption } from './base/interruption.js';
import type { CheckOptions, CheckResult, Inspection, Limits, Monitor, SessionSetup } from './base/options.js';
import { findCaveats } from './caveats/caveats.js';
import { Dispatcher } from './engines/auto/dispatch.js';
import { CheckRun } from './engines/common/check-run.js';
import { problemsOf } from './engines/common/property-errors.js';
import { Spaces } from './engines/spaces.js';
import { answer } from './explain/answer.js';
import { ExplainerCache, type QuestionOptions } from './explain/explainer-cache.js';
import type { Explainer } from './explain/explainer.js';
import type { Question, QuestionKind, Response } from './explain/questions.js';
import type { Frames } from './frames/frames.js';
import { Closure } from './logic/closure.js';
import type { Query } from './model/formula.js';
import type { System } from './model/system.js';

/** What a session has worked out about its system, and the parts that work on that. */
interface Workings {
  spaces: Spaces;
  dispatcher: Dispatcher;
  explainers: ExplainerCache;
}

/**
 * The checker's entry, for one *system*: the agents, variables and steps of a model. Each call takes a *query*, which
 * has the properties. What was explored and converted stays for later calls, even if this one is interrupted.
 */
export class Session {
  private workings: Workings;

  constructor(
    readonly system: System,
    private readonly setup: SessionSetup = {},
  ) {
    this.workings = this.newWorkings();
  }

  /** The frames over the states that have been enumerated so far. */
  get frames(): Frames {
    return this.workings.spaces.exploration.frames;
  }

  /** Decides properties. A limit, a cancellation or an error in the model is part of the result, and is not thrown. */
  check(query: Query, options: CheckOptions = {}, monitor: Monitor = {}): CheckResult {
    const run = new CheckRun(query, options, monitor);
    const attempt = this.attempt(() => this.workings.dispatcher.decide(run));
    if ('interruption' in attempt) return run.conclude(attempt.interruption);
    const { warnings, isAbrupt } = findCaveats(run, this.workings.spaces, monitor);
    if (isAbrupt) this.startAfresh();
    run.warn(warnings);
    return run.conclude();
  }

  /** Looks for the problems that only exploring finds, as far as the limits allow. It decides no property. */
  inspect(query: Query, limits: Limits = {}, monitor: Monitor = {}): Inspection {
    const { dispatcher, spaces } = this.workings;
    const attempt = this.attempt(() => dispatcher.inspect(new Closure(query), new Budget(limits, monitor)));
    if ('result' in attempt) {
      const { propertyErrors, warnings } = attempt.result;
      return { complete: true, isModelFaulty: false, problems: [...problemsOf(propertyErrors, query), ...warnings] };
    }
    const { status, problems, isAbrupt } = attempt.interruption;
    const isModelFaulty = status === 'error';
    const warnings = isAbrupt ? [] : spaces.exploration.warnings();
    return { complete: false, isModelFaulty, problems: [...(isModelFaulty ? problems : []), ...warnings] };
  }

  /** Answers one of the questions in `explain/questions.ts`, such as why a property holds. */
  ask<Kind extends QuestionKind>(
    query: Query,
    question: Question<Kind>,
    options: QuestionOptions = {},
    monitor: Monitor = {},
  ): Response<Kind> {
    const about = 'property' in question ? { properties: [question.property as number] } : {};
    const attempt = this.attempt(() => answer(this.explainerFor(query, { ...options, ...about }, monitor), question));
    if ('result' in attempt) return { status: 'answered', answer: attempt.result };
    return { status: attempt.interruption.status, problems: attempt.interruption.problems };
  }

  /** For callers that stream a long answer. It throws a `Refusal` or a `Cancellation` where `ask` would return one. */
  explainerFor(query: Query, options: QuestionOptions = {}, monitor: Monitor = {}): Explainer {
    return this.workings.explainers.explainerFor(query, options, monitor);
  }

  /** Ends the threads that `keepsThreads` has kept. */
  close(): void {
    this.workings.dispatcher.close();
  }

  private attempt<Result>(work: () => Result): { result: Result } | { interruption: Interruption } {
    // A browser has to count the memory that is reachable from here, as it cannot ask.
    host.track?.('session', this);
    try {
      return { result: work() };
    } catch (thrown) {
      const interruption = interpret(thrown);
      if (interruption.isAbrupt) this.startAfresh();
      return { interruption };
    }
  }

  /** Work that ended in the middle of a change may have left anything behind. */
  private startAfresh(): void {
    this.close();
    this.workings = this.newWorkings();
  }

  private newWorkings(): Workings {
    const spaces = new Spaces(this.system, this.setup);
    const dispatcher = new Dispatcher(spaces);
    return { spaces, dispatcher, explainers: new ExplainerCache(spaces, dispatcher) };
  }
}
