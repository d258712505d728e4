import { expect, test } from 'vitest';
import { AmcError, checkText, loadFile, loadText } from '../../library/index.js';
import { amc, counter } from '../cli/amc.js';
import { sample } from './samples.js';

const timeless = (report) => ({ ...report, seconds: Object.keys(report.seconds) });

test('checks the model as it was loaded', async () => {
  const options = { constants: { N: 5 } };
  const model = await loadText(counter, options);
  const expected = timeless(await checkText(counter, { ...options, states: true }));
  options.constants.N = 1;
  expect(model.properties).toEqual(['reaches[1]', 'reaches[2]', 'stuck']);
  expect(timeless(await model.check({ states: true }))).toStrictEqual(expected);
  expect(await model.check({ formula: 'EF x == 5' })).toMatchObject({ properties: [{ holds: true }] });
});

test('an LCGS model takes its query at each question', async () => {
  const { text, language, formula } = sample('lcgs');
  const model = await loadText(text, { language });
  expect(model.properties).toEqual([]);
  expect((await model.explain({ formula })).properties[0].reason.valuation).toEqual({ 'walker.place': 0 });
});

test.each([
  [() => loadFile('absent.amc'), 'usage', "'absent.amc' does not exist."],
  [() => loadText(undefined), 'usage', 'The model must be given as a string.'],
  [() => loadText('var x: 0..1\nnext x = y'), 'unknown-name', /^Line 2, column 10: /],
  [() => loadText(`${counter}property typo = AG y`), 'unknown-name', /^Line 7, /],
  [() => loadText(counter, { engine: 'symbolic' }), 'usage', "There is no option 'engine' here."],
  [() => loadText(counter, { constants: { M: 1 } }), expect.any(String), '`M`'],
])('loading rejects with an error (%#)', async (load, code, message) => {
  const thrown = await load().catch((reason) => reason);
  expect(thrown).toBeInstanceOf(AmcError);
  expect(thrown.code).toEqual(code);
  expect(thrown.message).toMatch(message);
});

test.each([
  [(model) => model.check({ constants: { N: 1 } }), "Give the option 'constants' when you load the model."],
  [(model) => model.check('stuck'), 'The options must be an object'],
  [(model) => model.check({ signal: new AbortController() }), 'must be an AbortSignal'],
  [(model) => model.explain(), 'Give the name of a property'],
  [(model) => model.explain('stuk'), 'Did you mean `stuck`?'],
  [(model) => model.explain('stuck', { initialOnly: true }), "There is no option 'initialOnly' here."],
])('a wrong question gives a report that says so (%#)', async (ask, message) => {
  const diagnostics = [{ code: 'usage', message: expect.stringContaining(message) }];
  expect(await ask(await loadText(counter))).toMatchObject({ status: 'error', diagnostics });
});

/** Each object in the tree that names a state. */
const namingStates = (tree) =>
  typeof tree === 'object'
    ? [
        ...('state' in tree ? [tree] : []),
        ...Object.entries(tree).flatMap(([field, part]) => (/valuation/i.test(field) ? [] : namingStates(part))),
      ]
    : [];

test.each([
  ['warehouse.amc', 'deliver_alone'],
  ['patrol.amc', 'rounds_if_let'],
  ['carriage.amc', 'avoids'],
  ['carriage.amc', 'both_know_how'],
  ['carriage.amc', 'both_step'],
  ['bit-transmission.amc', 'receiver_is_sure'],
  ['effectivity.amc', 'a1_forces_p'],
  ['castle.amc', 'survives'],
  ['lighthouse.ispl', '2'],
])('explains %s, %s, with the data that the command prints', async (file, property) => {
  const model = await loadFile(`examples/${file}`);
  const report = await model.explain(property);
  const printed = JSON.parse(amc(['explain', `examples/${file}`, '--property', property, '--json']).stdout);
  expect(timeless(report)).toStrictEqual(timeless(printed));

  const named = namingStates(report.properties);
  expect(named).not.toEqual([]);
  for (const { state, valuation } of named) {
    const values = Object.entries(valuation).map(([name, value]) => `${name} = ${value}`);
    expect(valuation.state ?? values.join(', ')).toBe(state);
  }
});

test.each([
  ['warehouse.amc', 'AG !crash'],
  ['fair-scheduler.amc', 'EG true'],
  ['three-agents.amc', 'AG p'],
])('a trace of %s can be replayed', async (file, formula) => {
  const model = await loadFile(`examples/${file}`);
  const { steps, loopsTo } = (await model.explain({ formula })).properties[0].trace;
  const [from, to] = [steps.filter(({ moves }) => moves), [...steps.slice(1), steps[loopsTo] ?? []].flat()];
  expect(model.initialStates()).toContainEqual(steps[0].valuation);
  expect(from.map(({ valuation, moves }) => model.step(valuation, moves))).toEqual(to.map((step) => step.valuation));
});
