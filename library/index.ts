import { runCheck } from './check.js';
import { readModel } from './files.js';
import { requireText } from './read-text.js';
import type { CheckOptions, Report } from './types.js';

export type { CheckOptions, Count, Diagnostic, Progress, PropertyVerdict, Report } from './types.js';

/** Does what `amc check FILE` does, on the calling thread. Wrong input gives a report that says so, not an exception. */
export function checkFile(path: string, options: CheckOptions = {}): Promise<Report> {
  return runCheck(() => readModel(path, options.language), options);
}

/** Like `checkFile`, for the text of a model. It is read as `.amc` unless `options.language` says otherwise. */
export function checkText(text: string, options: CheckOptions = {}): Promise<Report> {
  return runCheck(() => ({ text: requireText(text, 'The model'), language: options.language ?? 'amc' }), options);
}
