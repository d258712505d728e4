// One check, from the click until its outcome is in the store.
import type { Model } from '../../checker/model/model.js';
import type { CheckOptions, CheckResult, Progress } from '../../checker/base/options.js';
import { error, Refusal } from '../../checker/base/problem.js';
import type { PropertyDeclaration } from '../../language/source.js';
import type { Results, Unfinished } from '../results/results.js';
import { STATES_LISTED } from '../views/property-hover.js';
import type { JobReport } from '../worker/messages.js';
import type { CheckerThread } from '../worker/thread.js';

export interface CheckObserver {
  progressed(progress: Progress): void;
  decided(): void;
  crashed(message: string): void;
}

export class Check {
  private readonly controller = new AbortController();
  private readonly members: number[];

  constructor(
    private readonly results: Results,
    readonly declarations: PropertyDeclaration[],
  ) {
    this.members = declarations.flatMap((declaration) => declaration.members);
    results.recordStart(declarations);
  }

  cancel(): void {
    if (this.controller.signal.aborted) return;
    this.controller.abort();
    this.results.recordUnfinished(this.declarations, { kind: 'cancelled' });
  }

  async run(thread: CheckerThread, model: Model, settings: CheckOptions, observer: CheckObserver): Promise<void> {
    // Under fairness on moves, a named state may have a copy for each set of constraints.
    const { dynamics } = model.system;
    const copies = dynamics.kind === 'table' ? 2 ** (dynamics.records?.length ?? 0) : 1;
    const everyNamedState = Math.max(STATES_LISTED, this.results.namedStates.length * copies);
    const options: CheckOptions = {
      ...settings,
      properties: this.members,
      listsAssignments: true,
      listHolding: STATES_LISTED,
      listFailing: everyNamedState,
      listValues: everyNamedState,
    };
    try {
      const job = { kind: 'check', model, options } as const;
      const result = await thread.run(job, this.controller.signal, (report) => this.record(report, observer));
      if (result) this.conclude(result);
      // What was explored would keep every later check over the limit.
      if (result?.problems.some(({ isOutOfMemory }) => isOutOfMemory)) thread.release();
    } catch (cause) {
      const crash = statusAfterCrash(cause);
      this.results.recordUnfinished(this.declarations, crash);
      observer.crashed(crash.problem.message);
    }
    // There is nothing left to cancel.
    this.controller.abort();
  }

  private record(report: JobReport, observer: CheckObserver): void {
    if (report.kind === 'verdict') {
      this.results.recordVerdict(report.verdict);
      observer.decided();
    } else if (report.kind === 'initial-verdict') {
      this.results.recordInitialVerdict(report.verdict);
      observer.decided();
    } else {
      this.results.recordUnfinished(this.declarations, { kind: 'running', progress: report.progress });
      observer.progressed(report.progress);
    }
  }

  /** The result has the last word: an error may withdraw verdicts that were reported on the way. */
  private conclude({ status, verdicts, propertyErrors, problems }: CheckResult): void {
    const { results } = this;
    results.forgetOutcomes(this.members);
    for (const verdict of verdicts) results.recordVerdict(verdict);
    for (const propertyError of propertyErrors) results.recordError(propertyError);
    results.recordProblems(problems);
    const cause = problems.find((problem) => problem.severity === 'error');
    const stopped = cause && (status === 'limit' || status === 'error');
    results.recordUnfinished(
      this.declarations,
      stopped ? { kind: status, problem: results.locate(cause) } : { kind: 'cancelled' },
    );
  }
}

export function statusAfterCrash(cause: unknown): Extract<Unfinished, { problem: unknown }> {
  if (cause instanceof Refusal) return { kind: 'limit', problem: cause.problems[0] };
  const message = `The checker stopped unexpectedly: ${(cause as Error).message}`;
  return { kind: 'error', problem: error('unsupported', message) };
}
