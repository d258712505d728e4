// Where knowledge decides a goal: a play that the winner can bring about, up to a state in which it does.
import { isEpistemic, isModal } from '../logic/nodes.js';
import type { FormulaId } from '../model/formula.js';
import { shortestPath } from '../space/paths.js';
import { decide, operandsInPlay } from './decisions.js';
import { type KnowledgeGoal, knowledgeGoals, speaksOfKnowledge } from './knowledge-goals.js';
import { within } from './optional-work.js';
import { PathSearch } from './path-search.js';
import type { KnowledgePlay, Reason, Summary, Trace } from './questions.js';
import { reasonFor } from './reasons.js';
import type { SolvedProperty } from './solved-property.js';
import { stepsAlong } from './trace.js';
import { findingIn, seeingEverything, targetsUnder } from './uniform-findings.js';

/** In the budget's units. */
const WORK = { inAll: 5e9, breadthFirst: 2e7 };

interface Found {
  states: number[];
  goal: KnowledgeGoal;
}

/** Absent if the rest of the summary speaks of knowledge already, and if none decides a goal where play can be followed. */
export function knowledgePlay(
  solved: SolvedProperty,
  { reason, trace, uniform = [] }: Pick<Summary, 'reason' | 'trace' | 'uniform'>,
): KnowledgePlay | undefined {
  const { explainer } = solved;
  if (solved.isVacuous || !speaksOfKnowledge(solved)) return undefined;
  if (explainsKnowledge(reason) || (trace?.finally && explainsKnowledge(trace.finally))) return undefined;
  return within(solved, WORK.inAll, () => {
    const goals = knowledgeGoals(solved);
    if (goals.length === 0) return undefined;
    const onTrace = trace && !trace.finally ? alongLasso(solved, trace, goals) : undefined;
    let found = onTrace ?? alongStrategy(solved, goals);
    for (const { subformula, state } of uniform)
      found ??= underUniform(solved, subformula.formula, explainer.stateFor(state.key), goals);
    if (!found) return undefined;
    const { states, goal } = found;
    const steps = stepsAlong(explainer, states);
    return { steps, finally: reasonFor(solved, goal.formula, states[states.length - 1]), isOnTrace: found === onTrace };
  });
}

function explainsKnowledge({ grounds, indistinguishable, parts, settledBy = [] }: Reason): boolean {
  return grounds !== undefined || indistinguishable !== undefined || [...parts, ...settledBy].some(explainsKnowledge);
}

/** A goal that is never met shows best where the path has come to rest. */
function alongLasso({ explainer }: SolvedProperty, { steps }: Trace, goals: KnowledgeGoal[]): Found | undefined {
  const states = steps.map(({ state }) => explainer.stateFor(state.key));
  for (let at = states.length - 1; at >= 0; at--) {
    const goal = goals.find(({ decided }) => decided.has(states[at]));
    if (goal) return { states: states.slice(0, at + 1), goal };
  }
  return undefined;
}

/** Searches the positions of the model-checking game, each `state * width + node`, in which the winner follows her strategy. */
function alongStrategy(solved: SolvedProperty, goals: KnowledgeGoal[]): Found | undefined {
  const { closure, explainer } = solved;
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
      if (!isModal(node)) return operandsInPlay(solved, id, state).map((operand) => state * width + operand);
      return decide(solved, id, state)
        .targets.slice(0, breadth)
        .map((target) => target * width + node.operands[0]);
    };
    const sources = Array.from(solved.listedStarts.slice(0, breadth), (state) => state * width + solved.root);
    return new PathSearch({ next, isStep }, explainer.budget).shortest(sources, (each) => goalAt(each) !== undefined);
  };
  // Among states that are met one by one, a goal that is far away is found only by following a single play.
  const path = explainer.model.isEnumerated
    ? search(Infinity)
    : (search(1) ?? within(solved, WORK.breadthFirst, () => search(Infinity)));
  if (!path) return undefined;
  const last = path.pop() as number;
  return { states: [...path.filter(isStep), last].map((each) => split(each)[1]), goal: goalAt(last) as KnowledgeGoal };
}

/** Follows the coalition's plan or, where it loses even if it sees everything, the others' strategy. */
function underUniform(solved: SolvedProperty, id: FormulaId, state: number, all: KnowledgeGoal[]): Found | undefined {
  const { explainer } = solved;
  const finding = findingIn(solved, id, state);
  const goals = all.filter(({ owner }) => owner === id);
  let found: Found | undefined;
  if (goals.length > 0 && finding?.kind === 'perfect-information') {
    const plain = seeingEverything(solved, id, state);
    found = plain && alongStrategy(plain, goals);
  } else if (goals.length > 0 && finding?.kind === 'plan') {
    const played = new Set(finding.played);
    const goalIn = (each: number): KnowledgeGoal | undefined => goals.find(({ decided }) => decided.has(each));
    const next = (each: number): number[] => (played.has(each) ? targetsUnder(explainer, finding, each) : []);
    const search = new PathSearch({ next, isStep: () => true }, explainer.budget);
    // What `X` asks is not asked in the first state.
    const skipped = explainer.query.formulas[id].kind === 'next' ? [state] : [];
    const states = search.shortest(skipped.length > 0 ? next(state) : [state], (each) => goalIn(each) !== undefined);
    found = states && { states: [...skipped, ...states], goal: goalIn(states[states.length - 1]) as KnowledgeGoal };
  }
  return (
    found && { ...found, states: [...shortestPath(explainer.space, found.states[0]).slice(0, -1), ...found.states] }
  );
}
