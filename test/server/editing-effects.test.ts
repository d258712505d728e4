import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { formattingEdits } from '../../server/editing/formatting.js';
import { nameHover } from '../../server/editing/name-hover.js';
import { referencesAt } from '../../server/editing/navigation.js';
import { outlineOf } from '../../server/editing/outline.js';
import { quickFixes } from '../../server/editing/quick-fixes.js';
import { rename } from '../../server/editing/rename.js';
import { semanticTokensOf } from '../../server/editing/semantic-tokens.js';
import { afterEdits } from '../../server/editing/syntax.js';
import { errorsIn, marked } from './editing-support.js';

const HEAD = 'enum Way { up, down }\nconst dy[d in Way] = [1, -1]\nvar way: Way\nagent clock { move tick }\n';
const LIFT = `${HEAD}agent lift {\n  var y: 0..2\n  `;

function offered(text) {
  const { source, offset } = marked(text);
  return amc.complete!(source, offset).map(({ label }) => label);
}

function hover(text) {
  const { source, position } = marked(text);
  return nameHover(source, position)!.contents.value;
}

test.each([
  ['move go ‸\n}', ['when', 'otherwise', 'do']],
  ['move go when y > 0 ‸\n}', ['do']],
  ['move go otherwise ‸\n}', ['do']],
  ['move go do { y = 0 } ‸\n}', []],
  ['acts ‸\n}', ['when']],
  ['move go do { ‸ }\n}', ['y', 'way', 'clock', 'lift']],
  ['move go do { y = 0, ‸ }\n}', ['y', 'way', 'clock', 'lift']],
  ['move go do { lift.‸ }\n}', ['y']],
  ['move go do {\n    ‸\n  }\n}', ['y', 'way', 'clock', 'lift']],
  ['acts when clock.‸\n}', ['tick']],
  ['move go\n}\nfairness f = clock.‸', ['tick']],
  ['move go when clock.‸\n}', []],
])('completes %s', (text, labels) => expect(offered(LIFT + text)).toEqual(labels));

test('completion ranks the values that fit first, and offers formulas in a let', () => {
  expect(offered(`${LIFT}move go do { way = ‸ }\n}`).slice(0, 2)).toEqual(['up', 'down']);
  expect(offered(`${LIFT}move go when way in {up, ‸}\n}`).slice(0, 2)).toEqual(['up', 'down']);
  expect(offered(`${LIFT}move go(d in Way) do { y = dy[‸] }\n}`)).toContain('d');
  expect(offered(`${LIFT}‸\n}`)).toContain('acts when');
  expect(offered(`${HEAD}let sure = ‸`)).toContain('AG');
  expect(offered(`${HEAD}label sure = ‸`)).not.toContain('AG');
});

test.each([
  [
    'var ‸x: bool\nagent a { move on, up do { x = true } move off }\nnext x = false',
    'Written by `a.on` and `a.up`, and otherwise by the `next` on line 3.',
  ],
  ['agent a { var x: bool move on do { ‸x = true } }\nagent b { move off do { a.x = false } }', 'by `on` and `b.off`.'],
  ['var ‸x: bool\nagent a { var x: bool move on do { x = true } }', 'Nothing changes it.'],
  [HEAD.replace('dy', '‸dy'), 'const dy[d in Way]\n```\n\nA constant table.\n\n```amc\ndy[up]   = 1\ndy[down] = -1\n'],
  ['const ‸t[i in 1..2, j in 1..2] = i < j\nvar x: bool', 't[1, j] = [false, true]\nt[2, j] = [false, false]'],
  ['const ‸t[i in 1..99] = i\nvar x: bool', 't[16] = 16\n…\n'],
  ['var x: bool\nagent a { move ‸on, up otherwise do { x = true } }', 'move on otherwise do { x = true }'],
  ['var x: bool\nlet ‸sure = AG x', 'holds a formula'],
])('a hover on %s', (text, part) => expect(hover(text)).toContain(part));

test('rename, references, colours and the outline reach into the new forms', () => {
  const text = `${LIFT}acts when clock.tick\n  move go(d in Way), run(d in Way) when y + dy[d] in 0..2 do { y = y + dy[d] }\n}`;
  const renamed = (from, name) => {
    const { source, position } = marked(text.replace(from, `‸${from}`));
    return afterEdits(source, rename(source, position, name)[source.text.uri]).text.getText();
  };
  expect(renamed('y: 0', 'floor')).toBe(text.replace(/\by\b/g, 'floor'));
  expect(renamed('dy', 'do')).toBe(text.replace(/\bdy\b/g, 'do'));
  expect(renamed('d in Way)', 'w')).toBe(text.replace(/(?<!const dy\[)\bd\b/g, 'w'));
  const { source, position } = marked(text.replace('tick', '‸tick'));
  expect(referencesAt(source, position, false)).toHaveLength(1);
  expect(outlineOf(source).map(({ name }) => name)).toEqual(['Way', 'dy', 'way', 'clock', 'lift']);
  expect(semanticTokensOf(marked('agent a { var do: bool move acts do { do = acts } }').source).data).toHaveLength(25);
});

test('formatting keeps the rows of a table, and lines up them and the effects', () => {
  const tidy = `const t[i in 1..2, j in 1..3] = [
  [10, -1, 0],
  [1,  1,  1]
]
const u[i in 1..1, j in 1..2] =
  [[1, 2]]
agent a {
  var x: 0..3
  acts when x in {1, 2}
  move up   when x in 0..2 do { x = x + 1 }
  move down when x > 0     do { x = 0 }
  move wait otherwise
  move jump do {
    x = 3
  }
}
`;
  const { source } = marked(
    tidy
      .replace(/^ +/gm, '')
      .replace(/ +/g, ' ')
      .replace(/ ?([{},=]) /g, '$1'),
  );
  expect(afterEdits(source, formattingEdits(source, { tabSize: 2, insertSpaces: true })).text.getText()).toBe(tidy);
});

test.each([
  ['const dx = [0, 1, -1]', 'const dx[i in 0..2] = [0, 1, -1]'],
  ['property p = x | x\nproperty q = AG p', 'property p = x | x\nproperty q = AG (x | x)'],
  ['agent a { move go atcs when x }', 'agent a { move go acts when x }'],
])('a quick fix mends %s', (wrong, right) => {
  const { source } = marked(`var x: bool\n${wrong}`);
  const errors = errorsIn(source.text.getText());
  const fixes = quickFixes(source, errors, errors[0].span);
  expect(fixes.map(({ edit }) => afterEdits(source, edit!.changes!['']).text.getText())).toEqual([
    `var x: bool\n${right}`,
  ]);
});
