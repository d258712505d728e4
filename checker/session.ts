import { Budget } from './base/budget.js';
import { host } from './base/host.js';
import { interruptionOf, type Interruption } from './base/interruption.js';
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

/** The state of a session, which is replaced as a whole if it can no longer be trusted. */
interface SessionState {
  /** The states found so far, enumerated or in decision diagrams. */
  spaces: Spaces;
  /** This picks the engine for each piece of work. */
  dispatcher: Dispatcher;
  /** This keeps what earlier explanations have worked out. */
  explainers: ExplainerCache;
}

/**
 * The checker's entry, for one *system*: the agents, variables and steps of a model. Each call takes a *query*, which
 * has the properties. A call is synchronous, and its `Monitor` gets its progress and may cancel it. The states and
 * frames that a call has worked out stay for later calls, even if it is interrupted.
 */
export class Session {
  private state: SessionState;

  constructor(
    readonly system: System,
    private readonly setup: SessionSetup = {},
  ) {
    this.state = this.newState();
  }

  /** The game frame and the effectivity frame over the states that have been enumerated so far. */
  get frames(): Frames {
    return this.state.spaces.exploration.frames;
  }

  /** Decides properties. A limit, a cancellation or an error in the model is part of the result, and is not thrown. */
  check(query: Query, options: CheckOptions = {}, monitor: Monitor = {}): CheckResult {
    const run = new CheckRun(query, options, monitor);
    const attempt = this.attempt(() => this.state.dispatcher.decide(run));
    if ('interruption' in attempt) return run.conclude(attempt.interruption);
    // A caveat is a warning about a verdict that is right and yet may mislead.
    const { warnings, isAbrupt } = findCaveats(run, this.state.spaces, monitor);
    if (isAbrupt) this.startAfresh();
    run.warn(warnings);
    return run.conclude();
  }

  /**
   * Explores the states to find the model's errors and warnings, as far as the limits allow. It decides no property.
   */
  inspect(query: Query, limits: Limits = {}, monitor: Monitor = {}): Inspection {
    const { dispatcher, spaces } = this.state;
    const attempt = this.attempt(() => dispatcher.inspect(new Closure(query), new Budget(limits, monitor)));
    if ('result' in attempt) {
      const { propertyErrors, warnings } = attempt.result;
      return { complete: true, isModelFaulty: false, problems: [...problemsOf(propertyErrors, query), ...warnings] };
    }
    const { status, problems, isAbrupt } = attempt.interruption;
    // Reaching a limit only makes the inspection incomplete, so it is not reported as a problem.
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

  /**
   * Gives the object that works out `ask`'s answers, for callers that stream a long one. Where `ask` would return a
   * failure, this and the object's methods throw a `Refusal` or a `Cancellation`.
   */
  explainerFor(query: Query, options: QuestionOptions = {}, monitor: Monitor = {}): Explainer {
    return this.state.explainers.explainerFor(query, options, monitor);
  }

  /** Ends the threads that the option `keepsThreads` has kept running between checks. */
  close(): void {
    this.state.dispatcher.close();
  }

  /** Does the work, and turns a limit, a cancellation or an error in the model into a value. */
  private attempt<Result>(work: () => Result): { result: Result } | { interruption: Interruption } {
    // A browser does not say how much memory is in use, so its host counts what is reachable from the session.
    host.track?.('session', this);
    try {
      return { result: work() };
    } catch (thrown) {
      const interruption = interruptionOf(thrown);
      if (interruption.isAbrupt) this.startAfresh();
      return { interruption };
    }
  }

  /**
   * Discards all that was worked out, because work that ended in the middle of a change may have left it inconsistent.
   */
  private startAfresh(): void {
    this.close();
    this.state = this.newState();
  }

  private newState(): SessionState {
    const spaces = new Spaces(this.system, this.setup);
    const dispatcher = new Dispatcher(spaces);
    return { spaces, dispatcher, explainers: new ExplainerCache(spaces, dispatcher) };
  }
}
