import { expect, test } from 'vitest';
import { counter, expectError, load, open } from './support.js';

const HIDING = 'Agent Environment Vars: secret : boolean; end Vars end Agent';

test.each([
  [{ vars: 'x : 0 .. «3»\n on : boolean;' }, 'syntax', '`;` is missing'],
  [{ evolution: 'x = 1 if Action = «up»\n x = 0 if Action = wait;' }, 'syntax', '`;` is missing'],
  [{ name: '«A»', evaluation: 'top if A.x = 3;', groups: 'g = { A };' }, 'syntax', 'reserved word'],
  [{ vars: 'x : { «A», B };', evolution: 'x = B if x = A;' }, 'syntax', 'reserved word'],
  [{ vars: '«K» : boolean;' }, 'syntax', 'reserved word'],
  [{ name: '«1st»' }, 'syntax', 'digit'],
  [{ vars: 'x : { «2b», no };', evolution: 'x = 2b if x = no;' }, 'syntax', 'digit'],
  [{ evolution: 'x = 1 if x «==» 0;' }, 'syntax', 'one `=`'],
  [{ before: '«// A counter»' }, 'syntax', '`--`'],
  [{ vars: 'x : 0 .. 3; «$» : boolean;' }, 'syntax', 'no meaning'],
  [{ before: '«Template» Robot' }, 'unsupported', 'parameterised'],
  [{ protocol: '«Other» : { up }; x = 0 : { wait };' }, 'syntax', 'last line'],
  [{ protocol: 'Other : { «wiat» };' }, 'unknown-name', 'Did you mean `wait`?'],
  [{ protocol: '«Action» = up : { wait };' }, 'type', 'evolution'],
  // The same text is sound in one place, and not in the next.
  [{ evolution: 'x = 1 if Action = up;', protocol: '«Action» = up : { wait };' }, 'type', 'evolution'],
  [
    { evolution: 'x = 1 if x = 2;', protocol: 'x = 2 : { wait };', initial: '«x» = 2' },
    'unknown-name',
    'needs its agent',
  ],
  [{ evolution: 'x = «4» if on = true;' }, 'out-of-range', '0 .. 3'],
  [{ evolution: 'x = 1 if x < «4»;' }, 'out-of-range', '0 .. 3'],
  [{ evolution: 'x = «true» if on = true;' }, 'type', 'takes a number'],
  [{ evolution: 'x = 1 and «x = 2» if on = true;' }, 'duplicate-name', 'twice'],
  [{ before: 'Semantics = SA;', evolution: 'x = 1 and «on = true» if x = 0;' }, 'syntax', 'one variable'],
  [{ evolution: 'x = 1 if Action = «down»;' }, 'unknown-name', 'no action'],
  [{ before: HIDING, evolution: 'x = 1 if «Environment.secret» = true;' }, 'unknown-name', 'Lobsvars'],
  [{ evaluation: 'top if «x» = 3;' }, 'unknown-name', 'needs its agent'],
  [{ vars: 'x : 0 .. 3; on : boolean; a : { p, q }; b : { q, r };', red: '«a = b»;' }, 'type', 'cannot be compared'],
  [{ groups: 'g = { «nobody» };' }, 'unknown-name', 'no agent'],
  [{ fairness: '«often»;' }, 'unknown-name', 'no proposition'],
])('one error, and no model: %j', (parts, code, message) => {
  expect(expectError(counter(parts), code, message).model).toBeUndefined();
});

test.each([
  ['«G (top -> F low)»;', 'type', '`LTL` before'],
  ['<g> F top and «G low»;', 'type', 'Brackets'],
  ['mu Z. top or <g> G F «Z»;', 'type', 'longer path formula'],
  ['«<<s>> (c, s) F top»;', 'unsupported', 'perfect recall'],
  ['#PR «<<s>> F top»;', 'unsupported', 'bound to no strategy'],
  ['«LDL <top*> low;»', 'unsupported', 'dynamic logic'],
  ['AG (top and «;»', 'syntax', 'a formula'],
  ['AG «top»\n', 'syntax', '`;` is missing'],
  ['EF «tpo»;', 'unknown-name', '`tpo`'],
  ['<«c»> F top;', 'unknown-name', 'no group'],
  ['mu Z. top or !EX «Z»;', 'not-monotone', 'negations'],
])('%s spoils only itself', (formula, code, message) => {
  const { model, declarations } = expectError(counter({ formulae: `low; ${formula} EF top;` }), code, message);
  expect(model.query.properties.map(({ name }) => name)).toEqual(['1', '3']);
  expect(declarations.map(({ members }) => members)).toEqual([[0], [], [1]]);
});

test('a formula given apart replaces the others, and its errors lie in it', () => {
  const text = counter({ formulae: 'LTL F top; AG (;' });
  expect(open(text, { formula: '<g> F top;' }).model.query.properties).toMatchObject([{ name: 'formula' }]);
  for (const formula of ['EF', 'EF nothing', 'top low', ''])
    expect(load(text, { formula }).problems).toMatchObject([{ severity: 'error', span: { file: 1 } }]);
});

test('every prefix of a file gets problems, not an exception', () => {
  const text = counter({ before: HIDING, formulae: 'K(c, A(top U <g> X low)); nu Z. Z;' });
  for (let length = 0; length < text.length; length++) expect(load(text.slice(0, length)).spans).toBeDefined();
  expect(load('').problems).toMatchObject([{ code: 'syntax' }]);
});

test.each(['file-size', 'variables', 'moves', 'expression-size', 'formula-size', 'nesting'])('the limit %s', (name) => {
  const { problems } = load(counter({ formulae: 'EF ((((((((top))))))));' }), { limits: { [name]: 1 } });
  expect(problems[0].message).toContain(`--limit ${name}=`);
});
