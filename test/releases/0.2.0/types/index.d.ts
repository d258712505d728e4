import type { CheckOptions, Report } from './types.js';
export type { CheckOptions, Count, Diagnostic, Progress, PropertyVerdict, Report } from './types.js';
/** Does what `amc check FILE` does, on the calling thread. Wrong input gives a report that says so, not an exception. */
export declare function checkFile(path: string, options?: CheckOptions): Promise<Report>;
/** Like `checkFile`, for the text of a model. It is read as `.amc` unless `options.language` says otherwise. */
export declare function checkText(text: string, options?: CheckOptions): Promise<Report>;
