// A reward structure is a cost. Each step pays for the state that it leaves, and for its actions.
import Fraction from 'fraction.js';
import type { Amount } from '../../../checker/model/amount.js';
import type { Cost, Gathering } from '../../../checker/model/formula.js';
import { partOf } from '../../common/origins.js';
import type * as ast from '../generated/ast.js';
import { unquoted } from '../names.js';
import { exactly, ZERO } from './amounts.js';
import { groupedBy } from './commands.js';
import { ExpressionLowering, type Setting } from './expressions.js';
import type { LoweredSystem } from './system.js';

/** A cost is never negative. Over a fixed number of steps it can be raised, and the `surplus` taken off again at the end. */
export interface RaisedCost {
  index: number;
  surplus: Fraction;
}

export class Costs {
  readonly all: Cost[] = [];
  private readonly known = new Map<string, { index: number; raise: Fraction }>();

  constructor(
    private readonly model: LoweredSystem,
    private readonly setting: Setting,
  ) {}

  of(rewards: ast.Rewards, gathered: Gathering | undefined): RaisedCost {
    const position = this.setting.names.all('Rewards').indexOf(rewards) + 1;
    const payments = gathered?.kind === 'within' ? gathered.steps : gathered?.kind === 'at' ? 1 : undefined;
    const key = `${position} ${payments === undefined ? '' : gathered?.kind}`;
    if (!this.known.has(key)) {
      const name = rewards.name ? unquoted(rewards.name) : `${position}`;
      const items = rewards.items.filter(({ isOnStep }) => gathered?.kind !== 'at' || !isOnStep);
      const { raise, ...cost } = this.lower(rewards, items, payments !== undefined);
      this.known.set(key, { index: this.all.push({ name, ...cost }) - 1, raise });
    }
    const { index, raise } = this.known.get(key)!;
    return { index, surplus: raise.mul(payments ?? 0) };
  }

  private lower(
    rewards: ast.Rewards,
    items: readonly ast.RewardItem[],
    mayRaise: boolean,
  ): Omit<Cost, 'name'> & { raise: Fraction } {
    const lowering = new ExpressionLowering(this.setting);
    const {
      graph,
      functions: { amounts },
    } = lowering;
    const copy = graph.copierOf(this.model.system.expressions);
    const origin = this.setting.origins.of(partOf(rewards));
    const earned = ({ guard, value }: ast.RewardItem): Amount =>
      amounts.choose(lowering.integer(guard), lowering.amount(value), ZERO);
    const byActions = groupedBy(items, ({ isOnStep, actions }) =>
      isOnStep ? actions.map(({ name }) => name).join() : undefined,
    );
    const terms = [...byActions].map(([actions, own]) => {
      const sum = amounts.sum(own.map(earned), origin);
      return actions === undefined ? sum : amounts.choose(copy(this.model.rewarded.get(actions)!), sum, ZERO);
    });
    const sum = amounts.sum(terms, origin);
    const lowest = mayRaise ? amounts.boundsOf(sum)?.[0] : undefined;
    const raise = lowest?.lt(0) ? lowest.neg() : new Fraction(0);
    return {
      origin,
      expressions: graph.expressions,
      amount: amounts.calculate('add', sum, exactly(raise), origin),
      raise,
    };
  }
}
