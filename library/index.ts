import { type ModelText, readModel } from './files.js';
import type { LoadOptions, Model } from './model-types.js';
import { load } from './model.js';
import { validateOptions } from './options.js';
import { requireText } from './read-text.js';
import { run } from './run.js';
import type { CheckOptions, Report } from './types.js';

export type {
  BoundedNumber,
  CheckOptions,
  Count,
  Diagnostic,
  Moves,
  Progress,
  PropertyVerdict,
  Report,
  State,
  ValueResult,
} from './types.js';
export type {
  Controller,
  ControllerFormat,
  LoadOptions,
  Model,
  ModelCheckOptions,
  PropertyOptions,
} from './model-types.js';
export type { ExplainedReport, Explanation } from './explanation-types.js';
export { AmcError } from './error.js';

/** Does what `amc check FILE` does. Wrong input gives a report that says so, not an exception. */
export function checkFile(path: string, options: CheckOptions = {}): Promise<Report> {
  return check(() => readModel(path, options.language), options);
}

/** Like `checkFile`, for the text of a model. It is read as `.amc` unless `options.language` says otherwise. */
export function checkText(text: string, options: CheckOptions = {}): Promise<Report> {
  return check(() => modelText(text, options), options);
}

/** Reads a model, and explores nothing yet. An error in its text or in the options rejects with an `AmcError`. */
export function loadFile(path: string, options: LoadOptions = {}): Promise<Model> {
  return load(() => readModel(path, options.language), options);
}

/** Like `loadFile`, for the text of a model. It is read as `.amc` unless `options.language` says otherwise. */
export function loadText(text: string, options: LoadOptions = {}): Promise<Model> {
  return load(() => modelText(text, options), options);
}

function check(read: () => ModelText, options: CheckOptions): Promise<Report> {
  return run('check', () => {
    validateOptions(options);
    return { source: read(), options };
  });
}

function modelText(text: string, { language = 'amc' }: LoadOptions): ModelText {
  return { text: requireText(text, 'The model'), language };
}
