// Whose the variables are, and which of them a property is about.
import type { ShownVariable } from '../../base/state-tables.js';
import { partsOf } from '../../logic/structure.js';
import { cone, type Expression, type ExpressionId } from '../../model/expression.js';
import type { FormulaId } from '../../model/formula.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { Reason } from '../questions.js';

/** So many initial states are compared from either end of their list. */
const INITIAL_STATES_COMPARED = 64;

const variedInitially = new WeakMap<ExploredQuery, Set<number>>();

/** Those matter that `formula` reads, and those that give away what is known in `reasons`. None does without a formula. */
export function shownVariables(explored: ExploredQuery, formula?: FormulaId, reasons: Reason[] = []): ShownVariable[] {
  const { system } = explored.space;
  const { formulas, expressions } = explored.query;
  if (system.dynamics.kind === 'table') return [];
  const agents = new Set(system.agents.map(({ name }) => name));
  const conditions = partsOf(formulas, formula === undefined ? [] : [formula]).flatMap(
    (id) => formulas[id].condition ?? [],
  );
  const mattering = new Set([...variablesIn(expressions, conditions), ...reasons.flatMap(variablesGivingAway)]);
  const varied = variedInitially.get(explored) ?? differingInitially(explored);
  variedInitially.set(explored, varied);
  return system.variables.map(({ name, group = '', isBookkeeping = false }, index) => ({
    name,
    ...(agents.has(group) && name.startsWith(`${group}.`)
      ? { agent: group, shortName: name.slice(group.length + 1) }
      : { shortName: name }),
    matters: mattering.has(index),
    variesInitially: varied.has(index),
    isBookkeeping,
  }));
}

/** In the order of their declaration. */
export function variablesIn(expressions: readonly Expression[], roots: readonly ExpressionId[]): number[] {
  const leaves = cone(expressions, roots).filter((id) => expressions[id].operator === 'variable');
  return leaves.map((id) => expressions[id].value).sort((a, b) => a - b);
}

function variablesGivingAway({ grounds = [], parts, settledBy = [] }: Reason): number[] {
  return [...grounds.flatMap(({ variables }) => variables), ...[...parts, ...settledBy].flatMap(variablesGivingAway)];
}

function differingInitially({ model, space }: ExploredQuery): Set<number> {
  const { items, total } = model.initial.select(INITIAL_STATES_COMPARED);
  const offset = Math.min(Number(total), Number.MAX_SAFE_INTEGER) - INITIAL_STATES_COMPARED;
  const last = offset > 0 ? model.initial.select(INITIAL_STATES_COMPARED, offset).items : [];
  const [first, ...others] = [...items, ...last].map((state) => space.states.valuation(state));
  return new Set([...first.keys()].filter((index) => others.some((other) => other[index] !== first[index])));
}
