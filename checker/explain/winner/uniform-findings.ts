// What settles a quantifier over uniform strategies in a state: a plan, or an obstacle.
import type { Ability, Obstacle, Plan } from '../../engines/uniform/ability.js';
import { type FormulaId } from '../../model/formula.js';
import { within } from '../property/optional-work.js';
import { SolvedProperty } from '../property/solved-property.js';
import type { NodeId } from '../../logic/nodes.js';
import { isCoalitional } from '../../model/formula-kinds.js';
import { type Exchange, exchangesIn } from '../../strategies/exchanges.js';
import { ExploredQuery } from '../models/explored-query.js';

/** Neither is needed for the verdict, and each is a hard search of its own. In the budget's units. */
const WORK = { onePlanForAll: 5e8, obstacle: 5e9 };

export type UniformFinding = { ability: Ability } & (({ kind: 'plan' } & Plan) | Obstacle);

const known = new WeakMap<SolvedProperty, Map<string, UniformFinding | undefined>>();

/** Absent for any other formula, and where the search for it gives up. */
export function findingIn(solved: SolvedProperty, formula: FormulaId, state: number): UniformFinding | undefined {
  const [findings, key] = [known.get(solved) ?? new Map<string, UniformFinding | undefined>(), `${formula} ${state}`];
  if (!findings.has(key)) known.set(solved, findings.set(key, find(solved, formula, state)));
  return findings.get(key);
}

function find(solved: SolvedProperty, id: FormulaId, state: number): UniformFinding | undefined {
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
function findingForWhole(solved: SolvedProperty): UniformFinding | undefined {
  const { closure, root } = solved;
  if (closure.nodes[root].kind !== 'uniform') return undefined;
  return findingIn(solved, closure.sources[root].formula, solved.listedStarts[0]);
}

/** The plan with which the winner of a uniform node goes on from a state, if she is the coalition. */
export function planAt(solved: SolvedProperty, id: NodeId, state: number): (UniformFinding & Plan) | undefined {
  if (solved.closure.nodes[id].kind !== 'uniform') return undefined;
  // The starts of a whole property share one plan where they can, and that is the one to be shown.
  const whole = id === solved.root ? findingForWhole(solved) : undefined;
  const isShared = whole?.kind === 'plan' && coversStarts(solved, whole);
  const finding = isShared ? whole : findingIn(solved, solved.closure.sources[id].formula, state);
  return finding?.kind === 'plan' ? finding : undefined;
}

export function coversStarts({ listedStarts }: SolvedProperty, { starts }: Plan): boolean {
  const covered = new Set(starts);
  return listedStarts.every((start) => covered.has(start));
}

/** The plan's move in a state where it is played, and where that may lead. */
export function exchangeUnder({ ability, strategy }: UniformFinding & Plan, state: number): Exchange | undefined {
  const { coalition } = ability.node.goal;
  const turn = { stage: ability.monitor.firstStage, coalition };
  const exchanges = exchangesIn(ability.arena.space, state, { coalition, isReply: false }, () =>
    strategy.move(strategy.first(state), state, turn),
  );
  return typeof exchanges === 'string' ? undefined : exchanges[0];
}

const readings = new WeakMap<UniformFinding, SolvedProperty | undefined>();

/** Where a coalition loses even if it sees everything, that game has the counter-strategy. */
export function seeingEverything(solved: SolvedProperty, id: FormulaId, state: number): SolvedProperty | undefined {
  const { model, query } = solved.explored;
  const finding = findingIn(solved, id, state);
  if (finding?.kind !== 'perfect-information') return undefined;
  if (!readings.has(finding)) {
    const formulas = query.formulas.map((each, at) => (at === id ? { ...each, strategies: undefined } : each));
    const plain = new SolvedProperty(new ExploredQuery(model, { ...query, formulas }), id, model.only(finding.state));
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
