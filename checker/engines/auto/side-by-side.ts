import { Suspension } from '../../base/budget.js';
import { host } from '../../base/host.js';
import { EngineLimitation, Refusal } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import type { CheckRun } from '../common/check-run.js';
import { beyondBoth, type Contest, RaceOver, type RaceSide } from './contest.js';
import { FIRST_TRY_MILLISECONDS, HEAD_START_MILLISECONDS, type Outlook } from './outlook.js';
import type { RivalThread } from './rival-thread.js';
import { TakingTurns } from './taking-turns.js';

/**
 * Starting a thread costs this many times enumeration's head start. A rival with a small share must earn that first.
 */
const COST_OF_STARTING = 3;
/** Copying this many expressions to the rival, and compiling them there, costs as much again as starting it. */
const EXPRESSIONS_PER_START = 700;
/**
 * Ending the first try loses its work. So it goes on if enumeration is known to need this many times as long, until it
 * has itself taken this many times what enumeration needs at least.
 */
const HOPELESS = 3;
/** The first try also gets this many units of work, so that a busy machine does not cut it short. */
const WORK_OF_FIRST_TRY = threshold('firstTry', { usual: 9e7, forced: 0 });

/** Enumeration is unwound, so that diagrams can have their first try on this thread. */
class TryHere extends Error {}
/** The rival has died, or is not worth starting because this thread has nothing else to do. */
class GoOnAlone extends Error {}

/**
 * The race between enumeration and decision diagrams on two cores. This thread enumerates. Whenever it polls its
 * budget, it also collects what the *rival* thread has decided on diagrams.
 */
export class SideBySide {
  private readonly started = host.now();
  /** The properties that the rival may still take to be undecided. */
  private undecided: number[];
  private nextLook = 0;
  private hasTriedHere = false;

  constructor(
    private readonly check: CheckRun,
    private readonly contest: Contest,
    private readonly outlook: Outlook,
    private readonly rival: RivalThread,
  ) {
    this.undecided = check.undecided;
  }

  /** Returns the side that finished. */
  run(): RaceSide {
    const { check, contest, rival } = this;
    try {
      return this.race();
    } catch (thrown) {
      if (thrown instanceof RaceOver) return 'diagrams';
      if (!(thrown instanceof GoOnAlone)) throw thrown;
    } finally {
      rival.endJob();
      check.rivalThreads = 0;
    }
    rival.dismiss();
    return new TakingTurns(check.budget, contest, this.outlook).run();
  }

  private race(): RaceSide {
    const { budget } = this.check;
    for (;;) {
      try {
        budget.supervised(() => this.look(), this.contest.enumeration);
        return 'enumeration';
      } catch (thrown) {
        if (thrown instanceof TryHere) this.tryHere();
        if (thrown instanceof TryHere || thrown instanceof Suspension) continue;
        if (!(thrown instanceof EngineLimitation)) throw thrown;
        this.check.timed('solve', () => this.sleepWhile(() => true));
        const { ending } = this.rival;
        throw ending?.kind === 'limitation'
          ? beyondBoth(thrown, new EngineLimitation(ending.obstacle, ending.advice))
          : thrown;
      }
    }
  }

  private look(): void {
    const { check, outlook, rival } = this;
    this.hear(false);
    if (check.isOvertaken) throw new Suspension();
    const elapsed = host.now() - this.started;
    if ((rival.hasJob && rival.ending) || elapsed < this.nextLook) return;
    this.nextLook = elapsed + elapsed / 16;

    const share = outlook.shareOfDiagrams();
    if (!rival.isRunning && !this.isWorthStarting(share, elapsed)) return;
    if (!rival.hasJob) rival.begin(check);
    rival.allow(share < 1 ? share * elapsed : Infinity);
    check.rivalThreads = share < 1 ? 0 : 1;
    // Two threads slow each other down, so enumeration rests while it is far from done.
    if (share === 1) this.sleepWhile(() => host.now() - this.started < outlook.millisecondsAhead());
  }

  /** It throws `TryHere` if the diagrams are likely to be done before a new thread could repay its start. */
  private isWorthStarting(share: number, elapsed: number): boolean {
    const headStart = HEAD_START_MILLISECONDS.value;
    if (share < 1) return elapsed >= (headStart * COST_OF_STARTING) / share;
    if (elapsed < headStart) return false;
    const breadth = this.outlook.breadth();
    if (breadth === 'wide' && !this.hasTriedHere && !this.check.budget.isUnbroken) throw new TryHere();
    const isInDoubt = breadth === 'unclear' || this.check.budget.isUnbroken;
    const starts = (isInDoubt ? COST_OF_STARTING : 1) + this.rival.expressionCount / EXPRESSIONS_PER_START;
    return this.hasTriedHere || elapsed >= headStart * starts;
  }

  /** Runs the diagrams on this thread for a short while. If that is not enough, the rival starts them afresh. */
  private tryHere(): void {
    const { budget } = this.check;
    const [started, workBefore, firstTry] = [host.now(), budget.work, FIRST_TRY_MILLISECONDS.value];
    const endsTry = (): void => {
      const spent = host.now() - started;
      if (spent <= firstTry || budget.work - workBefore <= WORK_OF_FIRST_TRY.value) return;
      if (this.outlook.millisecondsAhead() < Math.max(spent / HOPELESS, HOPELESS * firstTry)) throw new Suspension();
    };
    this.hasTriedHere = true;
    try {
      if (budget.supervised(endsTry, this.contest.diagrams)) throw new RaceOver();
      // The diagrams have done all that they can, so a rival would add nothing.
      this.nextLook = Infinity;
    } catch (thrown) {
      if (thrown instanceof EngineLimitation) this.nextLook = Infinity;
      else if (!(thrown instanceof Suspension)) throw thrown;
    }
  }

  /** Lets the rival work alone while `isNeedless`. It wakes early if the rival ends without deciding everything. */
  private sleepWhile(isNeedless: () => boolean): void {
    const { check, rival } = this;
    if (!isNeedless()) return;
    if (!rival.isRunning) throw new GoOnAlone();
    if (!rival.hasJob) rival.begin(check);
    rival.allow(Infinity);
    while (!rival.ending && isNeedless()) {
      if (!rival.await()) throw new GoOnAlone();
      this.hear(true);
      check.budget.supervised(undefined, () => check.budget.poll());
    }
  }

  private hear(showsProgress: boolean): void {
    const { check, rival } = this;
    if (!rival.hasJob || rival.ending) return;
    rival.hear(check, showsProgress);
    while (this.undecided.length > 0 && check.isDecided(this.undecided[0]))
      rival.spare(this.undecided.shift() as number);
    const ending = rival.ending as RivalThread['ending'];
    if (ending?.kind === 'refusal') throw new Refusal(ending.problems);
    if (ending?.kind === 'done' && this.undecided.length === 0) throw new RaceOver();
    if (ending) check.rivalThreads = 0;
  }
}
