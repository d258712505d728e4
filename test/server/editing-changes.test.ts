import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { formattingEdits } from '../../server/editing/formatting.js';
import { quickFixes } from '../../server/editing/quick-fixes.js';
import { afterEdits } from '../../server/editing/syntax.js';
import { errorsIn, marked } from './editing-support.js';

const AGENTS = 'agent a { move go, stop }\nagent b { move go, stop }\nagent c { move go }\nstate t\nstate u\n';

function formatted(text) {
  const { source } = marked(text);
  return afterEdits(source, formattingEdits(source, { tabSize: 2, insertSpaces: true })).text.getText();
}

function fixesOf(text) {
  const { source } = marked(text);
  const errors = errorsIn(text);
  return quickFixes(source, errors, errors[0].span).map(({ title, edit }) => ({
    title,
    text: afterEdits(source, edit!.changes!['']).text.getText(),
  }));
}

test.each([
  ['initial state s {\n  (go, _, _) -> t // on\n}', ['Add the 2 missing rows', "Add an 'otherwise' row"]],
  [
    'initial state s { allow a { go } (stop, _, _) -> t otherwise -> u }',
    ["Allow 'stop' for a in s", "Replace with 'go'"],
  ],
  [
    'initial state s { {a} forces {t} {a, b} forces {u, s} {} forces {s, t, u} }',
    ['Add {t}, which playability implies'],
  ],
  ['initial state s { {} forces {s, t, u} {a, b, c} forces {s} }', ['Add {t} and {u}, which playability implies']],
  ['initial state s property p = t = u', ["Change '=' to '=='"]],
  ['initial state start property p = strat', ["Change 'strat' to 'start'"]],
  ['initial state s { (stpp, _, _) -> t otherwise -> u }', ["Change 'stpp' to 'stop'"]],
  ['initial state s\nproprety p = t', ["Change 'proprety' to 'property'"]],
  ['initial state s var x = 1', []],
])('each fix mends %s', (text, titles) => {
  const fixes = fixesOf(AGENTS + text);
  expect(fixes.map(({ title }) => title)).toEqual(titles);
  for (const fix of fixes) expect(errorsIn(fix.text)).toEqual([]);
});

test.each(readdirSync('examples').filter((name) => name.endsWith('.amc')))('formats %s', (name) => {
  const text = readFileSync(`examples/${name}`, 'utf8');
  const tidy = formatted(text);
  expect(tidy.replace(/ +=/g, ' =')).toBe(text.replace(/ +=/g, ' ='));
  expect(formatted(tidy)).toBe(tidy);
  expect(formatted(text.replace(/^ +/gm, '').replace(/(?<!\/\/.*) +/g, '   '))).toBe(tidy);
  expect(amc.load(tidy).model!.system).toEqual(amc.load(text).model!.system);
});

test('formatting keeps comments and line endings, and leaves syntax errors alone', () => {
  expect(formatted('// top\r\nagent a{move go/* why */var x:-1..2}\r\n\r\n\r\nassert p=<a>!a.x<1//end')).toBe(
    '// top\r\nagent a {\r\n  move go /* why */\r\n  var x: -1..2\r\n}\r\n\r\nassert p = <a> !a.x < 1 //end\r\n',
  );
  expect(formatted('agent   a {')).toBe('agent   a {');
});
