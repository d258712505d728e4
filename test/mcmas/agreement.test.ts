// With MCMAS set to the path of an MCMAS 1.3.0 binary, compares verdicts with it. SEEDS sets the number of models.
import { expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { slowTest } from '../effort.js';
import { upTo } from '../oracle/random.js';
import { open } from '../language/ispl/support.js';
import { askPeer } from './peer.js';
import { OPERATORS, randomModel, randomPathModel } from './random-models.js';

const { MCMAS, SEEDS = 400 } = process.env;

const askMcmas = ({ text, isFair }) => askPeer(MCMAS, text, isFair ? [] : ['-atlk', '1']);

test.skipIf(!MCMAS).each(upTo(Number(SEEDS)))('model %i gets the verdicts of MCMAS', (seed) => {
  const sample = randomModel(seed);
  const expected = askMcmas(sample);
  const { check } = open(sample.text);
  for (const engine of ENGINES) {
    const { verdicts, states } = check({ engine });
    const holds = verdicts.map((verdict) => verdict.result.holds);
    expect(holds, `${engine}\n${sample.text}`).toEqual(expected.verdicts);
    if (sample.hasOnePatternPerState && !sample.isFair) expect(Number(states), sample.text).toBe(expected.states);
  }
});

test.skipIf(!MCMAS).each(upTo(Number(SEEDS)))('model %i gets the verdicts of MCMAS in LTL and CTL*', (seed) => {
  const sample = randomPathModel(seed);
  const labelled = (verdicts) => verdicts.map((holds, index) => `${sample.formulas[index]}: ${holds}`);
  const expected = labelled(askMcmas(sample).verdicts);
  expect(expected, sample.text).toHaveLength(sample.formulas.length);
  const { check } = open(sample.text);
  for (const engine of ENGINES)
    expect(labelled(check({ engine }).verdicts.map(({ result }) => result.holds)), engine).toEqual(expected);
});

slowTest('the random models exercise each feature, and each operator with both verdicts', () => {
  const counts = new Map<string, number>();
  const note = (feature, isPresent = true) => counts.set(feature, (counts.get(feature) ?? 0) + Number(isPresent));
  for (const seed of upTo(150)) {
    const { text, operators, isSingle, isFair } = randomModel(seed);
    const { check } = open(text);
    const { verdicts, problems } = check();
    const warns = (words) => problems.some(({ code, message }) => code === 'dead-end' && message.includes(words));
    verdicts.forEach(({ result: { holds } }, index) => note(`${operators[index]} ${holds}`));
    note(isSingle ? 'single assignment' : 'multiple assignment');
    note('stuck agent', warns('no enabled action'));
    note('overflow', warns('range'));
    note('division', text.includes(' / '));
    note('fairness matters', isFair && differ(verdicts, open(text.replace(/^Fairness.*end Fairness/ms, '')).check()));
    note('nondeterminism', isNondeterministic(text));
  }
  expect(counts.size).toBe(2 * OPERATORS.length + 7);
  expect([...counts].filter(([, count]) => count < 8)).toEqual([]);
});

function differ(verdicts, other) {
  return verdicts.some(({ result: { holds } }, index) => holds !== other.verdicts[index].result.holds);
}

/** Somewhere a step is possible that all agents together cannot enforce. */
function isNondeterministic(text) {
  const everyone = [...text.matchAll(/^Agent (\w+)/gm)].map(([, name]) => name).join(', ');
  const formula = `AG (${['p', 'q', 'r', '!p', '!q', '!r'].map((goal) => `(EX ${goal} -> <all> X ${goal})`).join(' and ')})`;
  const unfair = text
    .replace(/^Fairness.*end Fairness/ms, '')
    .replace('end Groups', `all = { ${everyone} }; end Groups`);
  return !open(unfair, { formula }).check().verdicts[0].result.holds;
}
