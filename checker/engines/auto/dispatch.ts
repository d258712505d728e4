// This file decides which engine gets which work. An engine that the user names gets it first. `auto` races two sides:
// enumerating the states, and working on decision diagrams. Whichever decides a property first gives its verdict.
import type { Budget } from '../../base/budget.js';
import type { EngineName } from '../../base/options.js';
import { error, Refusal } from '../../base/problem.js';
import type { Closure } from '../../logic/closure.js';
import { mayFail } from '../../model/evaluate-amount.js';
import type { Query } from '../../model/formula.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';
import type { CheckRun } from '../common/check-run.js';
import type { Method } from '../explicit/method.js';
import { type Engine, enumerating, type ExploredProblems, REGISTRY } from '../registry.js';
import type { Spaces } from '../spaces.js';
import { chooseEngine } from './choose.js';
import type { Contest, RaceSide } from './contest.js';
import { outlookOf } from './outlook.js';
import { RivalThread } from './rival-thread.js';
import { SideBySide } from './side-by-side.js';
import { TakingTurns } from './taking-turns.js';

/** The enumerating side of `auto`. It also takes over the properties that a named engine leaves open. */
const ENUMERATION = enumerating((space, run) => {
  const { engine, reason } =
    run.options.convert === 'eager'
      ? { engine: 'ef-local' as const, reason: 'eager conversion was asked for' }
      : chooseEngine(space, run.closure);
  run.engineChoice = `Chose ${engine}: ${reason}.`;
  return REGISTRY[engine].method as Method;
});

/** Hands the work on one system to its engines. */
export class Dispatcher {
  /** The thread on which the diagrams run, if a race has two cores. */
  private readonly rival: RivalThread;

  constructor(private readonly spaces: Spaces) {
    this.rival = new RivalThread(spaces);
  }

  /** Enters a verdict or an error for each property in `run`, unless the check is interrupted. */
  decide(run: CheckRun): void {
    const { engine = 'auto', convert } = run.options;
    if (engine !== 'auto') return this.decideWith(engine, run);
    // Eager conversion to an effectivity frame is done on enumerated states only.
    if (convert === 'eager' || this.hasNamedStates) return this.runToEnd(ENUMERATION, run);
    if (this.race(run) === 'diagrams')
      run.engineChoice = 'Chose symbolic: decision diagrams finished before enumerating did.';
  }

  /** Looks for the model's errors and warnings, on whichever side gets through its states first. */
  inspect(closure: Closure, budget: Budget): ExploredProblems {
    // Diagrams do not evaluate costs.
    if (closure.query.costs?.some(mayFail)) return ENUMERATION.inspect(closure, this.spaces, budget);
    let problems: ExploredProblems | undefined;
    this.takeTurns(budget, (engine) => (problems = engine.inspect(closure, this.spaces, budget)));
    return problems as ExploredProblems;
  }

  /** Counts the reachable states. It explores them, unless an earlier check has. */
  countStates(query: Query, budget: Budget): number {
    const { spaces } = this;
    const explore = (engine: Engine): void =>
      engine === ENUMERATION ? spaces.exploration.complete(budget) : spaces.symbolic(query, budget).explore();
    if (!spaces.tally.isComplete) this.takeTurns(budget, explore);
    return spaces.tally.found;
  }

  close(): void {
    this.rival.dismiss();
  }

  /**
   * A model of named states has a table for each state, which must be read in any case, so diagrams could save nothing.
   */
  private get hasNamedStates(): boolean {
    return this.spaces.system.dynamics.kind === 'table';
  }

  private decideWith(name: EngineName, run: CheckRun): void {
    const { spaces } = this;
    const engine = REGISTRY[name];
    const stateWithForces = firstStateWithForces(spaces.system);
    if (stateWithForces && engine.supports.forces === 'refuses') {
      // Any other engine would meet an error in the model too, so such an error is reported before the refusal.
      spaces.exploration.complete(run.budget);
      const message = `${name} needs the moves behind each outcome, and state ${stateWithForces.name} only says what coalitions can force. Use ef-local, ef-game or auto.`;
      throw new Refusal(error('unsupported', message, stateWithForces.forces[0].origin));
    }
    this.runToEnd(engine, run);
    // Even without properties, a check explores the model. An engine that has handed it over has visited no state.
    if (run.undecided.length > 0 || run.states === 0n) this.runToEnd(ENUMERATION, run);
  }

  private runToEnd(engine: Engine, run: CheckRun): void {
    const work = engine.prepare(run, this.spaces);
    work();
  }

  /** Runs both sides, on two threads if there is a second core, and returns the one that finished. */
  private race(run: CheckRun): RaceSide {
    const { spaces, rival } = this;
    const diagrams = REGISTRY.symbolic.prepare(run, spaces);
    const contest: Contest = {
      enumeration: ENUMERATION.prepare(run, spaces),
      diagrams() {
        diagrams();
        return run.undecided.length === 0;
      },
      isOvertaken: () => run.isOvertaken,
    };
    // The outlook estimates, as the race goes on, how much of the time each side deserves.
    const outlook = outlookOf(spaces, run.explorationCanWait, run.closure.hasUniformNodes);
    if (!rival.canStart(run.options.threads)) return new TakingTurns(run.budget, contest, outlook).run();
    let winner: RaceSide | undefined;
    try {
      return (winner = new SideBySide(run, contest, outlook, rival).run());
    } finally {
      // Diagrams that have won are likely to serve the next check too, so their thread may stay.
      if (winner !== 'diagrams' || !spaces.setup.keepsThreads) rival.dismiss();
    }
  }

  /** Races the same work on both sides, which share this thread by the clock. */
  private takeTurns(budget: Budget, work: (engine: Engine) => void): void {
    if (this.hasNamedStates) return work(ENUMERATION);
    const diagrams = (): boolean => {
      work(REGISTRY.symbolic);
      return true;
    };
    new TakingTurns(budget, { enumeration: () => work(ENUMERATION), diagrams }, outlookOf(this.spaces)).run();
  }
}
