// The values behind a condition that has no parts to explain it.
import { evaluate, isFault } from '../../model/evaluate.js';
import type { FormulaId } from '../../model/formula.js';
import { valueName } from '../../model/names.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { ShownValue } from '../questions.js';
import { variablesIn } from '../states/variables.js';

/** A label that reads more is not explained by a list of them. */
const MOST_VARIABLES = 6;

/** The sides of a comparison or, for any other atom, the variables that it reads. What its text says already is left out. */
export function valuesBehind(explored: ExploredQuery, id: FormulaId, state: number, holds: boolean): ShownValue[] {
  const { formulas, expressions } = explored.query;
  const { system, states } = explored.space;
  const atom = formulas[id];
  if (atom.kind !== 'atom' || atom.condition === undefined || atom.isSkipped) return [];
  const valuation = states.valuation(state);
  if (!atom.sides) {
    const read = holds || system.dynamics.kind === 'table' ? [] : variablesIn(expressions, [atom.condition]);
    if (read.length > MOST_VARIABLES) return [];
    return read
      .map((at) => ({ text: system.variables[at].name, value: valueName(system.variables[at], valuation[at]) }))
      .filter(({ text }) => !reads(atom.text, text));
  }
  const sides = atom.sides.flatMap(({ text, expression, valueNames }) => {
    const value = evaluate(expressions, expression, valuation);
    return isFault(value) ? [] : [{ text, value: valueNames?.[value] ?? `${value}` }];
  });
  const telling = sides.filter(({ text, value }) => !reads(text, value));
  // That `x == 3` holds says all there is to say of `x`.
  const isEquality = sides.length === 2 && expressions[atom.condition].operator === 'equal';
  return holds && isEquality && telling.length === 1 ? [] : telling;
}

/** However the user has spaced it. */
function reads(written: string, word: string): boolean {
  return written.replaceAll(' ', '') === word;
}
