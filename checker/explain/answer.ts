import { unlessFailing } from '../base/interruption.js';
import { boundedNumber } from '../base/numbers.js';
import { measureIn } from '../model/formula.js';
import { attainmentOf, openingsIn } from './numbers/attainment.js';
import { playWithDice } from './numbers/dice-play.js';
import { rulesAttaining } from './numbers/rules.js';
import { SolvedMeasure } from './numbers/solved-measure.js';
import { spreadOf } from './numbers/spread.js';
import { weighSteps } from './numbers/weighed-steps.js';
import { playBlind } from './states/blind-play.js';
import type { StateSet } from './models/explored-model.js';
import { controllerFor } from './controller/controller.js';
import type { Explainer } from './explainer.js';
import { knowledgePlay } from './plays/knowledge-play.js';
import { memoryAt } from './property/memory.js';
import { listPowers, listSteps } from './states/neighbourhood.js';
import { Match } from './plays/play.js';
import type { Answer, Question, QuestionKind, Reason, Sample, State } from './questions.js';
import { reasonFor, unfairness } from './reasons/reasons.js';
import { remarksOn } from './reasons/remarks.js';
import { rulesFor } from './rules/rules.js';
import { listStrategy } from './plays/strategy-entries.js';
import { uniformAccounts } from './plays/uniform-accounts.js';
import { listRows } from './state-table.js';
import { shownVariables } from './states/variables.js';
import { viewOf } from './states/views.js';
import { unknown } from './models/explored-query.js';
import { shownWinner } from './plays/shown-winner.js';
import { traceOf } from './plays/trace.js';
import type { SolvedProperty } from './property/solved-property.js';
import { everyoneIn, listRulings, numberOfNamed } from './states/moves.js';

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

  table: listRows,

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

  rulings: listRulings,

  outcomes(explainer, question) {
    const state = explainer.stateFor(question.state);
    if (explainer.space.given.has(state)) throw unknown('grand move in a state given by forces');
    const step = everyoneIn(explainer, state);
    const outcomes = step.outcomes(numberOfNamed(explainer.space.system, step.coalition, question.grandMove));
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
    const trace = traceOf(solved);
    const state = firstStateOf(solved);
    const reason = solved.isVacuous
      ? { ...explainer.subformula(formula), holds: true, parts: [unfairness(solved)] }
      : reasonFor(solved, formula, state);
    const root = solved.closure.nodes[solved.root];
    const isOpposed = root.kind === 'quantifier' && root.goal.coalition.length > 0;
    const memory = isOpposed
      ? memoryAt(solved.closure, shownWinner(solved).argument.operandsAt(root.operands[0], state)[0])
      : undefined;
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
    const solved = explainer.solve(property);
    const hasMeasure = measureIn(explainer.query.formulas, solved.formula) !== undefined;
    return hasMeasure ? rulesAttaining(SolvedMeasure.of(solved)) : rulesFor(solved).rules;
  },

  controller(explainer, { property }) {
    return controllerFor(explainer.solve(property), explainer.query.properties[property].name);
  },

  numbers(explainer, { formulas, states }) {
    const numbers = formulas.map((formula) => explainer.measurementOf(formula));
    return states.map((key) => numbers.map((each) => boundedNumber(each.boundsIn(explainer.stateFor(key)))));
  },

  spread: (explainer, { formula, limit }) => spreadOf(explainer, explainer.measurementOf(formula), limit),

  attainment: (explainer, { property, limit }) => attainmentOf(SolvedMeasure.of(explainer.solve(property)), limit),

  openings: (explainer, { property, states }) => openingsIn(SolvedMeasure.of(explainer.solve(property)), states),

  weighedSteps(explainer, { property, states, rowsPerStep }) {
    const measure = SolvedMeasure.of(explainer.solve(property));
    return states.map((key) => weighSteps(measure, explainer.stateFor(key), rowsPerStep));
  },

  dicePlay: (explainer, question) => playWithDice(SolvedMeasure.of(explainer.solve(question.property)), question),

  play(explainer, { property, start, choices }) {
    const solved = explainer.solve(property);
    return new Match(solved, start === undefined ? firstStateOf(solved) : explainer.stateFor(start)).replay(choices);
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

/** The start that is shown unless another is asked for. */
function firstStateOf(solved: SolvedProperty): number {
  if (measureIn(solved.explored.query.formulas, solved.formula) !== undefined)
    return SolvedMeasure.of(solved).starts[0].state;
  return shownWinner(solved).path?.positions[0].state ?? solved.listedStarts[0];
}
