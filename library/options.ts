// What each option may be. The command's flags follow the same rules.
import { ENGINES, isPrecision } from '../checker/base/options.js';
import { LANGUAGES } from '../language/languages.js';
import { DEFAULT_LIMITS } from '../language/limits.js';
import { STRATEGIES } from '../language/source.js';
import { wrongCall } from './report.js';
import type { CheckOptions } from './types.js';

export interface OptionRule {
  expected: string;
  accepts(value: unknown): boolean;
}

/** The public type spells the engines out. This annotation stops compiling if it lacks one. */
export const ENGINE_CHOICES: NonNullable<CheckOptions['engine']>[] = ['auto', ...ENGINES];
export const STRATEGY_CHOICES = [...STRATEGIES];
export const CONVERT_CHOICES = ['lazy', 'eager'];

export const WHOLE_NUMBER: OptionRule = {
  expected: 'a whole number, 1 or more',
  accepts: (value) => Number.isInteger(value) && (value as number) >= 1,
};
export const SECONDS: OptionRule = {
  expected: 'a number of seconds above 0',
  accepts: (value) => typeof value === 'number' && value > 0,
};

export const PRECISION: OptionRule = {
  expected: 'a number from 1e-12 to 0.1',
  accepts: isPrecision,
};

function ofType(...types: string[]): OptionRule {
  return { expected: `a ${types.join(' or ')}`, accepts: (value) => types.includes(typeof value) };
}

function oneOf(choices: unknown[]): OptionRule {
  return { expected: `one of ${choices.join(', ')}`, accepts: (value) => choices.includes(value) };
}

function recordOf({ expected, accepts }: OptionRule): OptionRule {
  return {
    expected: `a plain object in which each value is ${expected}`,
    accepts: (value) =>
      Object.prototype.toString.call(value) === '[object Object]' && Object.values(value as object).every(accepts),
  };
}

const RULES: Record<keyof CheckOptions, OptionRule> = {
  language: oneOf(LANGUAGES),
  constants: recordOf(ofType('number', 'boolean', 'string')),
  properties: {
    expected: 'a list of names',
    accepts: (value) => Array.isArray(value) && value.every(ofType('string').accepts),
  },
  formula: ofType('string'),
  strategies: oneOf(STRATEGY_CHOICES),
  engine: oneOf(ENGINE_CHOICES),
  convert: oneOf(CONVERT_CHOICES),
  initialOnly: ofType('boolean'),
  states: ofType('boolean'),
  precision: PRECISION,
  threads: WHOLE_NUMBER,
  timeout: SECONDS,
  maxStates: WHOLE_NUMBER,
  maxMemory: WHOLE_NUMBER,
  limits: recordOf(WHOLE_NUMBER),
  onProgress: ofType('function'),
  background: ofType('boolean'),
  signal: {
    expected: 'an AbortSignal',
    accepts: (value) => typeof (value as CheckOptions['signal'])?.addEventListener === 'function',
  },
};

type OptionName = keyof CheckOptions;

const ALL_OPTIONS = Object.keys(RULES) as OptionName[];
export const LOAD_OPTIONS: OptionName[] = ['language', 'constants', 'strategies', 'limits'];
export const CHECK_OPTIONS = ALL_OPTIONS.filter((name) => !LOAD_OPTIONS.includes(name));
export const PROPERTY_OPTIONS = CHECK_OPTIONS.filter(
  (name) => !['properties', 'formula', 'initialOnly', 'states'].includes(name),
);

/** Throws a `Refusal` at the first option that is wrong. */
export function validateOptions(options: CheckOptions, allowed = ALL_OPTIONS): void {
  if (typeof options === 'string' || options === null)
    throw wrongCall(`The options must be an object, with any of ${allowed.join(', ')}.`);
  for (const [name, value] of Object.entries(options) as [OptionName, unknown][]) {
    if (!allowed.includes(name)) {
      if (LOAD_OPTIONS.includes(name)) throw wrongCall(`Give the option '${name}' when you load the model.`);
      const where = ALL_OPTIONS.includes(name) ? ' here' : '';
      throw wrongCall(`There is no option '${name}'${where}. The options are ${allowed.join(', ')}.`);
    }
    const { expected, accepts } = RULES[name];
    if (value !== undefined && !accepts(value)) throw wrongCall(`The option '${name}' must be ${expected}.`);
  }
  const unknownLimit = Object.keys(options.limits ?? {}).find((name) => !Object.hasOwn(DEFAULT_LIMITS, name));
  if (unknownLimit !== undefined) {
    throw wrongCall(`There is no limit '${unknownLimit}'. The limits are ${Object.keys(DEFAULT_LIMITS).join(', ')}.`);
  }
  if (options.formula !== undefined && options.properties !== undefined) {
    throw wrongCall("A formula replaces the model's properties, so give a formula or properties, not both.");
  }
}
