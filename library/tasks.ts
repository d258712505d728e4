// The library's long work. A job and its report are plain data, so a task runs on any thread.
import { check } from './check.js';
import { type ControllerReport, findController } from './controller.js';
import { explain } from './explain.js';
import type { ExplainedReport } from './explanation-types.js';
import type { ModelText } from './files.js';
import { reportOn, type Subject } from './subject.js';
import type { CheckOptions, Report } from './types.js';

export interface Job {
  source: ModelText;
  options: CheckOptions;
}

/** Whatever a task adds to a report is optional, since it may be refused before it starts. */
export interface Reports {
  check: Report;
  explain: ExplainedReport;
  controller: ControllerReport;
}

export type Task = keyof Reports;

const TASKS: { [Name in Task]: (subject: Subject, options: CheckOptions) => Reports[Name] } = {
  check,
  explain,
  controller: findController,
};

export function perform<Name extends Task>(task: Name, { source, options }: Job): Promise<Reports[Name]> {
  return reportOn(
    () => source,
    options,
    (subject) => TASKS[task](subject, options),
  );
}
