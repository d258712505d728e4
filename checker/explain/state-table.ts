// The states as rows, each with its variables and with what some formulas come to there.
import { boundedNumber } from '../base/numbers.js';
import { type FormulaId, isNumber } from '../model/formula.js';
import { valueName } from '../model/names.js';
import { Explainer } from './explainer.js';
import type { StateSet } from './models/explored-model.js';
import type { Answer, Question, Sample, StateValue, TableOrder } from './questions.js';

export function listRows(explainer: Explainer, question: Question<'table'>): Answer<'table'> {
  const { formulas, filter, order, offset, limit } = question;
  const { model, budget, space } = explainer;
  const sieve = filter && new Explainer(model, filter).solve(0);
  const passing = sieve?.statesWhere(sieve.formula) ?? model.all;
  const columns = formulas.map((formula) => columnOf(explainer, formula));
  const variables = space.system.dynamics.kind === 'table' ? [] : space.system.variables;
  const { items, total } = order ? selectInOrder(explainer, passing, order, question) : passing.select(limit, offset);
  const rows = items.map((state) => {
    const valuation = space.states.valuation(state);
    const values = variables.map((variable, index) => valueName(variable, valuation[index]));
    budget.tick(200);
    return { state: explainer.describe(state), values, cells: columns.map((valueIn) => valueIn(state)) };
  });
  return { variables: variables.map(({ name }) => name), rows: { items: rows, total } };
}

function columnOf(explainer: Explainer, formula: FormulaId): (state: number) => StateValue {
  if (!isNumber(explainer.query.formulas, formula)) return explainer.truthOf(formula);
  const measurement = explainer.measurementOf(formula);
  return (state) => boundedNumber(measurement.boundsIn(state));
}

/** States with the same number keep their order, in which the initial ones come first. */
function selectInOrder(
  explainer: Explainer,
  states: StateSet,
  { formula, isDescending }: TableOrder,
  { offset, limit }: Question<'table'>,
): Sample<number> {
  const measurement = explainer.measurementOf(formula);
  const { items, total } = states.select(Infinity);
  const sign = isDescending ? -1 : 1;
  const keys = Float64Array.from(
    items,
    (state) => sign * Math.min(Number.MAX_VALUE, measurement.boundsIn(state).lower),
  );
  const places = Int32Array.from(items.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
  explainer.budget.tick(200 * items.length);
  return { items: Array.from(places.subarray(offset, offset + limit), (place) => items[place]), total };
}
