import { expect } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { following } from '../../oracle/naive-strategies.js';
import { fairStates, statesWhere } from '../../oracle/naive.js';
import { names, open } from '../models.js';

export const VARIANTS = [
  ...['auto', ...ENGINES].map((engine) => ({ engine })),
  ...['ef-local', 'ef-game'].map((engine) => ({ engine, convert: 'eager' })),
];

/** Holds each variant against the oracle, on the initial states and then state by state, once for each of the `setups`. */
export function expectAgreement(each, setups = [{}]) {
  if (each.faults) return setups.forEach((setup) => expectFault(each, setup));
  const { game, formulas, strategies = [], text, patch, errorCount = 0 } = each;
  const fair = fairStates(game);
  const unfair = game.states.filter((state) => !fair.has(state));
  const expected = formulas.map((formula) => new Set([...statesWhere(game, formula), ...unfair]));
  const verdicts = expected.map((states) => game.initial.every((state) => states.has(state)));

  const variants = VARIANTS.filter(({ engine }) => !(game.hasForces && engine.startsWith('cgf-')));
  for (const setup of setups) {
    const { check, model, session } = open(text, {}, setup, patch);
    const expectVerdicts = (options) => {
      const result = check(options);
      const context = `${JSON.stringify([options, setup])}\n${result.problems[0]?.message}\n${text}`;
      // Moves that are merged cannot be told apart by a uniform strategy or a fairness constraint, and are refused.
      const isRefused =
        setup.forced?.mergedMoves && model.system.dynamics.kind === 'table' && result.status === 'limit';
      const decided = isRefused ? result.verdicts.map(({ property }) => property) : [...formulas.keys()];
      expect(
        result.verdicts.slice(0, formulas.length).map(({ result }) => result.holds),
        context,
      ).toEqual(decided.map((at) => verdicts[at]));
      if (isRefused && result.isInterrupted) return;
      const isUnfair = !game.initial.some((state) => fair.has(state));
      const warnings = result.problems.filter(({ code }) => code === 'no-fair-path').map(({ message }) => message);
      const underProfiles = warnings.filter((message) => message.startsWith('With '));
      expect(warnings.length > underProfiles.length, context).toBe(isUnfair);
      for (const message of underProfiles) {
        const followed = following(
          game,
          strategies.filter(({ name }) => message.includes(name)),
        );
        expect(
          game.initial.filter((state) => fairStates(followed).has(state)),
          context,
        ).toEqual([]);
      }
      if (options.initialOnly) return;
      if (!isRefused)
        expect(
          result.propertyErrors.map(({ problem }) => problem.code),
          context,
        ).toEqual(Array(errorCount).fill('out-of-range'));
      expect(result.states, context).toBe(BigInt(game.states.length));
      expect(
        result.verdicts.map(({ result }) => names(result.holdsIn)),
        context,
      ).toEqual(decided.map((at) => [...expected[at]].sort()));
    };
    for (const variant of variants) expectVerdicts({ ...variant, initialOnly: true });
    for (const variant of variants) expectVerdicts({ ...variant, listHolding: Infinity });
    if (!setup.forced || (setup.forced.mergedMoves && model.system.dynamics.kind === 'table')) continue;
    // An explanation solves its property again, and has its strategy verified.
    const [property, engine] = [text.length % formulas.length, setup.forced.explainedOnDiagrams ? 'symbolic' : 'auto'];
    const ask = (kind) => session.ask(model.query, { kind, property }, { engine });
    expect(ask('summary'), text).toMatchObject({ answer: { holds: verdicts[property] } });
    for (const kind of ['strategy', 'rules']) expect(ask(kind).status, text).toBe('answered');
    expect(session.inspect(model.query), text).toMatchObject({ complete: true, isModelFaulty: false });
  }
}

/** Each engine names one of the faults that lie nearest to the initial state. */
function expectFault({ text, faults, patch }, setup) {
  for (const engine of ['auto', ...ENGINES]) {
    const { status, problems } = open(text, {}, setup, patch).check({ engine });
    const [{ code, message } = {}] = problems;
    const context = `${engine} ${JSON.stringify([setup, faults])}\n${message}\n${text}`;
    expect(status, context).toBe('error');
    expect(
      faults.some((fault) => fault.code === code && message.split('\n')[0].includes(fault.state)),
      context,
    ).toBe(true);
  }
}
