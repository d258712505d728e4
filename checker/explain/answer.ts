import { valueName } from '../model/names.js';
import type { StateSet } from './ground.js';
import { Investigation, unknown } from './investigation.js';
import { everyoneIn, listPowers, listSteps } from './neighbourhood.js';
import { Match } from './play.js';
import type { Answer, Question, QuestionKind, Sample, State } from './questions.js';
import { reasonFor, remarksOn, unfairness } from './reasons.js';
import { listStrategy } from './strategy-entries.js';
import { Tracer } from './trace.js';

type Answerers = { [Kind in QuestionKind]: (investigation: Investigation, question: Question<Kind>) => Answer<Kind> };

const ANSWERERS: Answerers = {
  overview(investigation, { limit }) {
    const { space, ground } = investigation;
    const initial = describe(investigation, ground.initial, limit);
    return { states: ground.all.select(0).total, initial, isNamed: space.system.dynamics.kind === 'table' };
  },

  truth(investigation, { formulas, states }) {
    const truths = formulas.map((formula) => investigation.truthOf(formula));
    return states.map((key) => investigation.stateFor(key)).map((state) => truths.map((holdsIn) => holdsIn(state)));
  },

  where(investigation, { formula, limit }) {
    const states = investigation.statesWhere(formula);
    return { holdsIn: describe(investigation, states, limit), failsIn: describe(investigation, states.not(), limit) };
  },

  table(investigation, { formulas, filter, offset, limit }) {
    const { ground, budget, space } = investigation;
    const sieve = filter && new Investigation(ground, filter).study(0);
    const passing = sieve?.statesWhere(sieve.formula) ?? ground.all;
    const truths = formulas.map((formula) => investigation.truthOf(formula));
    const variables = space.system.dynamics.kind === 'table' ? [] : space.system.variables;
    const { items, total } = passing.select(limit, offset);
    const rows = items.map((state) => {
      const valuation = space.states.valuation(state);
      const values = variables.map((variable, index) => valueName(variable, valuation[index]));
      budget.tick(200);
      return { state: investigation.describe(state), values, holds: truths.map((holdsIn) => holdsIn(state)) };
    });
    return { variables: variables.map(({ name }) => name), rows: { items: rows, total } };
  },

  steps: listSteps,

  outcomes(investigation, question) {
    const state = investigation.stateFor(question.state);
    if (investigation.space.given.has(state)) throw unknown('grand move in a state given by forces');
    const encounter = everyoneIn(investigation, state);
    const outcomes = encounter.outcomes(encounter.coalition.numberOf(question.grandMove), 0);
    return outcomes.map((outcome) => investigation.describe(outcome));
  },

  powers(investigation, { state, coalitions, limit }) {
    const agents = [...investigation.space.system.agents.keys()];
    return coalitions.map((members) =>
      listPowers(
        investigation,
        investigation.stateFor(state),
        agents.filter((agent) => members.includes(agent)),
        limit,
      ),
    );
  },

  summary(investigation, { property }) {
    const study = investigation.study(property);
    const { formula } = investigation.query.properties[property];
    const trace = new Tracer(study).trace();
    const state = trace ? investigation.stateFor(trace.steps[0].state.key) : study.listedStarts[0];
    const reason = study.isVacuous
      ? { ...investigation.subformula(formula), holds: true, parts: [unfairness(study)] }
      : reasonFor(study, formula, state);
    const remarks = remarksOn(study, formula);
    return { holds: study.holds, state: investigation.describe(state), reason, ...(trace ? { trace } : {}), remarks };
  },

  strategy(investigation, question) {
    return listStrategy(investigation.study(question.property), question);
  },

  play(investigation, { property, start, choices }) {
    const study = investigation.study(property);
    return new Match(study, start === undefined ? study.listedStarts[0] : investigation.stateFor(start)).replay(
      choices,
    );
  },
};

export function answer<Kind extends QuestionKind>(
  investigation: Investigation,
  question: Question<Kind>,
): Answer<Kind> {
  const answerer: Answerers[Kind] = ANSWERERS[question.kind];
  return answerer(investigation, question);
}

function describe(investigation: Investigation, states: StateSet, limit: number): Sample<State> {
  const { items, total } = states.select(limit);
  return { items: items.map((state) => investigation.describe(state)), total };
}
