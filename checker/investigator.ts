import { isDeepStrictEqual } from 'node:util';
import { Budget } from './budget.js';
import { EnumeratedGround } from './explain/enumerated-ground.js';
import type { Ground } from './explain/ground.js';
import { Investigation } from './explain/investigation.js';
import type { Query } from './logic/formula.js';
import type { CheckOptions, Limits, Monitor } from './options.js';
import { takeTurn } from './race.js';
import type { Spaces } from './spaces.js';
import { SymbolicGround } from './symbolic/symbolic-ground.js';

export type QuestionOptions = Limits & Pick<CheckOptions, 'engine'>;

const WORK_FOR_A_SHORT_TRY = 2e8;

/** Chooses the ground on which questions are answered, and keeps the last investigation for an equal query. */
export class Investigator {
  private kept: Investigation | undefined;

  constructor(private readonly spaces: Spaces) {}

  /** `work` may be interrupted and begun again, on either ground. */
  run<Result>(
    query: Query,
    options: QuestionOptions,
    monitor: Monitor,
    work: (investigation: Investigation) => Result,
  ): Result {
    const { spaces } = this;
    const { engine = 'auto' } = options;
    const budget = new Budget(options, monitor);
    const explicit = (): Result => work(this.onEnumerated(query, engine.startsWith('cgf'), budget));
    const symbolic = (): Result => work(this.onDiagrams(query, budget));

    if (spaces.system.dynamics.kind === 'table') return explicit();
    const prefersDiagrams = engine === 'symbolic' || (engine === 'auto' && spaces.wonByDiagrams);
    if (!prefersDiagrams) return spaces.withEngine({ engine }, budget, { explicit, symbolic });
    if (spaces.setup.treatsAsLarge || this.kept?.ground.isEnumerated === false) return symbolic();
    // Enumerated states give whole strategies and shorter lassos, so they are worth a short try.
    const turn = takeTurn(budget, WORK_FOR_A_SHORT_TRY, explicit);
    return 'result' in turn ? turn.result : symbolic();
  }

  private onEnumerated(query: Query, prefersGameFrame: boolean, budget: Budget): Investigation {
    const { exploration } = this.spaces;
    exploration.complete(budget);
    budget.keepTurn();
    const { frames } = exploration;
    const frame = frames.for(prefersGameFrame && frames.space.given.size === 0 ? 'cgf-local' : 'ef-local', false);
    const fits = (ground: Ground): boolean => ground instanceof EnumeratedGround && ground.frame === frame;
    return this.keptOrNew(query, budget, fits, () => new EnumeratedGround(frames, frame, budget));
  }

  private onDiagrams(query: Query, budget: Budget): Investigation {
    const space = this.spaces.symbolic(budget);
    space.explore();
    const fits = (ground: Ground): boolean => ground instanceof SymbolicGround;
    return this.keptOrNew(query, budget, fits, () => new SymbolicGround(space));
  }

  private keptOrNew(
    query: Query,
    budget: Budget,
    fits: (ground: Ground) => boolean,
    newGround: () => Ground,
  ): Investigation {
    const { kept } = this;
    if (kept && fits(kept.ground) && isDeepStrictEqual(kept.query, query)) {
      kept.ground.budget = budget;
      return kept;
    }
    // Released only once it is replaced, or an interruption would leave it in use with its diagrams freed.
    this.kept = new Investigation(newGround(), query);
    kept?.ground.release();
    return this.kept;
  }
}
