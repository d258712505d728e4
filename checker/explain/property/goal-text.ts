// Parts of a goal in the user's own formulas. What was never written, such as a normal form, is put in words round them.
import { isLeaf, type Ltl, operandsOf } from '../../automata/ltl.js';
import type { WrittenGoal } from '../../logic/goal.js';
import { negation, phrase, type Printed, quoted, term, textAt } from '../../logic/notation.js';
import type { Formula, FormulaId } from '../../model/formula.js';
import { isTemporal, TEMPORAL } from '../../operators/temporal.js';

/** A comparison needs no brackets after a temporal operator, as in `F n == 2`. */
export function asOperand(formulas: readonly Formula[], id: FormulaId): Printed {
  const { kind, text } = formulas[id];
  return kind === 'atom' ? term(text) : quoted(formulas, id);
}

/** `p and (F q)`. */
export function inWords(word: string, parts: readonly Printed[]): Printed {
  return parts.length === 1 ? parts[0] : phrase(parts.map(bracketed).join(` ${word} `));
}

export function bracketed(part: Printed): string {
  return textAt('prefix', part);
}

/** The formula of a goal, or of what is left of it. */
export function printLtl(formulas: readonly Formula[], goal: WrittenGoal, formula: Ltl): Printed {
  if (formula.kind === 'atom') {
    return formula.isNegated ? negation(quoted(formulas, formula.atom)) : asOperand(formulas, formula.atom);
  }
  if (isLeaf(formula)) return term(formula.kind);
  const [own, opposite] = [formula, formula.negation].map((each) => goal.written?.get(each));
  if (own !== undefined) return quoted(formulas, own);
  if (opposite !== undefined) return negation(quoted(formulas, opposite));

  const printed = (part: Ltl): Printed => printLtl(formulas, goal, part);
  const operand = (part: Ltl): string => bracketed(printed(part));
  if (!isTemporal(formula)) {
    const run = runOf(formula);
    if (!run) return inWords(formula.kind, formula.operands.map(printed));
    const repeated = bracketed(inWords(formula.kind, run.parts.map(printed)));
    return phrase(`${repeated} ${formula.kind === 'or' ? 'within' : 'now and for'} ${run.steps} steps`);
  }
  if (formula.kind === 'eventually' && formula.operand.kind === 'always')
    return phrase(`${operand(formula.operand.operand.negation)} only finitely often`);
  if (formula.kind === 'always' && formula.operand.kind === 'eventually')
    return phrase(`${operand(formula.operand.operand)} again and again`);
  const [first, second] = operandsOf(formula).map(operand);
  return phrase(TEMPORAL[formula.kind].phrase(first, second));
}

/** What is left of `F<=k` or `G<=k` is written out: the same `parts` now, and again in each of two or more `steps`. */
function runOf({ kind, operands }: Extract<Ltl, { kind: 'and' | 'or' }>): { parts: Ltl[]; steps: number } | undefined {
  for (const later of operands) {
    const parts = operands.filter((operand) => operand !== later);
    let rest: readonly Ltl[] = [later];
    for (let steps = 1; rest.length === 1 && rest[0].kind === 'next'; steps++) {
      const next: Ltl = rest[0].operand;
      const members = next.kind === kind ? operandsOf(next) : [next];
      if (!parts.every((part) => members.includes(part))) break;
      rest = members.filter((member) => !parts.includes(member));
      if (rest.length === 0 && steps > 1) return { parts, steps };
    }
  }
  return undefined;
}
