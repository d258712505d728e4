// Writes formulas in the notation of `.amc` files, with the brackets that its precedence calls for.
import { isConnective } from '../model/formula-kinds.js';
import type { Formula, FormulaId, FormulaShape, Operator, Reading } from '../model/formula.js';
import { KNOWS, KNOWLEDGE } from '../operators/knowledge.js';
import { isTemporal, TEMPORAL } from '../operators/temporal.js';

/** The levels of precedence, loosest first. */
const LEVELS = ['fixpoint', 'iff', 'implies', 'or', 'and', 'prefix'] as const;
export type Level = (typeof LEVELS)[number];

/** A formula's text, and how tightly its outermost operator binds. */
export interface Printed {
  text: string;
  level: Level;
}

/** A name, or anything else that never needs brackets. */
export function term(text: string): Printed {
  return { text, level: 'prefix' };
}

/** Words, or text of unknown precedence, which always get brackets as an operand. */
export function phrase(text: string): Printed {
  return { text, level: 'fixpoint' };
}

/** Whether the formula is seen as one without brackets, as `p[2]` is and `n == 2` is not. */
export function isTerm(formula: Formula): boolean {
  return formula.kind === 'variable' || (formula.kind === 'atom' && !formula.isCompound);
}

/** The user's own text. Its language has a precedence of its own, so only terms and negations stay bare. */
export function quoted(formulas: readonly Formula[], id: FormulaId): Printed {
  let inner = formulas[id];
  while (inner.kind === 'not') inner = formulas[inner.operands[0]];
  // A connective can stand under a negation only in brackets. Anything else may reach further to the right.
  const isClosed = isTerm(inner) || (inner !== formulas[id] && isConnective(inner));
  return (isClosed ? term : phrase)(formulas[id].text);
}

/** Gives the text, in brackets if it binds more loosely than `level`. */
export function textAt(level: Level, printed: Printed): string {
  return LEVELS.indexOf(printed.level) < LEVELS.indexOf(level) ? `(${printed.text})` : printed.text;
}

export function negation(operand: Printed): Printed {
  return term(`!${textAt('prefix', operand)}`);
}

/** What follows the brackets of a quantifier: `_ir`, `_ior`, `_IR` or nothing. */
function subscript({ strategies, isPerfectMeant }: Reading): string {
  if (strategies) return `_${strategies}`;
  return isPerfectMeant ? '_IR' : '';
}

/** Whether `print` can write the formula's outermost operator. */
export function hasNotation(formula: FormulaShape): formula is FormulaShape & Operator {
  if (['atom', 'variable', 'with', 'measure', 'calculation', 'threshold'].includes(formula.kind)) return false;
  if (!('window' in formula) || !formula.window) return true;
  const { first, last } = formula.window;
  return first === 0 && last < Infinity && formula.operands.length === 1;
}

/** Applies an operator to its operands. */
export function print(operator: Operator, operands: readonly Printed[], agentNames: readonly string[] = []): Printed {
  const joined = (symbol: string, first: Level, rest = first): string =>
    operands.map((operand, position) => textAt(position === 0 ? first : rest, operand)).join(` ${symbol} `);
  const prefixed = (prefix: string): Printed => term(`${prefix} ${textAt('prefix', operands[0])}`);
  const namesOf = (agents: readonly number[]): string => agents.map((agent) => agentNames[agent]).join(', ');
  if (isTemporal(operator)) {
    if (operator.kind === 'next' && !operator.strategies) {
      const members = namesOf(operator.coalition);
      return prefixed(operator.modality === 'enforce' ? `[${members}]` : `<${members}>`);
    }
    const path = print({ kind: 'path', operator: operator.kind, window: operator.window }, operands);
    return print({ ...operator, kind: 'quantifier' }, [path], agentNames);
  }
  switch (operator.kind) {
    case 'not':
      return negation(operands[0]);
    case 'and':
      return { level: 'and', text: joined('&', 'and') };
    case 'or':
      return { level: 'or', text: joined('|', 'or') };
    case 'implies':
      return { level: 'implies', text: joined('->', 'or', 'implies') };
    case 'iff':
      return { level: 'iff', text: joined('<->', 'iff', 'implies') };
    case 'mu':
    case 'nu':
      return { level: 'fixpoint', text: `${operator.kind} ${operator.name}. ${operands[0].text}` };
    case 'knows': {
      const { mode, agents } = operator;
      return prefixed(
        `${agents.length === 1 && mode !== 'common' ? KNOWS : KNOWLEDGE[mode].spelling}{${namesOf(agents)}}`,
      );
    }
    case 'path': {
      const { spelling, arity } = TEMPORAL[operator.operator];
      const bound = operator.window ? `<=${operator.window.last}` : '';
      return arity === 1 ? prefixed(spelling + bound) : term(`(${joined(spelling, 'iff')})`);
    }
    case 'quantifier': {
      const members = namesOf(operator.coalition);
      return prefixed((operator.modality === 'enforce' ? `<<${members}>>` : `[[${members}]]`) + subscript(operator));
    }
  }
}
