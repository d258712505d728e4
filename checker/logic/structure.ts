import { isPathFormula, isQuantifier, isBinder } from '../model/formula-kinds.js';
import type { Formula, FormulaId } from '../model/formula.js';

export interface Structure {
  /** This number is equal for formulas that are written alike, wherever they stand. */
  identity: number;
  freeVariables: ReadonlySet<string>;
  /** Whether the formula holds of paths, and so has no value in a state. */
  isPath: boolean;
}

const NONE: ReadonlySet<string> = new Set();

const described = new WeakMap<readonly Formula[], Structure[]>();

export function describeStructure(formulas: readonly Formula[]): Structure[] {
  const known = described.get(formulas);
  if (known) return known;
  const identities = new Map<string, number>();
  const structures: Structure[] = [];
  for (const formula of formulas) {
    const parts = formula.operands.map((operand) => structures[operand]);
    const key = `${head(formula)} ${parts.map((part) => part.identity).join()}`;
    const identity = identities.get(key) ?? identities.size;
    identities.set(key, identity);
    const isPath = isPathFormula(
      formula,
      parts.some((part) => part.isPath),
    );
    structures.push({ identity, freeVariables: freeVariables(formula, parts), isPath });
  }
  described.set(formulas, structures);
  return structures;
}

/** The roots and all their subformulas, outer ones first. */
export function partsOf(formulas: readonly Formula[], roots: readonly FormulaId[]): FormulaId[] {
  const parts = [...roots];
  for (const id of parts) for (const operand of formulas[id].operands) parts.push(operand);
  return parts;
}

export function hasUniformReading(formula: Formula): boolean {
  return isQuantifier(formula) && formula.strategies !== undefined;
}

/** All that sets a formula apart from another with the same operands. Whatever is left out here, the closure confuses. */
function head(formula: Formula): string {
  if (formula.condition !== undefined) return `condition ${formula.condition}`;
  if (isQuantifier(formula)) {
    const { kind, modality, coalition, strategies, isPerfectMeant, profile } = formula;
    const proviso = kind === 'quantifier' ? formula.rulesOut : [formula.definition, formula.window];
    return JSON.stringify([kind, modality, coalition, strategies, isPerfectMeant, profile, proviso]);
  }
  switch (formula.kind) {
    case 'knows':
      return `knows ${formula.mode} [${formula.agents.join()}]`;
    case 'variable':
    case 'mu':
    case 'nu':
      return `${formula.kind} ${JSON.stringify(formula.name)}`;
    case 'path':
      return `path ${formula.operator} ${JSON.stringify(formula.window)}`;
    case 'with':
      return `with ${formula.follows}`;
    case 'measure': {
      const { measure, modality, coalition, profile } = formula;
      const gathered = measure === 'expected' && formula.gathered;
      return JSON.stringify([measure, modality, coalition, profile, 'cost' in formula && formula.cost, gathered]);
    }
    case 'calculation': {
      const detail = formula.operator === 'amount' ? formula.amount : formula.operator === 'aggregate' && formula.by;
      return JSON.stringify([formula.operator, detail], (_, value) => (typeof value === 'bigint' ? `${value}` : value));
    }
    case 'threshold':
      return `${formula.comparison} ${formula.bound.numerator}/${formula.bound.denominator}`;
    case 'atom':
    case 'not':
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
      return formula.kind;
  }
}

function freeVariables(formula: Formula, parts: Structure[]): ReadonlySet<string> {
  if (formula.kind === 'variable') return new Set([formula.name]);
  const bound = isBinder(formula) ? formula.name : undefined;
  const names = parts.flatMap((part) => [...part.freeVariables]).filter((name) => name !== bound);
  return names.length > 0 ? new Set(names) : NONE;
}
