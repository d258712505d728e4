import { describe, expect, test } from 'vitest';
import * as amcWords from '../../language/amc/vocabulary.js';
import * as isplWords from '../../language/ispl/vocabulary.js';
import * as lcgsWords from '../../language/lcgs/tokens.js';
import { checkText } from '../../library/index.js';
import { amc, fileWith } from '../cli/amc.js';
import { slowTest } from '../effort.js';
import { KINDS, RESULT, rolesIn, sample } from './samples.js';

const BUILT_IN = [
  ...['constructor', 'toString', 'valueOf', 'hasOwnProperty', 'prototype', 'length'],
  ...['undefined', 'null', 'toJSON', '__proto__'],
];
const RESERVED = {
  prism: ['init', 'module', 'A', 'P', 'F', 'true'],
  amc: amcWords.RESERVED,
  ispl: isplWords.RESERVED,
  lcgs: lcgsWords.RESERVED,
};

const check = ({ text, ...options }, more = {}) => checkText(text, { ...options, ...more });

describe.each(KINDS)('%s', (kind) => {
  const names = [...BUILT_IN, 'Größe', '状態'];

  test.each(rolesIn(kind))('any name will do for the %s', async (role) => {
    for (const name of names) expect(await check(sample(kind, { [role]: name })), name).toMatchObject(RESULT);
  });

  // A name in quotes may be any word.
  const bare = rolesIn(kind).filter((role) => kind !== 'prism' || role !== 'label');

  test.each(bare)('a reserved word as the %s gets one sentence', async (role) => {
    for (const word of RESERVED[sample(kind).language]) {
      const { diagnostics } = await check(sample(kind, { [role]: word }));
      expect(diagnostics).toMatchObject([
        { message: `\`${word}\` is a reserved word, so it cannot be used as a name.` },
      ]);
    }
  });

  // An effectivity frame has no odds, so it cannot hold a probability.
  const formats = kind === 'prism' ? ['dot'] : ['dot', 'effectivity'];

  slowTest.each([['explain', '--json'], ...formats.map((to) => ['export', '--to', to])])(
    '%s keeps such names as they are (%#)',
    (command, ...flags) => {
      const given = {
        agent: '__proto__',
        move: 'constructor',
        variable: 'toString',
        state: 'toJSON',
        label: 'valueOf',
      };
      const standIn = (name) => name.replace(/[oO]/, 'ö');
      const print = (spell) => {
        const names = Object.fromEntries(Object.entries(given).map(([role, name]) => [role, spell(name)]));
        const { text, formula, language } = sample(kind, names);
        const query = formula ? ['--formula', formula] : [];
        const { status, stdout } = amc([command, fileWith(text, `names.${language}`), ...query, ...flags]);
        expect(status).toBe(0);
        return stdout.replace(/"seconds":\{.*?\}/, '');
      };
      expect(print(String)).toBe(print(standIn).replaceAll('valueöf', 'valueOf').replaceAll('ö', 'o'));
    },
  );
});

test.each(['amc', 'lcgs'])('-D sets a constant called __proto__ in %s', async (kind) => {
  const { text, formula = 'true' } = sample(kind, { constant: '__proto__' });
  const { stdout } = amc(['check', fileWith(text, `d.${kind}`), '--formula', formula, '-D', '__proto__=4', '--json']);
  expect(JSON.parse(stdout).states).toBe(5);
  const { diagnostics } = await check(sample(kind), { constants: { constructor: 1 } });
  expect(diagnostics).toMatchObject([{ code: 'usage', message: expect.stringContaining('no constant `constructor`') }]);
});
