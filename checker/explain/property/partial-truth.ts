// What is certain of a formula while some of its parts are left open: Kleene's three values, for all states at once.
import { isConnective } from '../../model/formula-kinds.js';
import type { Formula, FormulaId } from '../../model/formula.js';
import { type StateSet, union } from '../models/explored-model.js';
import type { SolvedProperty } from './solved-property.js';

export interface PartialTruth {
  /** Where it holds, and where it fails, whatever the open parts are. */
  holds: StateSet;
  fails: StateSet;
  /** For a state in one of those, the parts that make it so. */
  decidedBy(state: number): FormulaId[];
}

export function certain(solved: SolvedProperty, id: FormulaId): PartialTruth {
  const holds = solved.statesIfDefined(id);
  return holds ? { holds, fails: holds.not(), decidedBy: () => [id] } : open(solved);
}

export function open({ explored }: SolvedProperty): PartialTruth {
  const none = explored.model.all.not();
  return { holds: none, fails: none, decidedBy: () => [] };
}

function not({ holds, fails, decidedBy }: PartialTruth): PartialTruth {
  return { holds: fails, fails: holds, decidedBy };
}

export function some(parts: PartialTruth[]): PartialTruth {
  const holds = parts.map((part) => part.holds).reduce(union);
  const fails = parts.map((part) => part.fails).reduce((a, b) => a.and(b));
  const decisive = (state: number): PartialTruth[] =>
    holds.has(state) ? parts.filter((part) => part.holds.has(state)) : parts;
  return { holds, fails, decidedBy: (state) => [...new Set(decisive(state).flatMap((part) => part.decidedBy(state)))] };
}

export function every(parts: PartialTruth[]): PartialTruth {
  return not(some(parts.map(not)));
}

/** Absent unless the formula is a connective. `truthOf` gives its operands. */
export function connected(formula: Formula, truthOf: (operand: FormulaId) => PartialTruth): PartialTruth | undefined {
  if (!isConnective(formula)) return undefined;
  const parts = formula.operands.map(truthOf);
  const [a, b] = parts;
  switch (formula.kind) {
    case 'with':
      return a;
    case 'not':
      return not(a);
    case 'and':
      return every(parts);
    case 'or':
      return some(parts);
    case 'implies':
      return some([not(a), b]);
    case 'iff':
      return some([every([a, b]), every([not(a), not(b)])]);
  }
}
