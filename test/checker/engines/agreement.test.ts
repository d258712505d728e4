import { test } from 'vitest';
import { seeds } from '../../effort.js';
import { effectsCase } from '../../oracle/random-effects.js';
import { extendedCase } from '../../oracle/random-extensions.js';
import { randomCase } from '../../oracle/random-games.js';
import { pathCase } from '../../oracle/random-paths.js';
import { uniformCase } from '../../oracle/random-uniform.js';
import { expectAgreement } from './agreement.js';

const SEEDS = seeds(128);
/** The oracle takes seconds on more. */
const MOST_STATES = 150;

test.each(SEEDS)('every engine agrees with the definitions, state by state (seed %i)', (seed) => {
  expectAgreement(randomCase(seed));
});

test.each(SEEDS.slice(0, SEEDS.length / 2))(
  'so it does with knowledge, fairness, nondeterminism and dead ends (seed %i)',
  (seed) => expectAgreement(extendedCase(seed)),
);

test.each(
  SEEDS.slice(0, SEEDS.length / 4)
    .map((seed) => ({ seed, ...effectsCase(seed) }))
    .filter(({ game }) => !(game?.states.length > MOST_STATES)),
)('so it does with effects (seed $seed)', (each) => expectAgreement(each));

test.each(SEEDS.slice(0, SEEDS.length / 8))('so it does on path formulas (seed %i)', (seed) => {
  expectAgreement(pathCase(seed));
});

test.each(SEEDS.slice(0, SEEDS.length / 8))('so it does with trying every uniform strategy (seed %i)', (seed) => {
  expectAgreement(uniformCase(seed));
});
