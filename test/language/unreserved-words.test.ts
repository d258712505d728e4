// Models that use a keyword as a name keep their meaning.
import { expect, test } from 'vitest';
import { errorsOf, load, modelOf, shapeOf } from './support.js';

const WORDS = 'strategy for play with chance weight cost value steps least probability expected'.split(' ');

/** `$` is the name. Each model must mean the same whatever that is. */
const MODELS = [
  'var $: 0..3 = 0\nagent a { move go when\n$ < 3 do { $ =\n$ + 1 } }\nproperty p = <<a>> F $ - 1 > 0 & AG $ < 3',
  'var $: bool\nvar F: bool\nagent a { move go when\n$ do { F = $ }  move stay when\n$ move rest otherwise }\nlabel l =\n$ var z: bool\nproperty p = A G F $ & l',
  'var x: 0..2\nlet $(n: int) = n + x\nconst G = 1\nproperty p = A F G $(G) > 1 & $(x) >= 3',
  'var x: 0..2\nlabel $[i in 0..1] = x == i\nlabel F = x == 2\nproperty p = A G F $[1] & A ($[0] U [] $[1])',
  'agent $ { move $(n in 1..2), b\nmove c,\nd otherwise }\ninitial state s { allow $ { $(1), b } ($(1)) -> s (b) -> s }\nproperty $ = <<$>> F s',
  'agent a { move go, stay }\ninitial state $ { (go) ->\n$ (stay) ->\n$ otherwise ->\n$ allow a { go, stay } }\nstate t\nproperty p = AG $',
  'enum Kind { $, other }\nvar k: Kind =\n$\ninitial k in {$, other}\nproperty p = forall($ in Kind: $ == k) | mu $. [] $',
  'var $: 0..3\nproperty p = AG\n$ in 0..1 | if\n$ > 1 then\n$ == 2 else\n$ == 0',
];

test.each(WORDS)('`%s` is still a name', (word) => {
  const plain = 'q'.repeat(word.length);
  for (const text of MODELS) {
    const [model, expected] = [word, plain].map((name) => JSON.stringify(modelOf(text.replaceAll('$', name))));
    expect(model, text).toBe(expected.replaceAll(plain, word));
  }
});

test.each(WORDS)('`%s` can name a strategy, a move, a cost and a value', (word) => {
  const head = `var x: 0..1\nchance c { move ${word} weight 2 }\nagent a { move ${word}, b }\n`;
  const strategy = `strategy ${word} for a { play ${word} when x == 0  play b, ${word} }\nproperty p = with ${word}: true`;
  const cost = `cost ${word} = 1\nvalue ${word} = least(${word}: AF x == 1)`;
  expect([strategy, cost].map((text) => modelOf(head + text).query.properties.length)).toEqual([1, 1]);
});

test.each([
  ['AG F <= 3', 'enforce{} always(F <= 3)'],
  ['A (F <= 3 U F <= N)', 'enforce{} until(F <= 3, F <= N)'],
  ['A F <= 3', 'enforce{} quantifier(F <= 3)'],
  ['A F<=3 p', 'enforce{} eventually(p)'],
  ['A G F<=N !p', 'enforce{} quantifier(always(eventually(not(p))))'],
  ['A F <= N - 1', 'enforce{} quantifier(F <= N - 1)'],
])('beside a variable `F`, %s', (formula, shape) => {
  expect(shapeOf(`var F: 0..5\nconst N = 2\nlabel p = F == 1\nproperty q = ${formula}`)).toBe(shape);
});

test('a `let` named after a measure does not hide it before a quantifier', () => {
  const text = 'var x: 0..1\nlet probability(n: int) = n\nproperty p = probability(x) > 0 & probability(AF x == 1) > 0';
  expect(shapeOf(text)).toBe('and(probability(x) > 0, threshold(enforce{} measure(eventually(x == 1))))');
});

test.each(['AG value > 0', 'AG (cost > )'])('an error near such a name costs only its own property: %s', (formula) => {
  const loaded = load(`var cost: 0..1\nproperty a = ${formula}\nproperty b = true`);
  expect(errorsOf(loaded)).toHaveLength(1);
  expect(loaded.model!.query.properties.map(({ name }) => name)).toEqual(['b']);
});

test('a family of values may follow a table, whatever its name', () => {
  const text = 'agent a { move go }\ninitial state s { (go) -> s }\nvalue cost[k in 1..2] = probability(AF<=k s)';
  expect(modelOf(text).query.properties.map(({ name }) => name)).toEqual(['cost[1]', 'cost[2]']);
});
