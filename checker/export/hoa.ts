import { writeHoa } from '../automata/hoa.js';
import type { Ltl } from '../automata/ltl.js';
import { substitute } from '../automata/rewriting.js';
import { wholeAutomaton } from '../automata/whole-automaton.js';
import type { Budget } from '../base/budget.js';
import { error, Refusal } from '../base/problem.js';
import { writtenPath } from '../logic/goal.js';
import { isQuantifier } from '../model/formula-kinds.js';
import { type Property, type Query, underWith } from '../model/formula.js';

/** The lines of a parity automaton for the path formula under the property's outermost quantifier. */
export function exportHoa(query: Query, property: Property, budget: Budget): string[] {
  const outermost = query.formulas[underWith(query.formulas, property.formula)];
  if (!isQuantifier(outermost)) {
    const problem = `'${property.name}' has no automaton, since it is not one quantifier over a path formula.`;
    throw new Refusal(error('usage', `${problem} Give such a part of it with --formula.`, outermost.origin));
  }
  const { ltl, formula, atoms } = writtenPath(query, outermost);
  atoms.sort((a, b) => a - b);
  const numbers = new Map(atoms.map((id, number) => [id, number]));
  const renumbered = (part: Ltl): Ltl | undefined => {
    if (part.kind !== 'atom') return undefined;
    const atom = ltl.atom(numbers.get(part.atom)!);
    return part.isNegated ? atom.negation : atom;
  };
  const automaton = wholeAutomaton(ltl, substitute(ltl, formula, renumbered, budget), budget);
  return writeHoa(automaton, property.name, distinct(atoms.map((id) => query.formulas[id].text)));
}

/** Numbers the texts that read alike, as long formulas may once they are cut short. */
function distinct(texts: string[]): string[] {
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return count === 1 ? text : `${text} #${count}`;
  });
}
