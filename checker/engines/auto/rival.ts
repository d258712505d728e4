import { Cancellation, Suspension } from '../../base/budget.js';
import { host } from '../../base/host.js';
import { interruptionOf } from '../../base/interruption.js';
import { EngineLimitation, InternalFault, Refusal } from '../../base/problem.js';
import type { System } from '../../model/system.js';
import { CheckRun } from '../common/check-run.js';
import { REGISTRY } from '../registry.js';
import { Spaces } from '../spaces.js';
import {
  FIRST_PROPERTY,
  HEARTBEAT,
  IS_OVER,
  MILLISECONDS_ALLOWED,
  REPORTS,
  type RivalEnding,
  type RivalJob,
  type RivalReport,
} from './rival-messages.js';

const MILLISECONDS_ASLEEP = 10;

/** The diagrams' side of a race, on a thread of its own. It keeps them from one job to the next. */
export class Rival {
  private readonly spaces: Spaces;

  constructor(
    system: System,
    private readonly post: (report: RivalReport) => void,
  ) {
    this.spaces = new Spaces(system);
  }

  run({ id, query, options, signals }: RivalJob): void {
    const { spaces } = this;
    const report = (ending?: RivalEnding): void => {
      this.post({ job: id, update: run.takeUpdate(), tally: spaces.tally, progress: run.budget.progress, ending });
      Atomics.add(signals, REPORTS, 1);
      Atomics.notify(signals, REPORTS);
    };
    const run = new CheckRun(query, options, { verdict: () => report(), progress: () => report() });
    let started = host.now();
    for (const property of run.undecided) if (signals[FIRST_PROPERTY + property] !== 0) run.concede(property);
    let undecided = run.undecided;
    const supervisor = (): void => {
      for (;;) {
        Atomics.add(signals, HEARTBEAT, 1);
        if (Atomics.load(signals, IS_OVER) !== 0) throw new Cancellation();
        const now = host.now();
        if (now - started <= Atomics.load(signals, MILLISECONDS_ALLOWED)) break;
        Atomics.wait(signals, IS_OVER, 0, MILLISECONDS_ASLEEP);
        started += host.now() - now;
      }
      // Both sides take the properties in order, so a look at the first few is enough.
      while (undecided.length > 0 && Atomics.load(signals, FIRST_PROPERTY + undecided[0]) !== 0) {
        run.concede(undecided[0]);
        undecided = run.undecided;
      }
      if (run.isOvertaken) throw new Suspension();
    };
    const work = REGISTRY.symbolic.prepare(run, spaces);
    for (;;) {
      try {
        run.budget.supervised(supervisor, work);
        return report({ kind: 'done' });
      } catch (thrown) {
        if (thrown instanceof Cancellation) return;
        if (!(thrown instanceof Suspension)) return report(endingAfter(thrown));
      }
    }
  }
}

function endingAfter(thrown: unknown): RivalEnding {
  if (thrown instanceof EngineLimitation)
    return { kind: 'limitation', obstacle: thrown.obstacle, advice: thrown.advice };
  if (thrown instanceof Refusal) return { kind: 'refusal', problems: thrown.problems };
  // A table that cannot grow, or a stack that overflows, need not stop enumeration.
  if (thrown instanceof RangeError)
    return { kind: 'limitation', obstacle: interruptionOf(thrown).problems[0], advice: '' };
  return { kind: 'refusal', problems: new InternalFault(`${(thrown as Error).stack}`).problems };
}
