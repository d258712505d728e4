// The values of constants that come from outside the files, as with `-D`.
import Fraction from 'fraction.js';
import { fitsInteger } from '../../checker/model/expression.js';
import { readDecimal } from '../common/decimals.js';
import { partOf } from '../common/origins.js';
import { type Problems, refuse } from '../common/problems.js';
import { didYouMean, listOf, quote } from '../common/wording.js';
import { declaredType, type ValueType } from './check/types.js';
import type * as ast from './generated/ast.js';
import type { PrismNames } from './names.js';

/** `false` is 0, and `true` is 1. */
export type GivenConstants = ReadonlyMap<ast.Constant, Fraction>;

const READINGS: Record<ValueType, { wanted: string; example: string; read(text: string): Fraction | undefined }> = {
  bool: {
    wanted: '`true` or `false`',
    example: 'true',
    read: (text) => (text === 'true' || text === 'false' ? new Fraction(Number(text === 'true')) : undefined),
  },
  int: {
    wanted: 'a whole number of 32 bits',
    example: '2',
    read: (text) => (/^[+-]?\d+$/.test(text) && fitsInteger(Number(text)) ? readDecimal(text) : undefined),
  },
  double: {
    wanted: 'a number such as `0.5` or `1/3`',
    example: '0.5',
    read: (text) => {
      const [above, below = '1', ...surplus] = text.split('/');
      const divisor = readNumber(below);
      return divisor && !divisor.equals(0) && surplus.length === 0 ? readNumber(above)?.div(divisor) : undefined;
    },
  },
};

/** PRISM also writes `.5`. */
export function readNumber(text: string): Fraction | undefined {
  return readDecimal(text.replace(/(?<!\d)\./, '0.'));
}

/** Gives nothing if a value is wrong. */
export function readGiven(
  names: PrismNames,
  texts: ReadonlyMap<string, string>,
  problems: Problems,
): GivenConstants | undefined {
  const constants = new Map(constantsOf(names).map((constant) => [constant.name, constant]));
  const given = new Map<ast.Constant, Fraction>();
  for (const [name, text] of texts) {
    const constant = constants.get(name);
    if (!constant) {
      problems.error('usage', `The model has no constant ${quote(name)} to set.${didYouMean(name, constants.keys())}`);
      continue;
    }
    const { wanted, read } = READINGS[declaredType(constant)];
    const value = read(text);
    if (value) given.set(constant, value);
    else problems.error('usage', `The constant ${quote(name)} must be ${wanted}.`);
  }
  return given.size === texts.size ? given : undefined;
}

/** The constants to which the files give no value. */
export function openConstantsOf(names: PrismNames): ast.Constant[] {
  return constantsOf(names).filter(({ value }) => !value);
}

/** A constant needs a value only where it is used. */
export function refuseOpen(constant: ast.Constant, names: PrismNames, given: GivenConstants): never {
  const { name } = constant;
  const others = openConstantsOf(names).filter((each) => each !== constant && !given.has(each));
  const nor =
    others.length > 0
      ? `, and neither has ${listOf(
          others.map((each) => quote(each.name)),
          'or',
        )}`
      : '';
  const example = quote(`-D ${name}=${READINGS[declaredType(constant)].example}`);
  return refuse(
    'usage',
    `The constant ${quote(name)} has no value${nor}. Give it one, as with ${example}.`,
    partOf(constant),
  );
}

function constantsOf({ values }: PrismNames): ast.Constant[] {
  return [...values.values()].flatMap((meaning) => (meaning.kind === 'constant' ? [meaning.declaration] : []));
}
