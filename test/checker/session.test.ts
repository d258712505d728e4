import { afterAll, beforeAll, expect, test } from 'vitest';
import { convertEagerly } from '../../checker/engines/explicit/eager-conversion.js';
import { Budget } from '../../checker/base/budget.js';
import { force } from '../../checker/base/thresholds.js';
import { Session } from '../../checker/session.js';
import { seeds } from '../effort.js';
import { extendedCase } from '../oracle/random-extensions.js';
import { randomCase } from '../oracle/random-games.js';
import { Random, upTo } from '../oracle/random.js';
import { names, open, LARGE } from './models.js';
import { RACING, useSteadyClock } from './clock.js';

const SEEDS = seeds(6);
const ENGINES = ['auto', 'symbolic', 'symbolic', 'ef-local', 'cgf-game'];

// Small models would hardly ever poll, so here every tick does.
const { tick } = Budget.prototype;
beforeAll(() => {
  Budget.prototype.tick = function (work) {
    tick.call(this, work);
    this.poll();
  };
});
afterAll(() => void (Budget.prototype.tick = tick));

const cancelAt = (poll) => ({ isCancelled: () => poll-- <= 0 });
const gist = ({ verdicts }) =>
  verdicts.map(({ result: { holds, counts, holdsIn } }) => [holds, counts, names(holdsIn)]);

function modelFor(seed) {
  const { text, patch } = seed % 2 ? extendedCase(seed >> 1) : randomCase(seed);
  const { model, check } = open(text, {}, {}, patch);
  const [whole, initial] = [false, true].map((initialOnly) =>
    check({ engine: 'cgf-local', initialOnly, listHolding: Infinity }),
  );
  return { ...model, whole, initial };
}

/** Cancels ever later, with the limit on states striking in between, until `attempt` says that it got through. */
function interruptUntilDone(random, attempt) {
  for (let poll = 0; ; poll += 1 + random.below(1 + 2 * poll)) {
    const limits = random.chance(0.1) ? { maxStates: random.between(1, 4) } : {};
    if (attempt({ engine: random.pick(ENGINES), ...limits }, cancelAt(poll))) return;
  }
}

test.each(SEEDS)('no interruption, lost turn or change of engine alters a verdict (seed %i)', (seed) => {
  const { system, query, whole, initial } = modelFor(seed);
  const random = new Random(seed);
  for (const round of upTo(3)) {
    force({ ...(round > 0 && LARGE), ...RACING });
    useSteadyClock(10 ** -random.between(2, 4));
    const session = new Session(system);
    interruptUntilDone(random, (options, monitor) => {
      const asked = { initialOnly: random.chance(0.3), listHolding: Infinity };
      const result = session.check(query, { ...options, ...asked }, monitor);
      if (!options.maxStates) expect(['error', 'limit'], result.problems?.[0]?.message).not.toContain(result.status);
      expect(gist(result)).toEqual(gist(asked.initialOnly ? initial : whole).slice(0, result.verdicts.length));
      if (result.status === 'decided') expect(result.verdicts).toHaveLength(query.properties.length);
      return result.status === 'decided';
    });
  }
});

test.each(SEEDS)('nor an answer (seed %i)', (seed) => {
  const { system, query, whole } = modelFor(seed);
  const random = new Random(seed);
  force({ ...LARGE, ...RACING });
  useSteadyClock(10 ** -random.between(2, 4));
  const session = new Session(system);
  const engine = seed % 4 < 2 ? { engine: 'symbolic' } : seed % 8 < 4 ? { engine: 'auto' } : {};
  const ask = (question) => {
    let response;
    interruptUntilDone(random, (options, monitor) => {
      if (random.chance(0.1)) session.check(query, options, cancelAt(random.below(200)));
      response = session.ask(query, question, { ...options, ...engine }, monitor);
      if (!options.maxStates)
        expect(['error', 'limit'], response.problems?.[0]?.message).not.toContain(response.status);
      return response.status === 'answered';
    });
    return response.answer;
  };
  for (const {
    property,
    result: { holds, holdsIn },
  } of whole.verdicts) {
    expect(ask({ kind: 'summary', property }).holds).toBe(holds);
    // The strategy is verified as it is listed.
    ask({ kind: 'strategy', property, limit: 10 });
    const where = ask({ kind: 'where', formula: query.properties[property].formula, limit: Infinity });
    expect(names(where.holdsIn.items)).toEqual(names(holdsIn));
  }
});

test('eager conversion counts its progress in states', () => {
  const { session, model } = open(
    'agent a { move up, stay }\nvar x: 0..999 = 0\nnext x = if a.up then min(x + 1, 999) else x',
  );
  session.check(model.query);
  const budget = new Budget();
  convertEagerly(session.frames.effectivity, [[], [0]], budget);
  expect(budget.progress).toEqual({ phase: 'convert', done: 1000, total: 1000 });
});
