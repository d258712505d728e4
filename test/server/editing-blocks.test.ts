// Blocks that lack their end, and declarations in the wrong block.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { ispl } from '../../server/editing/ispl/language.js';
import { lcgs } from '../../server/editing/lcgs/language.js';
import { errorsIn, expectSlip, firstError, fixesAt } from './editing-support.js';

const LABELS = 'label home = x\nlabel far = !x\nproperty p = AG (home | far)\n';
const examples = (ending) =>
  readdirSync('examples')
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(`examples/${name}`, 'utf8'));
const withoutBlanks = (text) => text.replace(/\s+/g, '');

test.each([
  ['amc', amc, /^\}$|(?<=^(?:agent|enum) .*) \}$/gm],
  ['ispl', ispl, /^ *end \w+$/gm],
  ['lcgs', lcgs, /^endtemplate$/gm],
])(
  'whichever end is taken out of the %s examples, there is one error, whose fix puts it back',
  (id, language, ends) => {
    const cases = examples(`.${id}`).flatMap((text) => [...text.matchAll(ends)].map((end) => ({ text, end })));
    expect(cases).not.toEqual([]);
    for (const { text, end } of cases) {
      const broken = text.slice(0, end.index) + text.slice(end.index + end[0].length);
      expect(language.load(broken).problems, broken).toHaveLength(1);
      expect(fixesAt(broken, firstError(broken, language), language).map(withoutBlanks)).toEqual([withoutBlanks(text)]);
    }
  },
);

test.each([
  ['agent boss {\n  move «call» // loudly\n\n', 'agent boss {\n  move call // loudly\n}\n\n'],
  ['agent boss {\r\n  move call\r\n  var y: «bool»\r\n', 'agent boss {\r\n  move call\r\n  var y: bool\r\n}\r\n'],
  ['agent boss { move «call»\n', 'agent boss { move call }\n'],
])('the `}` of %j is missed where the indentation ends', (agent, closed) => {
  const fixes = expectSlip(`${agent}var x: bool\n${LABELS}`, '`}` is missing after this, to close the agent `boss`');
  expect(fixes).toEqual([`${closed}var x: bool\n${LABELS}`]);
  expect(errorsIn(fixes[0])).toEqual([]);
});

test.each(['', '  '])('where all is indented by %j, the `{` is blamed, and no place is guessed', (margin) => {
  const rest = `move call\nvar x: bool\n${LABELS}`.replace(/^/gm, margin);
  expect(expectSlip(`agent boss «{»\n${rest}`, 'never closed')).toEqual([]);
});

test('a `}` that comes after the properties is moved up', () => {
  const fixes = expectSlip(`var x: bool\nagent boss {\n  move «call»\n${LABELS}}`, '`}` is missing');
  expect(fixes).toEqual([`var x: bool\nagent boss {\n  move call\n}\n${LABELS}`]);
});

const inAgent = (line, after = '') =>
  `var x: bool\nagent robot[i in 1..2] {\n  var y: bool\n${line}  move go\n} // robots${after}\n${LABELS}`;

test.each([
  ['  «const» N = 3 // most\n', inAgent('', '\nconst N = 3 // most'), inAgent('  let N = 3 // most\n')],
  ['«const» N = 3\n', inAgent('', '\nconst N = 3'), inAgent('let N = 3\n')],
  ['  «enum» Mode {\n    idle\n  }\n', inAgent('', '\nenum Mode {\n  idle\n}')],
  // Outside, `i` and `y` would mean nothing, or something else.
  ['  «const» N = i + 1\n', inAgent('  let N = i + 1\n')],
  ['  «property» q = AG y\n'],
])('%j inside an agent is the only error', (line, ...fixed) => {
  expect(expectSlip(inAgent(line), 'cannot stand inside the agent `robot`')).toEqual(fixed);
  expect(errorsIn(inAgent(line).replace(/[«»]/g, ''))).toHaveLength(1);
  expect(fixed.flatMap(errorsIn)).toEqual([]);
});

test('each agent that lacks its `}` is told so, and none that has a move still to come', () => {
  const lines = (text) => errorsIn(text).map(({ span }) => span.start.line);
  expect(lines('agent a {\n  move go\nagent b {\n  move go\nvar x: bool')).toEqual([1, 3]);
  expect(expectSlip('var x: bool\nagent a {\n«const» N = 1\nmove go', 'cannot stand inside')).toHaveLength(1);
});

test('a constant inside a template is blamed itself', () => {
  const text = 'template t\n  [go] 1;\n  «const» N = 3;\nendtemplate\nplayer p = t;';
  expect(expectSlip(text, 'cannot stand inside the template `t`', lcgs)).toEqual([]);
});
