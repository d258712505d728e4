import { unlessFailing } from '../base/interruption.js';
import { valueName } from '../model/names.js';
import { playBlind } from './blind-play.js';
import { operandsInPlay } from './decisions.js';
import type { StateSet } from './explored-model.js';
import { Explainer, unknown } from './explainer.js';
import { knowledgePlay } from './knowledge-play.js';
import { memoryAt } from './memory.js';
import { everyoneIn, listPowers, listSteps } from './neighbourhood.js';
import { Match } from './play.js';
import type { Answer, Question, QuestionKind, Reason, Sample, State } from './questions.js';
import { reasonFor, unfairness } from './reasons.js';
import { remarksOn } from './remarks.js';
import { rulesFor } from './rules/rules.js';
import { listStrategy } from './strategy-entries.js';
import { Tracer } from './trace.js';
import { uniformAccounts } from './uniform-accounts.js';
import { shownVariables } from './variables.js';
import { viewOf } from './views.js';

const CHOICES_IN_SUMMARY = 200;

type Answerers = { [Kind in QuestionKind]: (explainer: Explainer, question: Question<Kind>) => Answer<Kind> };

const ANSWERERS: Answerers = {
  overview(explainer, { limit }) {
    const { space, model } = explainer;
    const initial = describe(explainer, model.initial, limit);
    const variables = shownVariables(explainer);
    return { states: model.all.select(0).total, initial, isNamed: space.system.dynamics.kind === 'table', variables };
  },

  truth(explainer, { formulas, states }) {
    const truths = formulas.map((formula) => explainer.truthOf(formula));
    return states.map((key) => explainer.stateFor(key)).map((state) => truths.map((holdsIn) => holdsIn(state)));
  },

  where(explainer, { formula, limit }) {
    const states = explainer.statesWhere(formula);
    return { holdsIn: describe(explainer, states, limit), failsIn: describe(explainer, states.not(), limit) };
  },

  table(explainer, { formulas, filter, offset, limit }) {
    const { model, budget, space } = explainer;
    const sieve = filter && new Explainer(model, filter).solve(0);
    const passing = sieve?.statesWhere(sieve.formula) ?? model.all;
    const truths = formulas.map((formula) => explainer.truthOf(formula));
    const variables = space.system.dynamics.kind === 'table' ? [] : space.system.variables;
    const { items, total } = passing.select(limit, offset);
    const rows = items.map((state) => {
      const valuation = space.states.valuation(state);
      const values = variables.map((variable, index) => valueName(variable, valuation[index]));
      budget.tick(200);
      return { state: explainer.describe(state), values, holds: truths.map((holdsIn) => holdsIn(state)) };
    });
    return { variables: variables.map(({ name }) => name), rows: { items: rows, total } };
  },

  steps: listSteps,

  views(explainer, { agent, states }) {
    if (!explainer.space.system.agents[agent]) throw unknown('agent');
    return states.map((key) => viewOf(explainer, agent, explainer.stateFor(key)));
  },

  lookalikes(explainer, { agent, state, limit }) {
    const { model, space } = explainer;
    if (!space.system.agents[agent]) throw unknown('agent');
    return describe(explainer, model.lookingLike([agent], model.only(explainer.stateFor(state))), limit);
  },

  blindPlay: playBlind,

  outcomes(explainer, question) {
    const state = explainer.stateFor(question.state);
    if (explainer.space.given.has(state)) throw unknown('grand move in a state given by forces');
    const encounter = everyoneIn(explainer, state);
    const outcomes = encounter.outcomes(encounter.coalition.numberOf(question.grandMove), 0);
    return outcomes.map((outcome) => explainer.describe(outcome));
  },

  powers(explainer, { state, coalitions, limit }) {
    const agents = [...explainer.space.system.agents.keys()];
    return coalitions.map((members) =>
      listPowers(
        explainer,
        explainer.stateFor(state),
        agents.filter((agent) => members.includes(agent)),
        limit,
      ),
    );
  },

  summary(explainer, { property, limit = CHOICES_IN_SUMMARY }) {
    const solved = explainer.solve(property);
    const { formula } = explainer.query.properties[property];
    const trace = new Tracer(solved).trace();
    const state = trace ? explainer.stateFor(trace.steps[0].state.key) : solved.listedStarts[0];
    const reason = solved.isVacuous
      ? { ...explainer.subformula(formula), holds: true, parts: [unfairness(solved)] }
      : reasonFor(solved, formula, state);
    const root = solved.closure.nodes[solved.root];
    const isOpposed = root.kind === 'quantifier' && root.goal.coalition.length > 0;
    const memory = isOpposed ? memoryAt(solved.closure, operandsInPlay(solved, root.operands[0], state)[0]) : undefined;
    const remarks = unlessFailing(() => remarksOn(solved));
    const reasons: [Reason, State][] = [[reason, explainer.describe(state)]];
    if (trace?.finally) reasons.push([trace.finally, trace.steps[trace.steps.length - 1].state]);
    const uniform = uniformAccounts(solved, reasons, limit);
    const knowledge = knowledgePlay(solved, { reason, trace, uniform });
    const allReasons = [reason, trace?.finally ?? [], knowledge?.finally ?? []].flat();
    return {
      holds: solved.holds,
      state: explainer.describe(state),
      variables: shownVariables(explainer, formula, allReasons),
      reason,
      ...(trace && { trace }),
      ...(memory && { memory }),
      ...(uniform.length > 0 && { uniform }),
      ...(knowledge && { knowledge }),
      remarks,
    };
  },

  strategy(explainer, question) {
    return listStrategy(explainer.solve(question.property), question);
  },

  rules(explainer, { property }) {
    return rulesFor(explainer.solve(property));
  },

  play(explainer, { property, start, choices }) {
    const solved = explainer.solve(property);
    return new Match(solved, start === undefined ? solved.listedStarts[0] : explainer.stateFor(start)).replay(choices);
  },
};

export function answer<Kind extends QuestionKind>(explainer: Explainer, question: Question<Kind>): Answer<Kind> {
  const answerer: Answerers[Kind] = ANSWERERS[question.kind];
  return answerer(explainer, question);
}

function describe(explainer: Explainer, states: StateSet, limit: number): Sample<State> {
  const { items, total } = states.select(limit);
  return { items: items.map((state) => explainer.describe(state)), total };
}
