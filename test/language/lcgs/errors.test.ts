import { expect, it } from 'vitest';
import { loadText } from '../../../language/lcgs/load.js';
import { expectError, PAIR } from './support.js';

const X = "x : [0..1] init 0; x' = x;\n";
const two = (first, second, body) => `player p = t ${first};\nplayer q = t ${second};\ntemplate t ${body} endtemplate`;

it.each([
  ['const a = «1»\nconst b = 2;', 'syntax', '`;`'],
  ['template t\n[go] «1»\n[stop] 1;\nendtemplate', 'syntax', '`;`'],
  ['«lable» p = 1;', 'syntax', 'Did you mean `label`?'],
  ['const «init» = 1;', 'syntax', 'reserved'],
  ['label p = 1 «=» 1;', 'syntax', '`==`'],
  ['label p = 1 «&» 1;', 'syntax', '`&&`'],
  ['label p = 1 + «;»', 'syntax', 'an expression'],
  ["«x» : [0..1] init 0;\ny : [0..1] init 0; y' = y;", 'syntax', "`x' = …;`"],
  ['«x» : [0..1] init 0;\nlabel p = x;', 'syntax', "`x' = …;`"],
  ['template t [go] 1«;»\nplayer p = t;', 'syntax', '`endtemplate`'],
  ['«[»go] 1;', 'syntax', 'inside a template'],
  [`${X}«/*» a /* b */`, 'syntax', 'never closed'],
  [`${X}const «x» = 1;`, 'duplicate-name', 'line 1'],
  [two('', '', '[go] 1; label «go» = 1;'), 'duplicate-name', '`go`'],
  [two('', '[go = «stop»]', '[go] 1; [stop] 1;'), 'duplicate-name', '`q`'],
  ['player p = «walkr»; template walker [go] 1; endtemplate', 'unknown-name', '`walker`?'],
  [`${X}player p = «x»;`, 'type', 'not a template'],
  ['player p = t; template «t» endtemplate', 'no-admissible-move', '`p`'],
  [two('', '', '[go] «ready»;'), 'unknown-name', 'player `p`'],
  [two('[k = 1]', '', '[go] k; [stop] !k;').replace('q', '«q»'), 'unknown-name', 'relabelling of `k`'],
  [two('[other = q]', '[«othr» = p]', `${X}[go] other.x;`), 'unknown-name', '`other`?'],
  [two('[o = q]', '[o = «r»]', `${X}[go] o.x; [stop] o.x;`), 'unknown-name', 'No player'],
  [two('[o = q]', '[o = «1»]', `${X}[go] o.x;`), 'type', 'plain name'],
  [two('', '[go = «1»]', '[go] 1;'), 'type', 'plain name'],
  [two('', '', '[go] q.«y»;'), 'unknown-name', '`q` has nothing'],
  [two('', '', '[go] 1; [stop] «go»;'), 'type', 'is an action'],
  [two('[s = 0]', '[s = «2»]', "x : [0..1] init s; x' = x; [go] 1;"), 'out-of-range', '`q.x` starts at 2'],
  [`${X}label p = x; label q = «p»;`, 'type', 'is a label'],
  [`${X}label p = x > 5 ? «y» : 0;`, 'unknown-name', '`y`'],
  [`${X}label p = «<<>> X x»;`, 'type', 'in a query'],
  [`${X}const a = «x»;`, 'type', 'only constants'],
  [`${X}const a = «a» + 1;`, 'cycle', 'itself'],
  [`${X}const a = «b»; const b = 1;`, 'unknown-name', 'above'],
  ["const a = 1 + «1 / 0»; const b = a; x : [0..b] init a; x' = x + a;", 'out-of-range', 'zero'],
  [`${X}const a = «2147483648»;`, 'out-of-range', '32'],
  ["x : [«2..1»] init 0; x' = x;", 'out-of-range', 'empty'],
  ["x : [0..1] init 0; «y»' = x;", 'unknown-name', "`x'`"],
])('%s', (marked, code, message) => expectError(marked, code, message));

it.each([
  ['<<a, «c»>> F level', 'unknown-name', 'No player'],
  ['<<«level»>> F level', 'type', 'not a player'],
  ['<<a>> F «home»', 'unknown-name', '`a.home`'],
  ['<<a>> F «a.go»', 'type', 'is an action'],
  ['(«<<a>> F level») + 1', 'type', 'no number'],
  ['<<a>> «level»', 'syntax', '`X`, `F`, `G`'],
  ['<<a>> (level«)»', 'syntax', '`U`'],
  ['<<a>> «F»', 'syntax', 'the text ends'],
  ['level «level»', 'syntax', 'an operator'],
  ['level «/*» b', 'syntax', 'never closed'],
])('the query %s', (marked, code, message) => expectError(marked, code, message, PAIR));

it.each(['', '// nothing'])('refuses %j as a model and as a query', (text) => {
  expect(loadText(text, {}).problems).toMatchObject([{ code: 'no-initial-state' }]);
  expect(loadText(PAIR, { formula: text }).problems).toMatchObject([{ code: 'syntax', span: { file: 1 } }]);
});

it.each(['file-size', 'agents', 'variables', 'moves', 'expression-size', 'formula-size', 'nesting'])(
  'keeps to the limit on %s',
  (name) => {
    const { problems } = loadText(PAIR, { formula: '<<a>> F ((((level))))', limits: { [name]: 1 } });
    expect(problems).toMatchObject([{ code: 'limit', message: expect.stringContaining(`${name}=`) }]);
  },
);

it.each(['(', '!', '-', 'min('])('survives %s nested without end', (opener) => {
  expect(loadText(`label p = ${opener.repeat(20_000)}`, {}).problems).toMatchObject([{ code: 'limit' }]);
});

it('gives one syntax error at most, wherever the text is cut', () => {
  for (let end = 0; end < PAIR.length; end++) {
    const { problems } = loadText(PAIR.slice(0, end), {});
    expect(problems.filter(({ code }) => code === 'syntax').length).toBeLessThanOrEqual(1);
  }
});
