import { threshold } from '../base/thresholds.js';
import type { BddManager } from './manager.js';
import { type Bdd, TRUE } from './node-table.js';
import type { Product } from './product.js';

/** A product must have caused this many steps of work before its alternative is tried. */
const TRIAL_STEPS = threshold('onePiece', { usual: 30_000, forced: 0 });
/** In the trial, the alternative may take this many steps more than it has earned. */
const TRIAL_BONUS = threshold('onePiece', { usual: 0, forced: Infinity });

/** How to make another product that serves as well. */
export interface Alternative {
  build(): Product;
  /** The diagrams that building needs. */
  ingredients: Bdd[];
}

/**
 * A relational product with an alternative that may be far quicker, or far too large. The alternative is built only
 * with a share of the work that the first has caused. It is taken only if it wins a trial on the costliest argument
 * since the last trial.
 */
export class AdaptiveProduct {
  private rival: Product | undefined;
  private spent = 0;
  private nextTrial = TRIAL_STEPS.value;
  private costliest = { f: TRUE, cost: 0 };

  constructor(
    private readonly bdd: BddManager,
    private product: Product,
    private alternative?: Alternative,
  ) {}

  get roots(): Bdd[] {
    const { product, rival, alternative, costliest } = this;
    return alternative
      ? [...product.roots, ...(rival?.roots ?? []), ...alternative.ingredients, costliest.f]
      : product.roots;
  }

  of(f: Bdd): Bdd {
    const { bdd } = this;
    while (this.alternative) {
      const before = bdd.steps;
      const result = bdd.within(this.nextTrial, () => this.product.of(f));
      const cost = bdd.steps - before;
      this.spent += cost;
      if (cost > this.costliest.cost) this.costliest = { f, cost };
      if (this.spent >= this.nextTrial) this.trial(this.alternative, result === undefined);
      if (result !== undefined) return result;
    }
    return this.product.of(f);
  }

  /** If the first product `isStuck` on one argument, the two race on equal terms. */
  private trial({ build }: Alternative, isStuck: boolean): void {
    const { bdd, spent, costliest } = this;
    this.nextTrial = (isStuck ? 1.5 : 3) * spent;
    bdd.attempt((isStuck ? spent : spent / 2) + TRIAL_BONUS.value, () => {
      this.rival ??= build();
      return TRUE;
    });
    const { rival } = this;
    if (rival && bdd.attempt(costliest.cost + TRIAL_BONUS.value, () => rival.of(costliest.f)) !== undefined) {
      [this.product, this.alternative] = [rival, undefined];
    }
    this.costliest = { f: TRUE, cost: 0 };
  }
}
