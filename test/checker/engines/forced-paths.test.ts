// The code that only large models reach, forced on models that are small enough for the oracle.
import { beforeEach, test } from 'vitest';
import { SIZE_PATHS } from '../../../checker/base/thresholds.js';
import { seeds } from '../../effort.js';
import { mixedCase } from '../../oracle/random-mixes.js';
import { Random } from '../../oracle/random.js';
import { useInlineHelpers } from '../threads/inline-helpers.js';
import { expectAgreement } from './agreement.js';
import { useSteadyClock } from '../clock.js';

/** A model with more valuations than this takes too long to number by them all. */
const hasLongArray = (text) => text.includes('k in 0..12]');

beforeEach(useInlineHelpers);

test.each(seeds(216))('any combination of paths agrees with the definitions (seed %i)', (seed) => {
  const [each, random] = [mixedCase(seed), new Random(seed)];
  // Each path is forced in one of the two setups, and left alone in the other.
  const paths = Object.keys(SIZE_PATHS).filter((path) => path !== 'dense' || !hasLongArray(each.text));
  const some = random.subset(paths);
  const setups = [some, paths.filter((path) => !some.includes(path))].map((chosen) => ({
    helperScript: chosen.includes('threads') ? 'inline' : undefined,
    forced: Object.fromEntries(chosen.map((path) => [path, true])),
  }));
  useSteadyClock(10 ** -random.between(2, 4));
  expectAgreement(each, setups);
});
