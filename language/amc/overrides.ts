import type Fraction from 'fraction.js';
import { fitsInteger } from '../../checker/model/expression.js';
import type { Problems } from '../common/problems.js';
import { didYouMean, listOf, quote } from '../common/wording.js';
import * as ast from '../generated/ast.js';
import type { CheckFindings } from './check/findings.js';
import { type Type, valueNames } from './check/types.js';
import { readDecimal } from '../common/decimals.js';

/** Reads the values given with `-D`. Gives nothing if one is wrong. */
export function readOverrides(
  file: ast.AmcFile,
  given: ReadonlyMap<string, string>,
  findings: CheckFindings,
  problems: Problems,
): Map<ast.Constant, number | Fraction> | undefined {
  const constants = new Map(file.declarations.filter(ast.isConstant).map((constant) => [constant.name, constant]));
  const overrides = new Map<ast.Constant, number | Fraction>();
  for (const [name, text] of given) {
    const constant = constants.get(name);
    if (!constant) {
      const known = constants.size > 0 ? `; it has ${listOf([...constants.keys()].map(quote), 'and')}.` : '.';
      const suggestion = didYouMean(name, constants.keys());
      problems.error(
        'usage',
        `The model has no constant ${quote(name)} to set${suggestion ? `.${suggestion}` : known}`,
      );
      continue;
    }
    if (constant.binders.length > 0) {
      problems.error('usage', `The constant ${quote(name)} is a table, and only a single value can be set.`);
      continue;
    }
    const { type } = findings.signatures.get(constant)!;
    const isDecimal = findings.decimals.has(constant);
    const value = isDecimal ? readDecimal(text) : readValue(text, type);
    if (value !== undefined) overrides.set(constant, value);
    else
      problems.error(
        'usage',
        `The constant ${quote(name)} must be ${isDecimal ? 'a number such as 0.25' : describeValues(type)}, not ${text ? quote(text) : 'empty'}.`,
      );
  }
  return overrides.size === given.size ? overrides : undefined;
}

function readValue(text: string, type: Type): number | undefined {
  if (type === 'int') return /^[+-]?\d+$/.test(text) && fitsInteger(Number(text)) ? Number(text) : undefined;
  const index = valueNames(type).indexOf(text);
  return index < 0 ? undefined : index;
}

function describeValues(type: Type): string {
  return type === 'int' ? 'a whole number that fits 32 signed bits' : listOf(valueNames(type).map(quote), 'or');
}
