import { Budget } from './budget.js';
import { chooseEngine } from './engines/choose.js';
import { GameSolver } from './engines/game-solver.js';
import { LocalSolver } from './engines/local-solver.js';
import { type Estimate, OnTheFly } from './engines/on-the-fly.js';
import type { Solver } from './engines/solver.js';
import { settlesVerdict, summarise } from './engines/verdicts.js';
import type { Frames } from './frames/frames.js';
import { Closure, isModal, type NodeId } from './logic/closure.js';
import type { Query } from './logic/formula.js';
import { Conditions } from './model/conditions.js';
import type { Coalition } from './model/model.js';
import type { CheckOptions, CheckResult, Engine, Monitor } from './options.js';
import { error, Refusal } from './problem.js';

/** One check of some properties. `result` is filled in as it goes, so it is of use after an interruption too. */
export class CheckRun {
  readonly result: CheckResult = {
    status: 'decided',
    states: 0n,
    verdicts: [],
    problems: [],
    seconds: { explore: 0, convert: 0, solve: 0 },
  };
  private readonly budget: Budget;
  private readonly closure: Closure;
  private readonly conditions: Conditions;

  constructor(
    private readonly frames: Frames,
    private readonly query: Query,
    private readonly options: CheckOptions,
    private readonly monitor: Monitor,
  ) {
    this.budget = new Budget(options, monitor);
    this.closure = new Closure(query);
    this.conditions = new Conditions(query.expressions, frames.space);
  }

  run(): void {
    const { frames, options, budget, query, result } = this;
    const { space } = frames;
    const properties = [...new Set(options.properties ?? query.properties.keys())].sort((a, b) => a - b);
    const roots = properties.map((property) => this.closure.add(query.properties[property].formula));
    const modalities = this.closure.nodes.filter(isModal);
    const coalitions = [...new Map(modalities.map(({ coalition }) => [coalition.join(), coalition])).values()];

    this.timed('explore', () => (explorationCanWait(options) ? space.start(budget) : space.exploreAll(budget)));
    if (space.isComplete) result.problems = space.warnings();
    const engine = this.engine(modalities.length / Math.max(1, coalitions.length));
    const isConverted = this.convertIfAsked(engine, coalitions);

    const solverAssuming = (assumption: boolean): Solver => {
      const { closure, conditions } = this;
      const task = { closure, conditions, budget, assumption, frame: frames.for(engine, isConverted) };
      return engine.endsWith('game') ? new GameSolver(task) : new LocalSolver(task);
    };
    // On a complete space its first round is exact, and it explores nothing.
    const search = new OnTheFly(space, this.closure, solverAssuming, budget);
    const decide = (root: NodeId): Estimate =>
      search.decide(root, (estimate) => settlesVerdict(space, estimate, options));
    properties.forEach((property, index) => {
      Object.assign(budget.progress, { phase: 'solve', done: index, total: properties.length });
      const verdict = {
        property,
        engine,
        ...summarise(
          space,
          this.timed('solve', () => decide(roots[index])),
          options,
        ),
      };
      result.verdicts.push(verdict);
      this.monitor.verdict?.(verdict);
    });
  }

  private engine(modalitiesPerCoalition: number): Engine {
    const { space } = this.frames;
    const { engine = 'auto', convert } = this.options;
    if (engine === 'auto') {
      const choice =
        convert === 'eager'
          ? { engine: 'ef-local' as const, reason: 'eager conversion was asked for' }
          : chooseEngine(space, modalitiesPerCoalition);
      this.result.engineChoice = `Chose ${choice.engine}: ${choice.reason}.`;
      return choice.engine;
    }
    const { dynamics } = space.system;
    const given = dynamics.kind === 'table' ? dynamics.states.find((state) => state.forces.length > 0) : undefined;
    if (given && engine.startsWith('cgf')) {
      const message = `${engine} needs the moves behind each outcome, and state ${given.name} only says what coalitions can force. Use ef-local, ef-game or auto.`;
      throw new Refusal(error('unsupported', message, given.forces[0].origin));
    }
    return engine;
  }

  private convertIfAsked(engine: Engine, coalitions: Coalition[]): boolean {
    if (this.options.convert !== 'eager' || engine.startsWith('cgf')) return false;
    this.timed('convert', () => this.frames.convertAll(coalitions, this.budget));
    return true;
  }

  private timed<Result>(phase: keyof CheckResult['seconds'], work: () => Result): Result {
    const started = performance.now();
    try {
      this.budget.poll();
      return work();
    } finally {
      this.result.seconds[phase] += (performance.now() - started) / 1000;
    }
  }
}

export function explorationCanWait({ initialOnly, convert }: CheckOptions): boolean {
  return initialOnly === true && convert !== 'eager';
}
