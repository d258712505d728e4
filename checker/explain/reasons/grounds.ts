// Why agents know something: what they see that gives it away.
import { Closure } from '../../logic/closure.js';
import { evaluate, isFault } from '../../model/evaluate.js';
import { ExpressionBuilder } from '../../model/expression-builder.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Formula, FormulaId, Knowledge } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import type { StateSet } from '../models/explored-model.js';
import { within } from '../property/optional-work.js';
import type { Ground } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { variablesIn } from '../states/variables.js';
import { observationsOf, observedValue, viewOfPool } from '../states/views.js';
import type { ExploredQuery } from '../models/explored-query.js';

const MOST_AGENTS = 4;
/** For leaving out what makes no difference, in the budget's units. Beyond it, the whole view is given. */
const WORK_ON_CLUES = 1e9;

/** For knowledge that holds in the state: a ground for each of the first agents, or one for all if they pool their views. */
export function groundsFor(solved: SolvedProperty, id: FormulaId, state: number): Ground[] {
  const { explored } = solved;
  const { model, query, space } = explored;
  const { mode, agents, operands } = query.formulas[id] as Knowledge;
  // What is common knowledge is true, and each agent knows that it is common knowledge.
  const fact = mode === 'common' ? id : operands[0];
  const truths = solved.statesWhere(fact).and(solved.statesWhere(operands[0]));
  const counterexamples = truths.not().and(solved.fair);
  const pools = mode === 'distributed' ? [agents] : agents.slice(0, MOST_AGENTS).map((agent) => [agent]);
  return pools.map((pool) => {
    const isNamed = space.system.dynamics.kind === 'table';
    const found = isNamed
      ? undefined
      : within(solved, WORK_ON_CLUES, () => cluesIn(explored, pool, state, counterexamples));
    const states = found?.states ?? model.lookingLike(pool, model.only(state));
    return {
      agents: pool.map((agent) => space.system.agents[agent].name),
      sees: found
        ? { values: found.clues.map(({ agent, observed }) => observedValue(explored, agent, observed, state)) }
        : viewOfPool(explored, pool, state),
      fact: explored.subformula(fact),
      states: states.and(solved.fair).select(0).total,
      variables: variablesIn(space.system.expressions, found?.clues.map(({ observed }) => observed) ?? []),
    };
  });
}

interface Clue {
  agent: number;
  observed: ExpressionId;
}

/** Observations that together rule out all the `counterexamples`, and of which none can be left out. `states` agree on them. */
function cluesIn(
  explored: ExploredQuery,
  pool: Coalition,
  state: number,
  counterexamples: StateSet,
): { clues: Clue[]; states: StateSet } | undefined {
  const { model, space, budget } = explored;
  const seen = pool.flatMap((agent) => observationsOf(space.system, agent).map((observed) => ({ agent, observed })));
  const agreeing = agreeingWith(explored, state, seen);
  if (!agreeing) return undefined;
  // By position, the states that agree on all the observations after it.
  const after = [model.all];
  for (const states of agreeing.slice(1).reverse()) after.unshift(states.and(after[0]));
  const found = { clues: [] as Clue[], states: model.all };
  seen.forEach((clue, at) => {
    budget.tick(100 + space.bound / 4);
    if (counterexamples.and(found.states).and(after[at]).isEmpty()) return;
    found.clues.push(clue);
    found.states = found.states.and(agreeing[at]);
  });
  return found;
}

/** For each observation, the states in which it has the value that it has in `state`. Absent if one has none there. */
function agreeingWith({ model, space, budget }: ExploredQuery, state: number, seen: Clue[]): StateSet[] | undefined {
  const { expressions, agents } = space.system;
  budget.tick(100 * expressions.length);
  const [builder, valuation] = [ExpressionBuilder.extending(expressions), space.states.valuation(state)];
  const formulas: Formula[] = [];
  for (const { agent, observed } of seen) {
    const value = evaluate(expressions, observed, valuation);
    if (isFault(value)) return undefined;
    const condition = builder.holds(builder.compare('==', observed, builder.constant(value)));
    formulas.push({ kind: 'atom', operands: [], condition, origin: agents[agent].origin, text: '' });
  }
  const closure = new Closure({ expressions: builder.expressions, formulas, properties: [] });
  const nodes = formulas.map((_, id) => closure.addPart(id));
  const solution = model.solve(closure);
  return nodes.map((node) => solution.valueOf(node));
}
