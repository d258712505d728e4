import { type Budget, Suspension } from '../../base/budget.js';
import { host } from '../../base/host.js';
import { EngineLimitation } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { beyondBoth, type Contest, enumerateRest, RaceOver, type RaceSide } from './contest.js';
import { FIRST_TRY_MILLISECONDS, HEAD_START_MILLISECONDS, type Outlook } from './outlook.js';

/** A turn of enumeration is at least this long, and adds this share to its time so far. Resuming then costs little. */
const SHORTEST_TURN_MILLISECONDS = threshold('shortTurns', { usual: 10, forced: 0.01 });
const GROWTH = 1 / 16;

/**
 * The race between enumeration and decision diagrams on one thread, which they share by the clock. Diagrams would lose
 * a half-built relation or fixpoint if they were unwound. So they run without a break, and enumeration takes its turns
 * whenever they poll the budget.
 */
export class TakingTurns {
  private readonly started = host.now();
  private millisecondsEnumerating = 0;
  private shareOfDiagrams = 1;
  /** Diagrams run for this many milliseconds in all before they give way. */
  private firstTry = 0;
  /** Why enumeration has dropped out, if it has. */
  private limitation: EngineLimitation | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly contest: Contest,
    private readonly outlook: Outlook,
  ) {}

  /** Returns the side that finished. */
  run(): RaceSide {
    try {
      if (this.outlook.millisecondsAhead() < Infinity) this.lead();
      return this.runDiagrams();
    } catch (thrown) {
      if (thrown instanceof RaceOver) return 'enumeration';
      throw thrown;
    }
  }

  /** Just starting the diagrams costs them a head start's worth of time. Enumeration gets its share of that first. */
  private lead(): void {
    const headStart = HEAD_START_MILLISECONDS.value;
    this.enumerate(headStart);
    if (this.shareOfDiagrams < 1 && !this.limitation) this.enumerate(headStart / this.shareOfDiagrams - headStart);
  }

  private runDiagrams(): RaceSide {
    const { budget, contest } = this;
    for (;;) {
      try {
        if (budget.supervised(() => this.giveWay(), contest.diagrams)) return 'diagrams';
        break;
      } catch (thrown) {
        if (thrown instanceof Suspension) continue;
        if (!(thrown instanceof EngineLimitation)) throw thrown;
        if (this.limitation) throw beyondBoth(this.limitation, thrown);
        return enumerateRest(contest, thrown);
      }
    }
    return enumerateRest(contest, undefined);
  }

  /** Gives enumeration a turn, once diagrams have had their share of all that it has done and is known to need. */
  private giveWay(): void {
    const { millisecondsEnumerating } = this;
    if (this.limitation || this.budget.isUnbroken) return;
    const millisecondsOfDiagrams = host.now() - this.started - millisecondsEnumerating;
    const earned = millisecondsOfDiagrams / this.shareOfDiagrams - millisecondsEnumerating;
    if (earned < 0 || millisecondsOfDiagrams < this.firstTry || earned < this.outlook.millisecondsAhead()) return;
    this.enumerate(earned + Math.max(SHORTEST_TURN_MILLISECONDS.value, GROWTH * millisecondsEnumerating));
    if (this.contest.isOvertaken?.()) throw new Suspension();
  }

  private enumerate(milliseconds: number): void {
    const { budget } = this;
    const [start, progress] = [host.now(), { ...budget.progress }];
    const endsTurn = (): void => {
      if (host.now() - start > milliseconds && !budget.isUnbroken) throw new Suspension();
    };
    try {
      budget.supervised(endsTurn, this.contest.enumeration);
      throw new RaceOver();
    } catch (thrown) {
      if (thrown instanceof EngineLimitation) this.limitation = thrown;
      else if (!(thrown instanceof Suspension)) throw thrown;
    }
    this.millisecondsEnumerating += host.now() - start;
    this.shareOfDiagrams = this.outlook.shareOfDiagrams();
    this.firstTry = this.outlook.breadth() === 'wide' ? FIRST_TRY_MILLISECONDS.value : 0;
    Object.assign(budget.progress, progress);
  }
}
