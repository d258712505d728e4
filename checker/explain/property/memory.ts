// What a strategy for a path formula remembers: the state of its automaton, told by what is still owed.
import type { Obligations } from '../../automata/automaton.js';
import type { Ltl } from '../../automata/ltl.js';
import type { Closure } from '../../logic/closure.js';
import type { WrittenGoal } from '../../logic/goal.js';
import type { NodeId, Place, QuantifierNode, Unfolding } from '../../logic/nodes.js';
import type { Formula } from '../../model/formula.js';
import { printLtl } from './goal-text.js';
import type { Memory } from '../questions.js';

/** Many entries of a strategy have one memory. */
const described = new WeakMap<Place, Memory>();

/** Absent unless the node stands for a state of an automaton. */
export function memoryAt(closure: Closure, id: NodeId): Memory | undefined {
  const place = closure.places.get(id);
  if (place?.memory === undefined) return undefined;
  if (!described.has(place)) described.set(place, describe(closure, place.quantifier, place.memory));
  return described.get(place);
}

/** Whether it no longer matters how the path goes on. */
export function isSettled({ owes, standing, isMissed }: Memory): boolean {
  return isMissed || owes.length + standing.length === 0;
}

function describe(closure: Closure, quantifier: NodeId, state: number): Memory {
  const { goal, unfolding } = closure.nodes[quantifier] as QuantifierNode;
  const { obligations, firstMemory } = unfolding as Unfolding;
  return memoryOwing(closure.query.formulas, goal, obligations(state), firstMemory + state);
}

export function memoryOwing(all: Formula[], goal: WrittenGoal, { owed, awaited }: Obligations, id: number): Memory {
  const conjuncts = goal.formula.kind === 'and' ? goal.formula.operands : [goal.formula];
  const isStanding = (formula: Ltl): boolean => formula.isUniversal && conjuncts.includes(formula);
  // Of `!request | F answer`, it is the answer that is awaited, and only once it has been asked for.
  const pending = (formula: Ltl): readonly Ltl[] =>
    formula.kind === 'or' ? formula.operands.filter((operand) => owed.includes(operand)) : [formula];
  const texts = (formulas: Ltl[]): string[] => formulas.map((formula) => printLtl(all, goal, formula).text);
  return {
    id,
    owes: texts(owed.filter((formula) => !isStanding(formula))),
    standing: texts(owed.filter(isStanding)),
    awaits: texts(awaited.flatMap(pending)),
    isMissed: owed.includes(goal.ltl.false),
  };
}
