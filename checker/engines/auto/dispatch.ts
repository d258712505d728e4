// Which engine gets which work. `auto` is a policy over the registry: it races enumeration against decision diagrams.
import type { Budget } from '../../base/budget.js';
import type { EngineName } from '../../base/options.js';
import { error, Refusal } from '../../base/problem.js';
import type { Closure } from '../../logic/closure.js';
import type { Query } from '../../model/formula.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';
import type { CheckRun } from '../common/check-run.js';
import type { Method } from '../explicit/method.js';
import { type Engine, enumerating, REGISTRY } from '../registry.js';
import type { Spaces } from '../spaces.js';
import { chooseEngine } from './choose.js';
import type { Contest, Side } from './contest.js';
import { outlookOf } from './outlook.js';
import { RivalThread } from './rival-thread.js';
import { SideBySide } from './side-by-side.js';
import { TakingTurns } from './taking-turns.js';

/** What `auto` enumerates with, and what takes over from an engine that leaves properties open. */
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
  private readonly rival: RivalThread;

  constructor(private readonly spaces: Spaces) {
    this.rival = new RivalThread(spaces);
  }

  /** Gives each property of the run its outcome. */
  decide(run: CheckRun): void {
    const { engine = 'auto', convert } = run.options;
    if (engine !== 'auto') return this.decideWith(engine, run);
    if (convert === 'eager' || this.hasNamedStates) return ENUMERATION.prepare(run, this.spaces)();
    if (this.race(run) === 'diagrams')
      run.engineChoice = 'Chose symbolic: decision diagrams finished before enumerating did.';
  }

  inspect(closure: Closure, budget: Budget): ReturnType<Engine['inspect']> {
    let findings: ReturnType<Engine['inspect']> | undefined;
    this.takeTurns(budget, (engine) => (findings = engine.inspect(closure, this.spaces, budget)));
    return findings as ReturnType<Engine['inspect']>;
  }

  /** Explores, unless a check has. */
  countStates(query: Query, budget: Budget): number {
    const { spaces } = this;
    const explore = (engine: Engine): void =>
      engine === ENUMERATION ? spaces.exploration.complete(budget) : spaces.symbolic(query, budget).explore();
    if (!spaces.census.isComplete) this.takeTurns(budget, explore);
    return spaces.census.found;
  }

  close(): void {
    this.rival.dismiss();
  }

  /** Their tables have to be gone through one by one anyway, so diagrams could save nothing. */
  private get hasNamedStates(): boolean {
    return this.spaces.system.dynamics.kind === 'table';
  }

  private decideWith(name: EngineName, run: CheckRun): void {
    const { spaces } = this;
    const { supports, prepare } = REGISTRY[name];
    const given = firstStateWithForces(spaces.system);
    if (given && supports.forces === 'refuses') {
      // An error in the model comes first, as another engine would meet it too.
      spaces.exploration.complete(run.budget);
      const message = `${name} needs the moves behind each outcome, and state ${given.name} only says what coalitions can force. Use ef-local, ef-game or auto.`;
      throw new Refusal(error('unsupported', message, given.forces[0].origin));
    }
    prepare(run, spaces)();
    if (run.undecided.length > 0 || run.states === 0n) ENUMERATION.prepare(run, spaces)();
  }

  private race(run: CheckRun): Side {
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
    const outlook = outlookOf(spaces, run.explorationCanWait);
    if (!rival.canStart(run.options.threads)) return new TakingTurns(run.budget, contest, outlook).run();
    let winner: Side | undefined;
    try {
      return (winner = new SideBySide(run, contest, outlook, rival).run());
    } finally {
      if (winner !== 'diagrams' || !spaces.setup.keepsThreads) rival.dismiss();
    }
  }

  private takeTurns(budget: Budget, work: (engine: Engine) => void): void {
    if (this.hasNamedStates) return work(ENUMERATION);
    const diagrams = (): boolean => {
      work(REGISTRY.symbolic);
      return true;
    };
    new TakingTurns(budget, { enumeration: () => work(ENUMERATION), diagrams }, outlookOf(this.spaces)).run();
  }
}
