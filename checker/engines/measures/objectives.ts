// What a measure asks for, as an objective of a stochastic game.
import type { Budget } from '../../base/budget.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import { error, PropertyFault } from '../../base/problem.js';
import type { AnyPath, OneOperator } from '../../logic/measured-goal.js';
import type { Gathering } from '../../model/formula.js';
import { hasChoices, isConcurrent, MAXIMISER, MINIMISER, type StochasticGame } from '../../stochastic/game.js';
import type { Objective, Until } from '../../stochastic/objective.js';
import { type Positions, positionsWhere, type Product } from './positions.js';

/** `atoms` are the states in which the operands hold. An invariant is the negation of an until. */
export function objectiveOfOperator({ operator, window }: OneOperator, atoms: BitSet[], positions: Positions): Until {
  const where = (test: (p: boolean, q: boolean) => boolean): BitSet =>
    positionsWhere(positions, (position) => {
      const state = positions.stateOf(position);
      return test(has(atoms[0], state), has(atoms[atoms.length - 1], state));
    });
  const until = { kind: 'until', from: window?.first, to: window?.last } as const;
  switch (operator) {
    case 'next':
      return { ...until, target: where((p) => p), from: 1, to: 1 };
    case 'eventually':
      return { ...until, target: where((p) => p) };
    case 'always':
      return { ...until, target: where((p) => !p), isNegated: true };
    case 'until':
      return { ...until, target: where((_, q) => q), avoid: where((p) => !p) };
    case 'release':
      return { ...until, target: where((_, q) => !q), avoid: where((p) => p), isNegated: true };
    case 'weak-until':
      return { ...until, target: where((p, q) => !p && !q), avoid: where((_, q) => q), isNegated: true };
  }
}

/** A co-safety formula is met, and a safety formula missed, after finitely many steps. Others need the priorities. */
export function objectiveOfPath(
  { formula }: AnyPath,
  product: Product,
  game: StochasticGame,
  budget: Budget,
): Objective {
  if (formula.isReachability) return { kind: 'until', target: product.settled(true, budget) };
  if (formula.isSafety) return { kind: 'until', target: product.settled(false, budget), isNegated: true };
  if (hasChoices(game, MAXIMISER) && hasChoices(game, MINIMISER)) {
    const rule = 'Where both sides have choices, `probability` takes only a safety or a co-safety formula';
    const forms = 'one without F and U, or one without G, W and R, once negations are moved inwards';
    throw new PropertyFault(error('unsupported', `${rule}: ${forms}. Use \`with\` to fix one side's strategy.`));
  }
  return { kind: 'parity', priority: new Int32Array(game.size).map((_, position) => product.priorityOf(position)) };
}

export function objectiveOfCosts(gathered: Gathering | undefined, target: BitSet, game: StochasticGame): Objective {
  if (!gathered) return { kind: 'costUntil', target };
  switch (gathered.kind) {
    case 'within':
      return { kind: 'costBetween', from: 0, to: gathered.steps };
    case 'at':
      return { kind: 'costBetween', from: gathered.steps, to: gathered.steps + 1 };
    case 'total':
      if (!game.moves[MAXIMISER].some((_, state) => isConcurrent(game, state))) return { kind: 'totalCost', target };
      throw new PropertyFault(error('unsupported', 'A total that may go on for ever needs sides that take turns.'));
  }
}
