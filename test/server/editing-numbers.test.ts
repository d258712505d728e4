// What the editor knows of strategies, chance, costs and measures.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { formattingEdits } from '../../server/editing/formatting.js';
import { nameHover } from '../../server/editing/name-hover.js';
import { definitionsAt } from '../../server/editing/navigation.js';
import { occurrencesIn } from '../../server/editing/occurrences.js';
import { outlineOf } from '../../server/editing/outline.js';
import { rename } from '../../server/editing/rename.js';
import { afterEdits, leavesOf } from '../../server/editing/syntax.js';
import { expectSlip, firstError, marked } from './editing-support.js';

const MODEL = `const K = 2
const WET = 0.25

agent robot {
  var x: 0..3 = 0
  move go(n in 1..2) when x + n <= 3 do { x = x + n }
  move wait
}

chance sky {
  move rain when robot.x > 0 weight WET
  move sun                   weight 1 - WET
}

label home = robot.x == 3
cost fuel = if robot.go then 2 else 1

// Never hurries.
strategy calm for robot {
  play go(1) when x < K
  play wait  when home
  play go, wait
}

property soon = with calm: <<robot>> F<=K home & AG<=(K + 1) true
value    odds = with calm: probability(A G<=3 !home)
property near = least(fuel: <<robot>> F home) <= 4 & expected(steps: EF home) < 2.5
`;

function offered(text) {
  const { source, offset } = marked(text);
  return amc.complete!(source, offset).map(({ label }) => label);
}

/** Puts the cursor into the model, where `place` has it. */
function at(place) {
  expect(MODEL).toContain(place.replace('‸', ''));
  return marked(MODEL.replace(place.replace('‸', ''), place));
}

test('the model has no error', () => expect(firstError(MODEL)).toBeUndefined());

describe('completion', () => {
  test.each([
    ['strategy ‸', []],
    ['strategy s ‸', ['for']],
    ['strategy s for ‸', ['robot']],
    ['strategy s for robot { ‸ }', ['play']],
    ['strategy s for robot {\n  play ‸\n}', ['go', 'wait']],
    ['strategy s for robot {\n  play go, ‸\n}', ['go', 'wait']],
    ['strategy s for robot {\n  play go ‸\n}', ['when', 'play']],
    ['strategy s for robot {\n  play go when home\n  ‸\n}', ['play']],
    ['property p = with ‸', ['calm']],
    ['property p = with calm, ‸: home', ['calm']],
    ['property p = <<‸', ['robot']],
    ['value v = ‸', ['probability', 'expected', 'least', 'with']],
    ['value v = with calm: ‸', ['probability', 'expected', 'least', 'with']],
    ['value v = least(‸', ['fuel', 'steps']],
    ['value v = expected(‸: AF home)', ['fuel', 'steps']],
    ['property p = AF<=‸', ['K', 'WET']],
    ['chance c { move m ‸ }', ['when', 'otherwise', 'weight', 'do']],
    ['chance c { move m when home ‸ }', ['weight', 'do']],
    ['chance c { move m weight 2 ‸ }', ['do']],
    ['chance c { move m weight 0.‸5 }', []],
    ['var cost: bool\nagent b { move m when cost ‸ }', ['do']],
    ['cost c = sky.‸', ['rain', 'sun']],
    ['cost ‸', []],
  ])('%s', (text, labels) => expect(offered(MODEL + text)).toEqual(labels));

  test('offers neither a strategy nor a cost as a value', () => {
    const labels = offered(`${MODEL}strategy s for robot { play go(‸`);
    expect(['x', 'home', 'calm', 'fuel', 'wait'].filter((name) => labels.includes(name))).toEqual(['x', 'home']);
  });

  test('while the model is typed, each word is on its list, unless there is none', () => {
    const words = leavesOf(marked(MODEL).source).filter(({ text, hidden }) => !hidden && /^\p{L}/u.test(text));
    const lacking = words.filter(({ offset, text }) => {
      const labels = offered(`${MODEL.slice(0, offset)}${text[0]}‸${MODEL.slice(offset).replace(/^.*/, '')}`);
      return labels.length > 0 && !labels.includes(text);
    });
    expect(lacking.map(({ text, range }) => `${text} on line ${range.start.line + 1}`)).toEqual([]);
  });
});

test.each([
  ['with c‸alm', /strategy calm for robot\n[^]*A strategy with 3 rules[^]*play go\(1\) when x < K[^]*Never hurries/],
  ['least(f‸uel', /cost fuel = if robot.go[^]*A cost/],
  ['chance s‸ky', /A `chance`/],
  ['weight W‸ET', /const WET = 0.25[^]*holds a decimal/],
  ['play w‸ait', /A move of `robot`/],
  ['value    o‸dds', /A `value`/],
  ['expected(st‸eps', /counts the steps/],
  ['wi‸th calm', /only the moves that these strategies offer/],
  ['pl‸ay', /first rule decides/],
  ['wei‸ght', /relative to the other/],
  ['prob‸ability', /greatest probability/],
  ['F‸<=K', /within the next `k` steps/],
])('the hover on %s', (place, words) => {
  const { source, position } = at(place);
  expect(nameHover(source, position)!.contents.value).toMatch(words);
});

test('a name that is spelt like a keyword gets no hover for that', () => {
  const { source, position } = marked('var x: bool\nlabel l = wei‸ght');
  expect(nameHover(source, position)).toBeUndefined();
});

test.each([
  ['with c‸alm', 3, 18],
  ['least(f‸uel', 2, 15],
  ['play g‸o(1)', 4, 5],
  ['when ‸x < K', 7, 4],
  ['F<=‸K', 4, 0],
  ['for r‸obot', 7, 3],
])('%s has a definition, and is renamed everywhere', (place, count, line) => {
  const { source, position } = at(place);
  expect(definitionsAt(source, position).map(({ range }) => range.start.line)).toEqual([line]);
  const edits = rename(source, position, 'value')[source.text.uri];
  expect(edits).toHaveLength(count);
  expect(firstError(afterEdits(source, edits).text.getText())).toBeUndefined();
});

test('the outline has each declaration, and each name but `steps` has a colour', () => {
  const { source } = marked(MODEL);
  expect(outlineOf(source).map(({ name }) => name)).toEqual('K WET robot sky home fuel calm soon odds near'.split(' '));
  const plain = occurrencesIn(source).filter(({ targets }) => !targets[0] || !amc.appearanceOf(targets[0]));
  expect(plain.map(({ token }) => token.text)).toEqual(['steps']);
});

test('the formatter restores the layout', () => {
  const { source } = marked(
    MODEL.replace(/ *(<=|[():]) */g, '  $1  ')
      .replace(/ +/g, ' ')
      .replace(/^ /gm, ''),
  );
  const edits = formattingEdits(source, { insertSpaces: true, tabSize: 2 });
  expect(afterEdits(source, edits!).text.getText()).toBe(MODEL);
});

describe('the TextMate grammar', () => {
  const { repository } = JSON.parse(readFileSync('syntaxes/amc.tmLanguage.json', 'utf8'));
  const rules = ['declarations', 'formulas', 'words'].flatMap((name) => repository[name].patterns);
  /** The scope of the word after `‸`, by the first rule that matches there. */
  const scopeAt = (line) => {
    const matches = ({ match }) =>
      Object.assign(new RegExp(match, 'uy'), { lastIndex: line.indexOf('‸') }).test(line.replace('‸', ''));
    const rule = rules.find(matches);
    return (rule.name ?? rule.captures[1].name).split('.')[0];
  };

  test.each([
    ['storage', ['‸strategy s for a {', '‸chance die {', '‸cost c = 1', '‸value v[k in 1..2] =']],
    ['keyword', ['s ‸for a', '‸play go', '‸with s, t: p', 'm ‸weight 0.5', 'G ‸F<=3 p']],
    ['support', ['‸probability(AF p)', '‸least(fuel: AF p)']],
    [
      'variable',
      [
        '‸cost == weight',
        '‸with & p',
        'when ‸chance do {',
        '‸probability(1)',
        'move ‸play when',
        '‸weight then',
        '‸F <= 3 &',
      ],
    ],
  ])('gives the scope %s', (scope, lines) => expect(lines.map(scopeAt)).toEqual(lines.map(() => scope)));
});

describe('a slip', () => {
  const check = (around) => (slip, words, mended) => {
    const fixes = expectSlip(MODEL + around(slip), words);
    expect(fixes).toEqual(mended === undefined ? [] : [MODEL + around(mended)]);
    for (const fix of fixes) expect(firstError(fix)).toBeUndefined();
  };
  const withRest = (rows) => rows.map(([slip, words, mended]) => [slip, words, mended]);

  test.each(
    withRest([
      ['«with calm» AG home', 'a colon', 'with calm: AG home'],
      ['«with calm» <<robot>> F home', 'a colon', 'with calm: <<robot>> F home'],
      ['«with calm» (AG home)', 'a colon', 'with calm: (AG home)'],
      ['«with (calm)» AG home', 'a colon', 'with calm: AG home'],
      ['with «calm and calm»: home', 'a colon', 'with calm, calm: home'],
      ['AG home «with calm»', 'before the formula'],
      ['«under» calm: home', 'a colon', 'with calm: home'],
      ['<<robot>> F«<3» home', 'includes the last step', '<<robot>> F<=2 home'],
      ['AF«<K» home', 'includes the last step', 'AF<=(K - 1) home'],
      ['AF«[0,3]» home', '`F<=3 p`', 'AF<=3 home'],
      ['A F«>=3» home', 'counts from now'],
      ['AF<=«K + 1» home', 'in brackets', 'AF<=(K + 1) home'],
      ['AF<=«K - 1» home', 'in brackets', 'AF<=(K - 1) home'],
      ['A (true «U<=3» home)', 'Only `F` and `G`'],
      ['«P>=0.9 [F home]»', '`probability(<<C>> F p) >= 0.9`'],
      ['«<<robot>> Pmax=? [ F home ]»', '`value NAME'],
      ['«R{"fuel"}min=? [ F home ]»', '`expected(fuel'],
      ['«prob»(AF home) >= 0.9', '`probability(', 'probability(AF home) >= 0.9'],
      ['«probability»[AF home] >= 0.9', '`probability('],
      ['probability(AF home) >= «90%»', 'from 0 to 1', 'probability(AF home) >= 0.9'],
      ['probability(AF home) >= «.9»', 'a digit', 'probability(AF home) >= 0.9'],
      ['«least(»AF home) < 3', 'Name the cost', 'least(steps: AF home) < 3'],
      ['least(fuel«,» AF home) < 3', 'Name the cost', 'least(fuel: AF home) < 3'],
      ['«min»(fuel: AF home) < 3', 'Name the cost', 'least(fuel: AF home) < 3'],
      ['AF (home & «steps» < 3)', '`F<=3 p`'],
      ['«with:» home', 'a colon'],
      ['«odds» > 0.5', 'Compare the measure itself'],
      ['least(fuel: AF home) < «infinity»', 'finite just where'],
      ['AF robot.x > «0.5»', 'whole numbers'],
    ]),
  )(
    'in a formula: %s',
    check((formula) => `property p = ${formula}\n`),
  );

  test.each(
    withRest([
      ['play go «if» home', '`play go, stop when', 'play go when home'],
      ['play go« |» wait', '`play go, stop when', 'play go, wait'],
      ['play wait« otherwise»', 'needs no `otherwise`', 'play wait'],
      ['play «robot.go»', 'without the agent'],
      ['play «rain»', 'a move of `sky`'],
      ['«move» wait', '`play go', 'play wait'],
      ['«paly» wait', '`play`', 'play wait'],
      ['«when» home play wait', 'first that applies'],
      ['play wait «weight» 2', 'no odds'],
    ]),
  )(
    'in a rule: %s',
    check((rule) => `strategy s for robot {\n  ${rule}\n}\n`),
  );

  test.each(
    withRest([
      ['strategy s «{» play wait }', '`strategy NAME for AGENT'],
      ['strategy s«:» robot { play wait }', '`strategy NAME for AGENT', 'strategy s for robot { play wait }'],
      ['strategy s for «robot, sky» { play wait }', 'one agent'],
      ['«policy» s for robot { play wait }', '`strategy NAME', 'strategy s for robot { play wait }'],
      [
        'strategy s for robot {\n  play «wait»\nlabel l = home',
        'the strategy `s`',
        'strategy s for robot {\n  play wait\n}\nlabel l = home',
      ],
      ['agent b { move m  «play» m }', 'inside `strategy'],
      ['«reward» r = 1', '`cost fuel', 'cost r = 1'],
      ['«rewards» "time" true : 1; endrewards', '`cost fuel'],
      ['cost c«:» 1', '`=`', 'cost c = 1'],
      ['value v = «prob»(AF home)', '`probability(', 'value v = probability(AF home)'],
      ['«random» coin { move heads }', '`chance die', 'chance coin { move heads }'],
      ['chance c { move m «weight =» 2 }', 'weight 9', 'chance c { move m weight 2 }'],
      ['chance c { move m «probability» 0.5 }', 'weight 9', 'chance c { move m weight 0.5 }'],
      ['chance c { move m «0.5» }', 'weight 9', 'chance c { move m weight 0.5 }'],
      ['chance c { move m weight 2 «when» home }', 'this order'],
      ['chance c { move m weight 2«,» n weight 3 }', 'its own `move` line'],
    ]),
  )(
    'in a declaration: %s',
    check((text) => `${text}\n`),
  );
});
