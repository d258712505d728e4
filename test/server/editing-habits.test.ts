// What someone who knows PRISM, NuSMV, TLA+ or ISPL would type.
import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { firstError, fixesAt, mended } from './editing-support.js';

const MODEL = 'var x: 0..2 = 0\nvar b: bool\n';

test.each([
  ["x' = x + 1", 'next x = x + 1'],
  ["next x' = 1", 'next x = 1'],
  ["agent a { move go }\nproperty p = b\nx' = 1;", 'agent a { move go }\nproperty p = b\nnext x = 1'],
  ['var y: [0..2] init 0', 'var y: 0..2 = 0'],
  ['y : [0..2] init 0;', 'var y: 0..2 = 0'],
  ['global y : bool init false;', 'var y: bool = false'],
  ['var y: 0..1 + 1 init 0', 'var y: 0..1 + 1 = 0'],
  ['next x = b ? 1 : 0', 'next x = if b then 1 else 0'],
  [
    'next x = min(x, 1) == 0 ? max(1, 2) : x>=1?1:0',
    'next x = if min(x, 1) == 0 then max(1, 2) else if x>=1 then 1 else 0',
  ],
  ['next x = 1 + (b ? 1 : 0)', 'next x = 1 + (if b then 1 else 0)'],
  ['const int N = 3;', 'const N = 3'],
  ['formula f = x = 1;', 'let f = x == 1'],
  ['label "top" = b\nproperty p = E [ F "top" ]', 'label top = b\nproperty p = EF top'],
  ['property p = <<>> GF b | AFG !b', 'property p = <<>> G F b | AF G !b'],
  ['property p = <<>>_{ir} G b & [[]]ior F b', 'property p = <<>>_ir G b & [[]]_ior F b'],
  ['agent a { move go }\nproperty p = K_a b', 'agent a { move go }\nproperty p = K{a} b'],
  ['property p = A [ b U x > 0 ]', 'property p = A (b U x > 0)'],
  ['property p = b => b <=> b', 'property p = b -> b <-> b'],
  [
    "module m\n  [go] x=0 -> (x'=min(x, 1)) & (b'=true);\nendmodule",
    'agent m {\n  move go when x == 0 do { x = min(x, 1), b = true }\n}',
  ],
  ['next(x) := (x + 1) mod 3;', 'next x = (x + 1) % 3'],
  ['next x := 1', 'next x = 1'],
  ['next x == 1', 'next x = 1'],
  ['next(x) := case\n  x = 0 : 1;\n  b : 2;\n  TRUE : x;\nesac;', 'next x = if x == 0 then 1 else if b then 2 else x'],
  ['VAR y : boolean;', 'var y: bool'],
  ['var y: boolean = TRUE', 'var y: bool = true'],
  ['y : array 1..3 of boolean;', 'var y[i in 1..3]: bool'],
  ['DEFINE f := b;', 'let f = b'],
  ["-- it's a note; really", "// it's a note; really"],
  ['(* a note *)', '/* a note */'],
  ['# a note', '// a note'],
  ['Safe == x /= 1 /\\ ~b \\/ x \\in 0..1', 'let Safe = x != 1 & !b | x in 0..1'],
  ['next x = IF b THEN 1 ELSE 0', 'next x = if b then 1 else 0'],
  ['Agent a\n  Actions = { go, stop };\nend Agent', 'agent a {\n  move go, stop\n}'],
  ['property p = x <> 1', 'property p = x != 1'],
  ["agent a { move go do { x' = 1; b := true } }", 'agent a { move go do { x = 1, b = true } }'],
  [
    'agent a { move go do { x++ } move back do { x -= 2 } }',
    'agent a { move go do { x = x + 1 } move back do { x = x - 2 } }',
  ],
  ['agent a { move go do { x = 1 & b = true } }', 'agent a { move go do { x = 1, b = true } }'],
  ['agent a { move go do {\n  x = 1\n  b = true\n} }', 'agent a { move go do {\n  x = 1,\n  b = true\n} }'],
  ['agent a { move go(n: 1..2) if b { next x = n, } }', 'agent a { move go(n in 1..2) when b do { x = n } }'],
  ['agent a { move go acts if b }', 'agent a { move go acts when b }'],
  ['property p = x in [0..1] | x in {1..2}', 'property p = x in 0..1 | x in 1..2'],
  ['const t[i in 1..1, j in 1..1] = [[1],]\nlet l = t[1][1]', 'const t[i in 1..1, j in 1..1] = [[1]]\nlet l = t[1, 1]'],
])('quick fixes translate %s', (theirs, ours) => expect(mended(MODEL + theirs)).toBe(MODEL + ours));

test.each([
  ["agent a {\n  [] b -> 0.5:(x'=1) + 0.5:(x'=2);\n}", 'move go when'],
  ["property p = x' > x", '`next x = …`'],
  ['x = 1', '`next x = …`'],
  ['init(x) := 0;', '`var x: 0..2 = 0`'],
  ['var y = 1', '`var x: 0..2 = 0`'],
  ['var at: {idle, busy}', '`enum Place'],
  ['next x = {0, 1}', 'let an agent choose'],
  ['next x = case b : 1; !b : 0; esac', '`if c then a else b`'],
  ['next x = b ? 1 /* one */ : 0', '`if c then a else b`'],
  ['property p = Pmax=? [ F b ]', '`value NAME = probability('],
  ['property p = \\A i \\in 1..2 : b', '`forall('],
  ['property p = b ~> b', 'AG (p -> AF q)'],
  ['MODULE main', '`agent NAME'],
  ['CTLSPEC AG b', '`property NAME'],
  ['agent a {\n  Protocol:\n}', '`move go when'],
  ['agent a { move go do { if b then x = 1 } }', 'Put the condition in the value'],
  ['agent a { move go when otherwise }', 'without `when`'],
  ['var c[i in 1..2]: bool\nagent a { move go do { c[i] = false } }', 'An effect writes one member'],
  ['property p = x in [0, 2]', 'for a set'],
  ['property p = x not in {0, 2}', '`!(x in'],
  ['property p = x in b', 'takes a range'],
  ['const t[2] = [1, 2]', 'A table is written'],
  ['const t[i in 1..2] = {1, 2}', 'A table is written'],
  ['var d[3]: bool', 'what its index ranges over'],
])('%s gets advice, and no fix that would be a guess', (theirs, advice) => {
  const error = firstError(MODEL + theirs);
  expect(error!.message).toContain(advice);
  expect(fixesAt(MODEL + theirs, error)).toEqual([]);
});

test('the words of other languages stay names, and a comment is no habit', () => {
  expect(firstError('var module: bool\nvar TRUE: bool\nlet formula = module & TRUE')).toBeUndefined();
  expect(firstError(`${MODEL}property p = b /* case */ b // esac`)!.message).toMatch(/^Expected/);
});

test.each([
  ['<<a>> <> b', '<<a>> F b'],
  ['[[a]] []<>!b', '[[a]] G F !b'],
  ['A [] [a] b', 'A G [a] b'],
  ['AG <> b & <<a>> X [] b & <<a>> <a> b & [] <> b & <<a>> AX b', undefined],
])('%s is warned of if it was probably meant as %s', (written, meant) => {
  const file = (formula) => `${MODEL}agent a { move go }\nproperty p = ${formula}`;
  const warnings = amc.load(file(written)).problems.filter(({ code }) => code === 'single-step');
  expect(warnings.flatMap((warning) => fixesAt(file(written), warning))).toEqual(meant ? [file(meant)] : []);
});
