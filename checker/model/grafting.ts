// Puts formulas of one query into another about the same system.
import { isBinder } from './formula-kinds.js';
import type { Formula, FormulaId, Query } from './formula.js';
import type { Offer, WrittenStrategy } from './written-strategy.js';

/**
 * `query` with some of its formulas replaced by formulas of `donor`. None that is replaced may be part of a condition. A
 * free fixpoint variable of the donor's stands for its fixpoint.
 */
export function grafted(query: Query, donor: Query, replacements: ReadonlyMap<FormulaId, FormulaId>): Query {
  const shift = query.expressions.length;
  const { strategies = [], costs = [] } = query;
  const formulas: Formula[] = [];
  const parents: FormulaId[] = [];
  donor.formulas.forEach(({ operands }, id) => operands.forEach((operand) => (parents[operand] = id)));
  const append = (formula: Formula, operands: FormulaId[]): FormulaId =>
    formulas.push({ ...formula, operands } as Formula) - 1;

  const fromDonor = (id: FormulaId, bound: string[]): FormulaId => {
    const formula = { ...donor.formulas[id] };
    if (formula.kind === 'variable' && !bound.includes(formula.name)) {
      let binder = parents[id];
      while (!binds(donor.formulas[binder], formula.name)) binder = parents[binder];
      return fromDonor(binder, []);
    }
    if (formula.condition !== undefined) formula.condition += shift;
    if (formula.kind === 'atom') delete formula.sides;
    if (formula.kind === 'with') formula.follows = formula.follows.map((strategy) => strategy + strategies.length);
    if ('profile' in formula) formula.profile = formula.profile?.map((strategy) => strategy + strategies.length);
    if ('cost' in formula) formula.cost += costs.length;
    const inner = isBinder(formula) ? [...bound, formula.name] : bound;
    return append(
      formula,
      formula.operands.map((operand) => fromDonor(operand, inner)),
    );
  };
  const copy = (id: FormulaId): FormulaId => {
    const replacement = replacements.get(id);
    if (replacement !== undefined) return fromDonor(replacement, []);
    return append(query.formulas[id], query.formulas[id].operands.map(copy));
  };

  const shifted = donor.expressions.map((each) => ({
    ...each,
    operands: each.operands.map((operand) => operand + shift),
  }));
  return {
    expressions: [...query.expressions, ...shifted],
    fairness: query.fairness?.map(copy),
    properties: query.properties.map((property) => ({ ...property, formula: copy(property.formula) })),
    formulas,
    strategies: [...strategies, ...(donor.strategies ?? []).map((strategy) => shiftedBy(shift, strategy))],
    costs: [...costs, ...(donor.costs ?? [])],
  };
}

function shiftedBy(shift: number, strategy: WrittenStrategy): WrittenStrategy {
  const offerOf = (offer: Offer): Offer => ({
    ...offer,
    moves: offer.moves.map(({ move, when }) => ({ move, when: when + shift })),
  });
  const rules = strategy.rules.map((rule) => ({ ...rule, when: rule.when + shift, offers: rule.offers.map(offerOf) }));
  return { ...strategy, rules };
}

function binds(formula: Formula, name: string): boolean {
  return isBinder(formula) && formula.name === name;
}
