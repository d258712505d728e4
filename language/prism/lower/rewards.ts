// A reward structure is a cost. Each step pays for the state that it leaves, and for its actions.
import type { Amount } from '../../../checker/model/amount.js';
import type { Cost } from '../../../checker/model/formula.js';
import { partOf } from '../../common/origins.js';
import type * as ast from '../generated/ast.js';
import { unquoted } from '../names.js';
import { ZERO } from './amounts.js';
import { groupedBy } from './commands.js';
import { ExpressionLowering, type Setting } from './expressions.js';
import type { LoweredSystem } from './system.js';

export class Costs {
  readonly all: Cost[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly model: LoweredSystem,
    private readonly setting: Setting,
  ) {}

  /** With `states`, the rewards of actions are left out. */
  indexOf(rewards: ast.Rewards, part: 'all' | 'states'): number {
    const position = this.setting.names.all('Rewards').indexOf(rewards) + 1;
    const key = `${position} ${part}`;
    if (!this.indexes.has(key)) {
      const name = rewards.name ? unquoted(rewards.name) : `${position}`;
      const items = rewards.items.filter(({ isOnStep }) => part === 'all' || !isOnStep);
      this.indexes.set(key, this.all.push({ name, ...this.lower(rewards, items) }) - 1);
    }
    return this.indexes.get(key)!;
  }

  private lower(rewards: ast.Rewards, items: readonly ast.RewardItem[]): Omit<Cost, 'name'> {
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
    return { origin, expressions: graph.expressions, amount: amounts.sum(terms, origin) };
  }
}
