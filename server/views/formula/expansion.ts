// ATL, CTL and common knowledge written out as fixpoints, in the notation of `.amc` files.
import { hasNotation, print, type Printed, quoted, term } from '../../../checker/logic/notation.js';
import type { Formula, FormulaId, Knowledge, Operator } from '../../../checker/model/formula.js';
import type { Model } from '../../../checker/model/model.js';
import { expand } from '../../../checker/operators/expansion.js';
import { commonKnowledge } from '../../../checker/operators/knowledge.js';
import { isTemporal, TEMPORAL } from '../../../checker/operators/temporal.js';
import { partsOf } from './locate.js';

/** Of a formula with more parts than this, only the outermost operator is expanded. */
const MOST_PARTS = 40;

/** Gives nothing if there is no operator to expand. */
export function expansion({ system, query: { formulas, fairness } }: Model, root: FormulaId): string | undefined {
  const all = partsOf(formulas, root).map((id) => formulas[id]);
  const isWhole = all.length <= MOST_PARTS;
  const forms = all.map((formula) => formOf(formula, Boolean(fairness?.length)));
  if (forms.includes('inexpressible') || !(isWhole ? forms : forms.slice(0, 1)).includes('abbreviation'))
    return undefined;
  // A new variable must not look like any word that is shown beside it.
  const names = freshNames(new Set(all.flatMap(({ text }) => text.split(/[^\p{L}\p{N}_]+/u))));

  const agents = system.agents.map(({ name }) => name);
  const apply = (operator: Operator, ...operands: Printed[]): Printed => print(operator, operands, agents);
  const and = (...operands: Printed[]): Printed => apply({ kind: 'and' }, ...operands);
  const or = (...operands: Printed[]): Printed => apply({ kind: 'or' }, ...operands);
  const write = (id: FormulaId): Printed => {
    const formula = formulas[id];
    const isQuoted = id !== root && (!isWhole || formula.condition !== undefined);
    if (isQuoted || !hasNotation(formula)) return quoted(formulas, id);
    if (formOf(formula, false) !== 'abbreviation') return print(formula, formula.operands.map(write), agents);

    const name = names.next().value;
    const operands = formula.operands.map(write);
    const fixpoint = (kind: 'mu' | 'nu') => (body: (variable: Printed) => Printed) =>
      apply({ kind, name }, body(term(name)));
    const logic = { and, or, mu: fixpoint('mu'), nu: fixpoint('nu') };
    if (isTemporal(formula)) {
      const next = (operand: Printed): Printed => apply({ ...formula, kind: 'next' }, operand);
      return expand(TEMPORAL[formula.kind].expansion, operands, { ...logic, next });
    }
    return commonKnowledge(operands[0], (fact) => apply({ ...(formula as Knowledge), mode: 'everyone' }, fact), logic);
  };
  return write(root).text;
}

/** Whether the outermost operator belongs to the fixpoint logic, stands for a formula of it, or neither. */
function formOf(formula: Formula, isUnderFairness: boolean): 'plain' | 'abbreviation' | 'inexpressible' {
  if (isTemporal(formula)) {
    // Fixpoints only bound what uniform strategies can do.
    if (formula.strategies || formula.window) return 'inexpressible';
    if (formula.kind === 'next') return 'plain';
    // Under fairness, no fixpoint over `[C]` says what `F` or `G` does.
    return isUnderFairness || formula.definition ? 'inexpressible' : 'abbreviation';
  }
  switch (formula.kind) {
    case 'knows':
      return formula.mode === 'common' ? 'abbreviation' : 'plain';
    case 'quantifier':
    case 'path':
    case 'with':
    case 'measure':
    case 'calculation':
    case 'threshold':
      return 'inexpressible';
    case 'atom':
    case 'variable':
    case 'not':
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
    case 'mu':
    case 'nu':
      return 'plain';
  }
}

function* freshNames(taken: Set<string>): Generator<string, never> {
  for (let round = 0; ; round++) {
    yield* ['X', 'Y', 'Z'].map((letter) => `${letter}${round || ''}`).filter((name) => !taken.has(name));
  }
}
