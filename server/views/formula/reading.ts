// A formula in words, as Markdown.
import type { Formula, FormulaId } from '../../../checker/logic/formula.js';
import type { Model } from '../../../checker/model/model.js';
import { abridge, code } from '../text.js';

/** Deeper parts are quoted: a sentence with more clauses is harder to read than the formula. */
const LEVELS_IN_WORDS = 3;
const MOST_LISTED = 4;

type Temporal = Extract<Formula, { modality: unknown }>;

export function reading(model: Model, id: FormulaId, level = 0): string {
  const formula = model.query.formulas[id];
  const isQuoted = level === LEVELS_IN_WORDS || (level > 0 && formula.condition !== undefined);
  if (formula.kind === 'variable' && level === 0) return `the state is in the fixpoint ${code(formula.name)}`;
  if (isQuoted || formula.operands.length === 0) return `${code(formula.text)} holds`;
  const isPrefix = formula.operands.length === 1;
  const parts = formula.operands.slice(0, MOST_LISTED).map((operand) => {
    const words = reading(model, operand, level + 1);
    const part = model.query.formulas[operand];
    const isClause = level + 1 < LEVELS_IN_WORDS && part.condition === undefined && part.operands.length > 0;
    return isClause && (!isPrefix || part.operands.length > 1) ? `(${words})` : words;
  });
  const [first, second] = parts;
  switch (formula.kind) {
    case 'not':
      return `it is not the case that ${first}`;
    case 'and':
    case 'or':
      if (formula.operands.length > parts.length) parts.push(`${formula.operands.length - parts.length} more`);
      return parts.join(` ${formula.kind} `);
    case 'implies':
      return `if ${first}, then ${second}`;
    case 'iff':
      return `${first} exactly if ${second}`;
    case 'mu':
      return `${first}, where ${code(formula.name)} stands for all this again, finitely often (least fixpoint)`;
    case 'nu':
      return `${first}, where ${code(formula.name)} stands for all this again, maybe for ever (greatest fixpoint)`;
    default:
      return `${ability(model, formula as Temporal)} ${course(formula as Temporal, first, second)}`;
  }
}

function ability({ system }: Model, { modality, coalition }: Temporal): string {
  if (coalition.length === 0) return modality === 'enforce' ? 'on every path,' : 'on some path,';
  const names = abridge(
    coalition.map((agent) => code(system.agents[agent].name)),
    MOST_LISTED,
  );
  const who = coalition.length > 1 ? `${names} together` : names;
  return `${who} ${modality === 'enforce' ? 'can enforce' : 'cannot prevent'} that`;
}

function course({ kind }: Temporal, first: string, second: string): string {
  switch (kind) {
    case 'next':
      return `in the next state ${first}`;
    case 'eventually':
      return `eventually ${first}`;
    case 'always':
      return `always ${first}`;
    case 'until':
      return `eventually ${second}, and until then ${first}`;
    case 'weak-until':
      return `${first} until ${second}, or else for ever`;
    case 'release':
      return `${second} up to and including a state where ${first}, or else for ever`;
  }
}
