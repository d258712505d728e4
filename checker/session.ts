import { isDeepStrictEqual } from 'node:util';
import { Budget } from './budget.js';
import { CheckRun, explorationCanWait } from './check-run.js';
import { answer } from './explain/answer.js';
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

/** The checker's entry. It keeps what it has explored and converted, also after an interruption, for later questions. */
export class Session {
  private kept: Exploration | undefined;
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
    // Exploring on the fly numbers states in an order of its own, which must not show in later answers.
    const isApart = explorationCanWait(query, options) && !this.frames.space.isComplete;
    const exploration = isApart ? new Exploration(this.system) : this.exploration;
    const run = new CheckRun(exploration, query, options, monitor, this.setup);
    const interruption = this.attempt(() => run.run());
    const { result } = run;
    return {
      ...result,
      status: interruption?.status ?? 'decided',
      states: BigInt(run.statesVisited),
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
    options: Limits & Pick<CheckOptions, 'engine'> = {},
    monitor: Monitor = {},
  ): Response<Kind> {
    let response: Response<Kind> | undefined;
    const interruption = this.attempt(() => {
      response = { status: 'answered', answer: answer(this.investigate(query, options, monitor), question) };
    });
    return interruption
      ? { status: interruption.status, problems: interruption.problems }
      : (response as Response<Kind>);
  }

  /** Throws a `Refusal` or a `Cancellation` where `ask` would return one. */
  investigate(query: Query, options: Limits & Pick<CheckOptions, 'engine'> = {}, monitor: Monitor = {}): Investigation {
    const budget = new Budget(options, monitor);
    this.exploration.complete(budget);
    const { frames } = this;
    const onMoves = options.engine?.startsWith('cgf') && frames.space.given.size === 0;
    const frame = frames.for(onMoves ? 'cgf-local' : 'ef-local', false);
    const kept = this.investigation;
    const isCurrent = kept?.frame === frame && (kept.query === query || isDeepStrictEqual(kept.query, query));
    this.investigation = isCurrent ? kept : new Investigation(frames, frame, query, budget);
    this.investigation.budget = budget;
    return this.investigation;
  }

  private attempt(work: () => void): Interruption | undefined {
    try {
      work();
      return undefined;
    } catch (thrown) {
      const interruption = interpret(thrown);
      if (interruption.isAbrupt) this.kept = undefined;
      return interruption;
    }
  }
}
