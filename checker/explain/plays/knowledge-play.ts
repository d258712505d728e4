// Where knowledge decides a goal: a play that the winner can bring about, up to a state in which it does.
import { isEpistemic, isModal } from '../../logic/nodes.js';
import type { FormulaId } from '../../model/formula.js';
import { shortestPath } from '../../space/paths.js';
import { type KnowledgeGoal, knowledgeGoals, speaksOfKnowledge } from '../reasons/knowledge-goals.js';
import { within } from '../property/optional-work.js';
import { PathSearch } from './path-search.js';
import type { KnowledgePlay, Reason, Summary, Trace } from '../questions.js';
import { reasonFor } from '../reasons/reasons.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { stepsAlong, stepsOfPlay, stepWith } from './trace.js';
import { exchangeUnder, findingIn, seeingEverything, type UniformFinding } from '../winner/uniform-findings.js';
import type { Plan } from '../../engines/uniform/ability.js';
import { grandMoveOf } from '../../strategies/exchanges.js';
import type { ExploredQuery } from '../models/explored-query.js';
import { shownWinner, exchangesAt } from './shown-winner.js';

/** In the budget's units. */
const WORK = { inAll: 5e9, breadthFirst: 2e7 };

interface Found {
  steps: Trace['steps'];
  goal: KnowledgeGoal;
}

/** Absent if the rest of the summary speaks of knowledge already, and if none decides a goal where play can be followed. */
export function knowledgePlay(
  solved: SolvedProperty,
  { reason, trace, uniform = [] }: Pick<Summary, 'reason' | 'trace' | 'uniform'>,
): KnowledgePlay | undefined {
  const { explored } = solved;
  if (solved.isVacuous || !speaksOfKnowledge(solved)) return undefined;
  if (explainsKnowledge(reason) || (trace?.finally && explainsKnowledge(trace.finally))) return undefined;
  return within(solved, WORK.inAll, () => {
    const goals = knowledgeGoals(solved);
    if (goals.length === 0) return undefined;
    const onTrace = trace && !trace.finally ? alongLasso(solved, trace, goals) : undefined;
    let found = onTrace ?? alongStrategy(solved, goals);
    for (const { subformula, state } of uniform)
      found ??= underUniform(solved, subformula.formula, explored.stateFor(state.key), goals);
    if (!found) return undefined;
    const { steps, goal } = found;
    const last = explored.stateFor(steps[steps.length - 1].state.key);
    return { steps, finally: reasonFor(solved, goal.formula, last), isOnTrace: found === onTrace };
  });
}

function explainsKnowledge({ grounds, indistinguishable, parts, settledBy = [] }: Reason): boolean {
  return grounds !== undefined || indistinguishable !== undefined || [...parts, ...settledBy].some(explainsKnowledge);
}

/** A goal that is never met shows best where the path has come to rest. */
function alongLasso({ explored }: SolvedProperty, { steps }: Trace, goals: KnowledgeGoal[]): Found | undefined {
  const states = steps.map(({ state }) => explored.stateFor(state.key));
  for (let at = states.length - 1; at >= 0; at--) {
    const goal = goals.find(({ decided }) => decided.has(states[at]));
    if (goal) return { steps: [...steps.slice(0, at), { state: steps[at].state }], goal };
  }
  return undefined;
}

/** Searches the positions of the model-checking game, each `state * width + node`, in which the winner follows her strategy. */
function alongStrategy(solved: SolvedProperty, goals: KnowledgeGoal[]): Found | undefined {
  const { closure, explored } = solved;
  if (solved.isCondition(solved.root)) return undefined;
  const width = closure.nodes.length;
  const split = (position: number): [number, number] => [position % width, Math.floor(position / width)];
  const isStep = (position: number): boolean => isModal(closure.nodes[position % width]);
  const goalAt = (position: number): KnowledgeGoal | undefined => {
    const [id, state] = split(position);
    const { formula } = closure.sources[id];
    // An automaton reads its atoms without play going into them.
    const isRead = closure.nodes[id].kind === 'read';
    return goals.find(
      ({ owner, parts, decided }) => (isRead ? owner === formula : parts.includes(formula)) && decided.has(state),
    );
  };
  const search = (breadth: number): number[] | undefined => {
    const next = (position: number): number[] => {
      const [id, state] = split(position);
      const node = closure.nodes[id];
      if (solved.isCondition(id) || isEpistemic(node)) return [];
      if (!isModal(node))
        return shownWinner(solved)
          .argument.operandsAt(id, state)
          .map((operand) => state * width + operand);
      return exchangesAt(solved, id, state)
        .flatMap(({ targets }) => targets)
        .slice(0, breadth)
        .map((target) => target * width + node.operands[0]);
    };
    const sources = Array.from(solved.listedStarts.slice(0, breadth), (state) => state * width + solved.root);
    return new PathSearch({ next, isStep }, explored.budget).shortest(sources, (each) => goalAt(each) !== undefined);
  };
  // Among states that are met one by one, a goal that is far away is found only by following a single play.
  const path = explored.model.isEnumerated
    ? search(Infinity)
    : (search(1) ?? within(solved, WORK.breadthFirst, () => search(Infinity)));
  if (!path) return undefined;
  const positions = path.map(split).map(([node, state]) => ({ node, state }));
  return { steps: stepsOfPlay(solved, positions), goal: goalAt(path[path.length - 1]) as KnowledgeGoal };
}

/** Follows the coalition's plan or, where it loses even if it sees everything, the others' strategy. */
function underUniform(solved: SolvedProperty, id: FormulaId, state: number, all: KnowledgeGoal[]): Found | undefined {
  const { explored } = solved;
  const finding = findingIn(solved, id, state);
  const goals = all.filter(({ owner }) => owner === id);
  let found: Found | undefined;
  if (goals.length > 0 && finding?.kind === 'perfect-information') {
    const plain = seeingEverything(solved, id, state);
    found = plain && alongStrategy(plain, goals);
  } else if (goals.length > 0 && finding?.kind === 'plan') {
    const played = new Set(finding.played);
    const goalIn = (each: number): KnowledgeGoal | undefined => goals.find(({ decided }) => decided.has(each));
    const next = (each: number): number[] => [...((played.has(each) && exchangeUnder(finding, each)?.targets) || [])];
    const search = new PathSearch({ next, isStep: () => true }, explored.budget);
    // What `X` asks is not asked in the first state.
    const skipped = explored.query.formulas[id].kind === 'next' ? [state] : [];
    const states = search.shortest(skipped.length > 0 ? next(state) : [state], (each) => goalIn(each) !== undefined);
    const steps = states && stepsOfPlan(explored, finding, [...skipped, ...states]);
    found = steps && { steps, goal: goalIn(states[states.length - 1]) as KnowledgeGoal };
  }
  if (!found) return undefined;
  const wayThere = stepsAlong(explored, shortestPath(explored.space, explored.stateFor(found.steps[0].state.key)));
  return { ...found, steps: [...wayThere.slice(0, -1), ...found.steps] };
}

function stepsOfPlan(explored: ExploredQuery, plan: UniformFinding & Plan, states: number[]): Trace['steps'] {
  const { coalition, profile } = plan.ability.node.goal;
  return states.map((state, at) => {
    const exchange = at + 1 < states.length ? exchangeUnder(plan, state) : undefined;
    return stepWith(
      explored,
      state,
      exchange && grandMoveOf(plan.ability.arena.space, state, coalition, exchange, states[at + 1]),
      profile,
    );
  });
}
