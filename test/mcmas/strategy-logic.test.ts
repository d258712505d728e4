// With MCMAS_SL set to the path of an MCMAS-SL[1G] binary, compares verdicts with it. SEEDS sets the number of models.
import { expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { Session } from '../../checker/session.js';
import { seeds } from '../effort.js';
import { load } from '../language/ispl/support.js';
import { upTo } from '../oracle/random.js';
import { askPeer } from './peer.js';
import { randomSentenceModel } from './random-sentences.js';

const { MCMAS_SL, SEEDS = 400 } = process.env;

/** For each formula its verdict, or why it is refused. All engines must agree on that. */
function answers({ text, formulas }) {
  const { model, problems } = load(text);
  for (const { code, message } of problems.filter(({ severity }) => severity === 'error'))
    expect(`${code} ${message}`, text).toMatch(/^unsupported The quantifiers alternate/);
  const [first, ...others] = ENGINES.map((engine) => {
    const { verdicts, propertyErrors, isInterrupted } = new Session(model.system).check(model.query, { engine });
    expect(isInterrupted).toBe(false);
    const found = formulas.map(() => 'alternation');
    const place = (property) => Number(model.query.properties[property].name) - 1;
    for (const {
      property,
      result: { holds },
    } of verdicts)
      found[place(property)] = holds;
    for (const { property, problem } of propertyErrors)
      found[place(property)] = /without dead ends|deterministic model/.exec(problem.message)[0];
    return found;
  });
  for (const other of others) expect(other, text).toEqual(first);
  return first;
}

test.skipIf(!MCMAS_SL).for(upTo(Number(SEEDS)))('model %i gets the verdicts of MCMAS-SL[1G]', (seed, { skip }) => {
  const sample = randomSentenceModel(seed);
  const found = answers(sample);
  const { verdicts, isTimedOut } = askPeer(MCMAS_SL, sample.text);
  skip(isTimedOut, 'MCMAS-SL[1G] takes too long over an automaton.');
  const labelled = (all) =>
    sample.formulas.flatMap((formula, at) => (typeof found[at] === 'boolean' ? [`${formula}: ${all[at]}`] : []));
  expect(labelled(found), sample.text).toEqual(labelled(verdicts));
});

test('the engines refuse the same sentences, and decide most', () => {
  const all = seeds(120).flatMap((seed) => answers(randomSentenceModel(seed)));
  const shareOf = (answer) => all.filter((each) => each === answer).length / all.length;
  for (const refusal of ['alternation', 'without dead ends', 'deterministic model'])
    expect(shareOf(refusal), refusal).toBeGreaterThan(0.02);
  for (const verdict of [true, false]) expect(shareOf(verdict), `${verdict}`).toBeGreaterThan(0.15);
});
