import { fitsInteger } from '../../checker/model/expression.js';
import type { Problems } from '../common/problems.js';
import { didYouMean, quote } from '../common/wording.js';
import { isKind, type LcgsNames } from './names.js';

/** Reads the values given with `-D`. Gives nothing if one is wrong. */
export function readOverrides(
  names: LcgsNames,
  given: ReadonlyMap<string, string>,
  problems: Problems,
): Map<string, number> | undefined {
  const constants = [...names.globals.values()].filter(isKind('Constant')).map(({ name }) => name);
  const overrides = new Map<string, number>();
  for (const [name, text] of given) {
    const value = readValue(text);
    if (!constants.includes(name)) {
      problems.error('usage', `The model has no constant ${quote(name)} to set.${didYouMean(name, constants)}`);
    } else if (!fitsInteger(value)) {
      problems.error('usage', `The constant ${quote(name)} must be \`true\`, \`false\` or a whole number of 32 bits.`);
    } else {
      overrides.set(name, value);
    }
  }
  return overrides.size === given.size ? overrides : undefined;
}

function readValue(text: string): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  return /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
}
