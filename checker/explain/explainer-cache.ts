import isEqual from 'fast-deep-equal';
import { Budget } from '../base/budget.js';
import { takeTurn, turnOf } from '../engines/common/turns.js';
import { hasUniformReading } from '../logic/structure.js';
import { EnumeratedModel } from './enumerated-model.js';
import type { ExploredModel } from './explored-model.js';
import { Explainer } from './explainer.js';
import type { Query } from '../model/formula.js';
import { type CheckOptions, type Limits, type Monitor, worksOnGameFrame } from '../base/options.js';
import { threshold } from '../base/thresholds.js';
import type { Spaces } from '../engines/auto/spaces.js';
import { SymbolicModel } from './symbolic-model.js';

export type QuestionOptions = Limits & Pick<CheckOptions, 'engine'>;

type Side = 'explicit' | 'symbolic';

const WORK_FOR_A_SHORT_TRY = threshold('explainedOnDiagrams', { usual: 2e8, forced: 0 });

/** Chooses between enumerated states and diagrams for questions, and keeps the last explainer of each for an equal query. */
export class ExplainerCache {
  /** One for each side, since enumeration's turn may come while the diagrams' explainer is at work. */
  private readonly kept: Partial<Record<Side, Explainer>> = {};
  /** Further questions about this query stay on the side that answered, so that they speak of one strategy. */
  private answered: { query: Query; side: Side } | undefined;

  constructor(private readonly spaces: Spaces) {}

  /** `work` may be interrupted and begun again, on either of the two. */
  run<Result>(
    query: Query,
    options: QuestionOptions,
    monitor: Monitor,
    work: (explainer: Explainer) => Result,
  ): Result {
    const { spaces } = this;
    const { engine = 'auto' } = options;
    const budget = new Budget(options, monitor);
    const answer = (side: Side, explainer: Explainer): Result => {
      const result = work(explainer);
      this.answered = { query, side };
      return result;
    };
    const ways = {
      explicit: () => answer('explicit', this.onEnumerated(query, worksOnGameFrame(engine), budget)),
      symbolic: () => answer('symbolic', this.onDiagrams(query, budget)),
    };

    if (spaces.system.dynamics.kind === 'table' || query.formulas.some(hasUniformReading)) return ways.explicit();
    const side = this.answered && isEqual(this.answered.query, query) ? this.answered.side : undefined;
    if (engine === 'auto' && side) return ways[side]();
    const prefersDiagrams = engine === 'symbolic' || (engine === 'auto' && spaces.wonByDiagrams);
    if (!prefersDiagrams) return spaces.withEngine({ engine }, budget, ways);
    if (this.answered?.side === 'symbolic' || WORK_FOR_A_SHORT_TRY.value === 0) return ways.symbolic();
    if (side) return ways[side]();
    // Enumerated states give whole strategies and shorter lassos, so they are worth a short try.
    const turn = takeTurn(budget, turnOf(WORK_FOR_A_SHORT_TRY.value), ways.explicit);
    return 'result' in turn ? turn.result : ways.symbolic();
  }

  private onEnumerated(query: Query, prefersGameFrame: boolean, budget: Budget): Explainer {
    const { exploration } = this.spaces;
    exploration.complete(budget);
    const { frames } = exploration;
    const frame = frames.for(prefersGameFrame && frames.space.given.size === 0 ? 'cgf-local' : 'ef-local', false);
    const fits = (model: ExploredModel): boolean => model instanceof EnumeratedModel && model.frame === frame;
    return this.keptOrNew('explicit', query, budget, fits, () => new EnumeratedModel(frames, frame, budget));
  }

  private onDiagrams(query: Query, budget: Budget): Explainer {
    const space = this.spaces.symbolic(query, budget);
    space.explore();
    const fits = (model: ExploredModel): boolean => model instanceof SymbolicModel;
    return this.keptOrNew('symbolic', query, budget, fits, () => new SymbolicModel(space));
  }

  private keptOrNew(
    side: Side,
    query: Query,
    budget: Budget,
    fits: (model: ExploredModel) => boolean,
    newModel: () => ExploredModel,
  ): Explainer {
    const kept = this.kept[side];
    if (kept && fits(kept.model) && isEqual(kept.query, query)) {
      kept.model.budget = budget;
      return kept;
    }
    // Released only once it is replaced, or an interruption would leave it in use with its diagrams freed.
    const explainer = (this.kept[side] = new Explainer(newModel(), query));
    kept?.model.release();
    return explainer;
  }
}
