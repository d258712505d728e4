// What someone types who has not read the manual. Each error stands between « and », and each fix is listed.
import { describe, expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { expectSlip, firstError, marked, mended } from './editing-support.js';

const HEAD = `var x: 0..2 = 0
var p: bool
var c[i in 0..2]: bool
agent robot { move go }
agent boss { move call }
label home = x == 0
`;
const TAIL = '\nproperty last = AG p\n';

/** Tests rows of what is typed, some words of its error, and what each fix makes of it. */
function slipsIn(frame, rows) {
  test.each(rows)('%s', (typed, words, ...fixed) => expect(expectSlip(frame(typed), words)).toEqual(fixed.map(frame)));
}

describe('a formula', () => {
  slipsIn(
    (formula) => `${HEAD}property q = ${formula}${TAIL}`,
    [
      ['<<robot>> «[ F home ]»', 'no square brackets', '<<robot>> F home'],
      ['<<robot>>_ir«[G F c[1]]» & p', 'no square brackets', '<<robot>>_ir G F c[1] & p'],
      ['[[robot]] «[ F home & p ]»', 'no square brackets', '[[robot]] F (home & p)'],
      ['<<robot>> «[ p U x == 2 ]»', 'no square brackets', '<<robot>> (p U x == 2)'],
      ['<<robot>> «[ G (p -> F home) ]»', 'no square brackets', '<<robot>> G (p -> F home)'],
      ['<<robot>> «[ F home & G p ]»', 'no square brackets'],
      ['«A [ G p -> F home ]»', 'no square brackets'],
      ['AG «[ p -> AF home ]»', 'Round brackets', 'AG (p -> AF home)'],
      ['AG «[ home ]»', 'Round brackets'],

      ['«<robot>» F home', '`<<robot>>`', '<<robot>> F home', '[[robot]] F home'],
      [
        'AG «[robot, boss]» !(p U home)',
        'one step',
        'AG <<robot, boss>> !(p U home)',
        'AG [[robot, boss]] !(p U home)',
      ],
      ['A «[]» F home', 'write `G`', 'A G F home'],
      ['«<robot>»_ir F home', 'A coalition', '<<robot>>_ir F home'],
      ['«{robot}» F home', 'A coalition', '<<robot>> F home'],
      ['«<<robot>» F home', 'A coalition', '<<robot>> F home'],
      ['«<<robot and boss>>» F home', 'A coalition', '<<robot, boss>> F home'],
      ['<<«1»>> F p', 'by name', '<<robot>> F p', '<<boss>> F p'],
      ['K{«0»} p', '`robot` or `boss`', 'K{robot} p', 'K{boss} p'],
      ['«robot knows» p', '`K{agent} p`', 'K{robot} p'],

      ['«forall i in 0..2: c[i] & p» // all', '`forall(i in', 'forall(i in 0..2: c[i] & p) // all'],
      ['(«∃ i ∈ 0..2, j in 0..i - 1. c[j]») & p', '`exists(i in', '(exists(i in 0..2, j in 0..i - 1: c[j])) & p'],
      ['«forall i in 0..2: <<robot, boss>> F c[i]»', '`forall(', 'forall(i in 0..2: <<robot, boss>> F c[i])'],
      ['A («exists i in 0..2: c[i]» U p)', '`exists(', 'A (exists(i in 0..2: c[i]) U p)'],
      ['«forall(i in 0..2,» c[i])', '`forall(', 'forall(i in 0..2: c[i])'],
      ['«sum(i: 0..2,» i) > 1', '`sum(', 'sum(i in 0..2: i) > 1'],
      ['«forall (i in 0..2) { c[i] | p }»', '`forall(', 'forall(i in 0..2: c[i] | p)'],
      ['«forall i in 0..2:» c[i]\n  | p', '`forall('],
      ['«forall(i in 0..2)» c[i] | p', '`forall('],
      ['«count i in 0..2:» c[i] > 1', '`count('],
      ['forall(i in 0..2: x «=» i)', '`==`', 'forall(i in 0..2: x == i)'],

      ['«always eventually» p', '`G` for always', 'G F p'],
      ['<<robot>> «never »x == 2', '`G` for always', '<<robot>> G !x == 2'],
      ['AG (p -> «eventually» home)', '`F` for eventually', 'AG (p -> F home)'],
      ['<<robot>> «next» home', '`X` for next', '<<robot>> X home'],
      ['<<robot>> «□◇» home', '`G` for always', '<<robot>> G F home'],
      ['<<robot>> (p «until» home)', '`(p U q)`', '<<robot>> (p U home)'],
      ['A «always»(p)', '`G` for always', 'A G(p)'],
      ['<<robot>> «always» p & home', '`G` for always'],
      ['<<robot>> «Fhome»', '`F home`', '<<robot>> F home'],

      ['<<robot>>«_Ir» F p', 'write `_IR`', '<<robot>>_IR F p'],
      ['<<robot>>«_{Ir}» (p U home)', 'write `_IR`', '<<robot>>_IR (p U home)'],
      // These goals can need memory.
      ['<<robot>>«_Ir» (F p & F home)', 'write `_IR`'],
      ['<<robot>>«_Ir» forall(i in 0..2: F c[i])', 'write `_IR`'],
      ['<<robot>>«_Ir» (F p\n  & F home)', 'write `_IR`'],
      ['<<robot>>«_iR» F p', 'not offered'],
    ],
  );

  test('gets no keyword for a name in its middle, and no `A` beside a quantifier that is still to be mended', () => {
    expect(firstError(`${HEAD}property q = p home`)!.message).not.toContain('Did you mean');
    const { problems } = amc.load(`${HEAD}property q = <robot> F p & G home`);
    expect(
      problems.map((problem) => amc.fixesFor!(problem, marked(`${HEAD}property q = <robot> F p & G home`).source)),
    ).toEqual([[], []]);
  });
});

describe('a declaration', () => {
  slipsIn(
    (declaration) => HEAD + declaration + TAIL,
    [
      ['«enum Mode = {» idle, busy }', '`enum Mode { idle', 'enum Mode { idle, busy }'],
      ['«type Mode = idle | busy»', '`enum Mode { idle', 'enum Mode { idle, busy }'],
      ['enum Mode { idle «= 0» }', 'no numbers'],
      ['enum Mode { idle, «busy»', '`}`', 'enum Mode { idle, busy }'],
      ['«player» third { move go }', '`agent NAME', 'agent third { move go }'],
      ['agent third «= {» move go }', '`agent NAME', 'agent third { move go }'],
      ['agent third«(i in 1..2)» { move go }', 'family', 'agent third[i in 1..2] { move go }'],
      ['agent third«[2]» { move go }', 'family'],
      ['agent «third»\n  move go\n}', '`{`', 'agent third {\n  move go\n}'],
      ['«bool on» = true', '`var b: bool', 'var on: bool = true'],
      ['«int n» = 0', '`var x: 0..2'],
      ['var n: 0« to »2', '`0..2`', 'var n: 0..2'],
      ['const N«: int» = 3', 'its type', 'const N = 3'],
      ['label far«:» x == 2', '`=`', 'label far = x == 2'],
      ['coalition team «= [robot, boss]»', '`coalition NAME', 'coalition team = {robot, boss}'],
      ['property «"gets home"» = AF home', 'one word', 'property gets_home = AF home'],
      ['«assert» AG home', '`property NAME'],
      ['«property» = AG home', '`property NAME'],
      ['«<<robot>> F home»', '`property NAME'],
      ['«asert» r = AG home', '`assert`', 'assert r = AG home'],
    ],
  );

  test.each(['enum Mode { idle, = }', 'const = 3', 'agent = { move go }', 'property q = <<robot = boss>> F p'])(
    '%s compares nothing',
    (declaration) => expect(firstError(HEAD + declaration)!.message).not.toContain('`==`'),
  );

  test('the words that these errors know stay names', () => {
    const names = 'let all(n: 0..2) = c[n]\nlabel never[i in 0..1] = p\nvar always: bool\nlabel player = always\n';
    expect(expectSlip(`${HEAD}${names}property q = never[1] & always & all(1) & x «=» 1`, '`==`')).toHaveLength(1);
  });
});

describe('a member of an agent', () => {
  slipsIn(
    (member) => `${HEAD}agent third {\n  ${member}\n  move rest\n}${TAIL}`,
    [
      ['move go«[r in 0..2]»', '`go(n in 1..2)`', 'move go(r in 0..2)'],
      ['move stop, go«(0..2)»', '`go(n in 1..2)`'],
      ['«actions:» go, stop', '`move go, stop`', 'move go, stop'],
      ['move «go stop»', '`move go, stop`', 'move go, stop'],
      ['move go «otherwize»', '`otherwise`', 'move go otherwise'],
      ['move go «wehn» p', '`when`', 'move go when p'],
      ['move go do «x = 1»', 'braces', 'move go do { x = 1 }'],
      ['move go do { x = «1»', '`}`', 'move go do { x = 1 }'],
      ['«sees» x', '`observes', 'observes x'],
    ],
  );
});

test('rows get their brackets and arrows', () => {
  const table = (rows) => `agent a { move go, stay, wait }\ninitial state s {\n  ${rows}\n}\nstate t`;
  expect(mended(table('go -> t,\n  (stay): s\n  else => s'))).toBe(table('(go) -> t\n  (stay) -> s\n  otherwise -> s'));
});

test('a name of one agent gets its owner, and a name of several no guess', () => {
  const text = `${HEAD}agent third { move go  label tired = p }\nproperty q = AF «tired»`;
  expect(expectSlip(text, "after that agent's `}`")).toEqual([text.replace('«tired»', 'third.tired')]);
  expect(expectSlip(`${HEAD}next p = «go»`, '`robot.go`')).toHaveLength(1);
  expect(expectSlip(`${HEAD}agent third { move go }\nnext p = «go»`, '`robot.go`')).toEqual([]);
});
