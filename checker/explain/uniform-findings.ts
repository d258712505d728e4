// What settles a quantifier over uniform strategies in a state: a plan, or an obstacle.
import type { Ability, Obstacle, Plan } from '../engines/uniform/ability.js';
import { isCoalitional } from '../model/formula-kinds.js';
import { type FormulaId } from '../model/formula.js';
import { moveName } from '../model/names.js';
import { Explainer } from './explainer.js';
import { Encounter } from './moves.js';
import { within } from './optional-work.js';
import type { JointMove, StateKey, StrategyEntry } from './questions.js';
import { SolvedProperty } from './solved-property.js';

/** Neither is needed for the verdict, and each is a hard search of its own. In the budget's units. */
const WORK = { onePlanForAll: 5e8, obstacle: 5e9 };

export type Finding = { ability: Ability } & (({ kind: 'plan' } & Plan) | Obstacle);

const known = new WeakMap<SolvedProperty, Map<string, Finding | undefined>>();

/** Absent for any other formula, and where the search for it gives up. */
export function findingIn(solved: SolvedProperty, formula: FormulaId, state: number): Finding | undefined {
  const [findings, key] = [known.get(solved) ?? new Map<string, Finding | undefined>(), `${formula} ${state}`];
  if (!findings.has(key)) known.set(solved, findings.set(key, find(solved, formula, state)));
  return findings.get(key);
}

function find(solved: SolvedProperty, id: FormulaId, state: number): Finding | undefined {
  const formula = solved.closure.query.formulas[id];
  if (!isCoalitional(formula) || !formula.strategies || !solved.isFair(state)) return undefined;
  const ability = solved.abilityFor(id);
  // A language's own definition may add a demand that the strategy has no part in.
  if (ability?.isAbleIn(state) !== (solved.truthOf(id)(state) === (formula.modality === 'enforce'))) return undefined;
  if (!ability.isAbleIn(state)) {
    const obstacle = within(solved, WORK.obstacle, () => ability.obstacleIn(state));
    return obstacle && { ability, ...obstacle };
  }
  const starts = solved.starts.has(state) ? [...solved.listedStarts].filter((each) => ability.isAbleIn(each)) : [];
  const shared = starts.length > 1 ? within(solved, WORK.onePlanForAll, () => ability.planForAll(starts)) : undefined;
  return { ability, kind: 'plan', ...(shared ?? (ability.planFor(state) as Plan)) };
}

/** For a property that is one such quantifier, or its negation. */
function findingForWhole(solved: SolvedProperty): Finding | undefined {
  const { closure, root } = solved;
  if (closure.nodes[root].kind !== 'uniform') return undefined;
  return findingIn(solved, closure.sources[root].formula, solved.listedStarts[0]);
}

/** The plan for a whole property, state by state. */
export function* plannedEntries(solved: SolvedProperty, states?: StateKey[]): Generator<StrategyEntry> {
  const { explainer, closure, root } = solved;
  const finding = findingForWhole(solved);
  if (finding?.kind !== 'plan') return;
  const wanted = states && new Set(states.map((key) => explainer.stateFor(key)));
  for (const state of finding.played) {
    if (wanted?.has(state) === false) continue;
    yield {
      state: explainer.describe(state),
      subformula: explainer.subformula(closure.sources[root].formula),
      moves: movesUnder(explainer, finding, state),
      leadsTo: targetsUnder(explainer, finding, state).map((target) => explainer.keyOf(target)),
    };
  }
}

function movesUnder({ space: { system } }: Explainer, { ability, strategy }: Finding & Plan, state: number): JointMove {
  return ability.node.goal.coalition.map((agent) => ({
    agent: system.agents[agent].name,
    move: moveName(system, agent, strategy(agent, state)),
  }));
}

/** Where a step may lead while the coalition follows its plan. */
export function targetsUnder(explainer: Explainer, plan: Finding & Plan, state: number): number[] {
  const encounter = new Encounter(explainer, state, plan.ability.node.goal.coalition);
  const jointMove = encounter.coalition.numberOf(movesUnder(explainer, plan, state));
  const replies = Array.from({ length: encounter.others.count }, (_, reply) => encounter.outcomes(jointMove, reply));
  explainer.budget.tick(1000 + 100 * replies.length);
  return [...new Set(replies.flat())];
}

const readings = new WeakMap<Finding, SolvedProperty | undefined>();

/** Where a coalition loses even if it sees everything, that game has the counter-strategy. */
export function seeingEverything(solved: SolvedProperty, id: FormulaId, state: number): SolvedProperty | undefined {
  const { model, query } = solved.explainer;
  const finding = findingIn(solved, id, state);
  if (finding?.kind !== 'perfect-information') return undefined;
  if (!readings.has(finding)) {
    const formulas = query.formulas.map((each, at) => (at === id ? { ...each, strategies: undefined } : each));
    const plain = new SolvedProperty(new Explainer(model, { ...query, formulas }), id, model.only(finding.state));
    readings.set(finding, plain.holds === solved.truthOf(id)(state) ? plain : undefined);
  }
  return readings.get(finding);
}

/** That game, for a property that is one such quantifier, or its negation. */
export function lostWithPerfectInformation(solved: SolvedProperty): SolvedProperty | undefined {
  const { closure, root } = solved;
  if (closure.nodes[root].kind !== 'uniform') return undefined;
  return seeingEverything(solved, closure.sources[root].formula, solved.listedStarts[0]);
}
