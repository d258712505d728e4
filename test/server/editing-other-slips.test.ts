// The slips of editing-slips.test.ts, in ISPL and LCGS.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadModel } from '../../language/load.js';
import { ispl } from '../../server/editing/ispl/language.js';
import { lcgs } from '../../server/editing/lcgs/language.js';
import { expectSlip, mended } from './editing-support.js';

const [DOOR, RACE] = ['door.ispl', 'race.lcgs'].map((name) => readFileSync(`test/fixtures/${name}`, 'utf8'));

test.each([
  ['<both> «[ F arrived ]»', 'no square brackets', '<both> F arrived'],
  ['«E [ arrived U arrived ]»', 'no square brackets', 'E (arrived U arrived)'],
  ['<both> «always eventually» arrived', '`G` for always', '<both> G F arrived'],
  ['<both>«_Ir» F arrived', 'write `_IR`', '<both>_IR F arrived'],
  ['<both>«Farrived»', '`F arrived`', '<both>F arrived'],
  ['AG (arrived«&&»arrived)', '`and`', 'AG (arrived and arrived)'],
  ['AG («not »arrived)', '`!`', 'AG (!arrived)'],
  ['AG (arrived «fails»)', 'but found `fails`.'],
  ['«<<both>> F arrived»', 'single brackets'],
  ['«<<1>>» F arrived', 'under `Groups`'],
  ['«<Guard, Guest>» F arrived', 'under `Groups`'],
  ['AG «Guest.inside = true»', 'under `Evaluation`'],
  ['«forall» i in 0..2: arrived', 'no quantifiers'],
])('the ISPL formula %s', (typed, words, ...fixed) => {
  const frame = (formula) => DOOR.replace('<both>F arrived', formula);
  expect(expectSlip(frame(typed), words, ispl)).toEqual(fixed.map(frame));
});

test.each([
  ['Agent Guard', 'player Guard {'],
  ['  Vars:', '  Vars'],
  ['  end Vars', '  end'],
  ['awake : boolean', 'awake : bool'],
  ['Actions = {unlock', 'Actions : {unlock'],
  ['Other : {wait}', 'Other : wait'],
  ['awake = true if Action = unlock;', "awake' = true when Action == unlock"],
  ['Evaluation', 'Evaluation:'],
  ['shut and Guard', 'shut & Guard'],
  ['-- A guard', '// A guard'],
])('ISPL has %j for %j', (ours, typed) => expect(mended(DOOR.replace(ours, typed), ispl)).toBe(DOOR));

test.each([
  ['template runner', 'module runner {'],
  ['endtemplate', '}'],
  ['player ann = runner', 'agent ann = runner'],
  ['const goal = 2;', 'const int goal = 2'],
  ['[0 .. goal] init 0', '0 .. goal = 0'],
  ['label home', 'label "home"'],
])('LCGS has %j for %j', (ours, typed) => expect(mended(RACE.replace(ours, typed), lcgs)).toBe(RACE));

test.each([
  ['<<ann>> «[ F ann.home ]»', 'no square brackets'],
  ['«<ann>» F ann.home', '`<<ann>> F p`'],
  ['<<«1»>> F ann.home', 'by name'],
  ['<<ann>> «eventually» ann.home', '`F` for eventually'],
  ['<<ann>>«_Ir» F ann.home', 'no subscript'],
  ['«AG» ann.home', '`<<>> G p`'],
  ['<<ann>> G «F» ann.home', 'a coalition of its own'],
])('the LCGS query %s', (typed, words) => {
  const [{ message, span }] = loadModel(RACE, 'lcgs', { formula: typed.replace(/[«»]/g, '') }).problems;
  expect(message).toContain(words);
  const [start, end] = [typed.indexOf('«'), typed.indexOf('»') - 1].map((character) => ({ line: 0, character }));
  expect(span).toEqual({ start, end, file: 1 });
});
