import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/options.js';
import { statesWhere } from '../../oracle/naive.js';
import { randomCase } from '../../oracle/random-games.js';
import { upTo } from '../../oracle/random.js';
import { names, open } from '../models.js';

const SEEDS = upTo(Number(process.env.SEEDS ?? 128));
const VARIANTS = [
  ...['auto', ...ENGINES].map((engine) => ({ engine })),
  ...['ef-local', 'ef-game'].map((engine) => ({ engine, convert: 'eager' })),
];

test.each(SEEDS)('every engine agrees with the definitions, state by state (seed %i)', (seed) => {
  const { game, formulas, text } = randomCase(seed);
  const expected = formulas.map((formula) => statesWhere(game, formula));
  const verdicts = expected.map((states) => game.initial.every((state) => states.has(state)));

  const { check } = open(text);
  for (const variant of VARIANTS) {
    const initialOnly = check({ ...variant, initialOnly: true });
    expect(
      initialOnly.verdicts.map(({ holds }) => holds),
      `${variant.engine}\n${text}`,
    ).toEqual(verdicts);
  }
  for (const variant of VARIANTS) {
    const result = check({ ...variant, listHolding: Infinity });
    expect(result.states).toBe(BigInt(game.states.length));
    expect(result.verdicts.map(({ holds }) => holds)).toEqual(verdicts);
    expect(
      result.verdicts.map(({ holdsIn }) => names(holdsIn)),
      `${variant.engine}\n${text}`,
    ).toEqual(expected.map((states) => [...states].sort()));
  }
});
