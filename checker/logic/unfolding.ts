// The product of a model and an automaton, as closure nodes: a few for each state of the automaton. Whatever solves or
// explains a nested fixpoint can then do so for any path formula.
import { admit } from '../automata/automaton.js';
import type { Budget } from '../base/budget.js';
import { type Problem, PropertyFault } from '../base/problem.js';
import type { StateProblem } from '../model/faults.js';
import type { Irregularity, Quantified } from '../model/formula.js';
import { type AutomatonTable, tabulate } from './automaton-table.js';
import type { Closure } from './closure.js';
import type { ClosureNode, NodeId, QuantifierNode, Spelling } from './nodes.js';

const MAX_LETTERS = 2 ** 16;

/** Refuses a quantifier with too many letters. Call it while looking for them, with the number found so far. */
export function admitLetters(closure: Closure, id: NodeId, count: number): void {
  if (count > MAX_LETTERS) blaming(closure, id, () => admit(count, MAX_LETTERS, 'letters'));
}

/**
 * Refuses a quantifier that rules out an irregularity which the model has. Call it before unfolding. `find` gives the
 * error for a state that has the irregularity, if there is one.
 */
export function admitModel(
  { query, sources }: Closure,
  id: NodeId,
  find: (irregularity: Irregularity, finding: StateProblem) => Problem | undefined,
): void {
  const { rulesOut = {}, origin } = query.formulas[sources[id].formula] as Quantified;
  for (const [irregularity, what] of Object.entries(rulesOut)) {
    const problem = find(irregularity as Irregularity, { code: 'unsupported', what, origin });
    if (problem) throw new PropertyFault(problem);
  }
}

/** Gives a quantifier its operand, unless it has one. `letters` are all that the model shows, in ascending order. */
export function unfold(closure: Closure, id: NodeId, letters: readonly Spelling[], budget: Budget): void {
  const quantifier = closure.nodes[id] as QuantifierNode;
  if (quantifier.unfolding) return;
  const { goal } = quantifier;
  const make = (): AutomatonTable => tabulate(goal, letters, goal.coalition.length === 0, budget);
  const table = budget.unbroken(() => blaming(closure, id, make));
  quantifier.operands.push(addNodes(closure, id, table));
  quantifier.unfolding = {
    letters: new Map(letters.map((letter, index) => [letter, index])),
    firstMemory: closure.memoryCount,
    obligations: table.obligations,
  };
  closure.memoryCount += table.rows.length;
}

/** A state reads a letter, a fixpoint gives the priority of that step, and a modality leads on to the next reading. */
function addNodes(closure: Closure, id: NodeId, { rows, options }: AutomatonTable): NodeId {
  const { goal, negated, unfair } = closure.nodes[id] as QuantifierNode;
  const add = (node: ClosureNode, memory?: number): NodeId => closure.addUnfolded(node, { quantifier: id, memory });
  const { coalition, profile } = goal;
  const enforces = (goal.modality === 'enforce') !== negated;

  const readings = rows.map((row) => add({ kind: 'read', quantifier: id, branches: row, operands: [] }));
  const moves = readings.map((reading, memory) => {
    const step = add({ kind: enforces ? 'enforce' : 'allow', coalition, profile, operands: [reading] }, memory);
    return unfair === undefined ? step : add({ kind: enforces ? 'or' : 'and', operands: [unfair, step] }, memory);
  });
  const fixpoints = rows.map(() => [] as NodeId[]);
  const choices = options.map((steps) => {
    const operands = steps.map(({ target, priority: own }) => {
      const priority = own + Number(negated);
      const kind = priority % 2 === 0 ? 'nu' : 'mu';
      return (fixpoints[target][priority] ??= add({ kind, priority, operands: [moves[target]] }, target));
    });
    return operands.length === 1 ? operands[0] : add({ kind: negated ? 'and' : 'or', operands });
  });

  // Each row comes to number the operands of its reading, in place of the options.
  const positions = new Int32Array(options.length);
  rows.forEach((row, state) => {
    const { operands } = closure.nodes[readings[state]];
    row.forEach((option, letter) => {
      if (operands[positions[option]] !== choices[option]) positions[option] = operands.push(choices[option]) - 1;
      row[letter] = positions[option];
    });
  });
  return readings[0];
}

/** Does the work, and points its refusal at the text of a node. An automaton or a search knows nothing of the text. */
export function blaming<Result>(closure: Closure, id: NodeId, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof PropertyFault)) throw thrown;
    const { origin } = closure.query.formulas[closure.sources[id].formula];
    throw new PropertyFault({ ...thrown.problems[0], origin: thrown.problems[0].origin ?? origin });
  }
}
