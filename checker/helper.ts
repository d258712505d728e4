import { Budget } from './base/budget.js';
import { convertUnit } from './engines/explicit/eager-conversion.js';
import type { Method } from './engines/explicit/method.js';
import { REGISTRY } from './engines/registry.js';
import { Frames } from './frames/frames.js';
import { Closure } from './logic/closure.js';
import type { UpdateDynamics } from './model/system.js';
import { Conditions } from './space/conditions.js';
import { DenseSearch } from './space/dense-search.js';
import { Stepper } from './space/stepper.js';
import {
  type Batch,
  type HelperSetup,
  IS_OVER,
  type HelperJob,
  NEXT_UNIT,
  type HelperReply,
} from './threads/messages.js';
import { receiveSpace } from './threads/space-copy.js';
import { orNothing } from './threads/team.js';

/** A helper thread. It takes a share of the checking thread's exploring, converting or solving. */
export class Helper {
  constructor(
    private readonly setup: HelperSetup,
    private readonly post: (reply: HelperReply) => void,
  ) {}

  run(job: HelperJob): void {
    const { system, thread, heartbeat } = this.setup;
    const { control } = job;
    const isOver = (): boolean => {
      Atomics.add(heartbeat, 0, 1);
      return Atomics.load(control, IS_OVER) !== 0;
    };
    // The checking thread watches the limits for the whole process.
    const budget = new Budget({ maxStates: Infinity, maxMegabytes: Infinity }, { isCancelled: isOver });
    if (isOver()) return;

    if (job.kind === 'search') {
      const search = new DenseSearch(new Stepper(system, system.dynamics as UpdateDynamics), job.board, thread);
      Atomics.add(control, NEXT_UNIT, 1);
      const wentWell = orNothing(() => search.run(budget, () => Atomics.wait(control, IS_OVER, 0, 0.2)));
      return this.reply({ job: job.id, thread, findings: wentWell ? search.findings : undefined });
    }
    const work = workOn(job.batch, new Frames(receiveSpace(system, job.space)), budget);
    for (let unit; !isOver() && (unit = Atomics.add(control, NEXT_UNIT, 1)) < job.units;) {
      const claimed = unit;
      this.reply({ job: job.id, unit, result: orNothing(() => work(claimed)) });
    }
  }

  private reply(message: HelperReply): void {
    this.post(message);
    Atomics.add(this.setup.heartbeat, 0, 1);
    Atomics.notify(this.setup.heartbeat, 0);
  }
}

function workOn(batch: Batch, frames: Frames, budget: Budget): (unit: number) => Int32Array {
  if (batch.kind === 'convert') return (unit) => convertUnit(frames.effectivity, batch, unit, budget);
  const closure = new Closure(batch.query);
  const conditions = new Conditions(batch.query.expressions, frames.space);
  const method = REGISTRY[batch.engine].method as Method;
  const solver = new method.Solver({
    closure,
    conditions,
    frame: frames.ofKind(method.frame),
    budget,
    assumption: false,
  });
  return (unit) => solver.solve(closure.add(batch.formulas[unit]));
}
