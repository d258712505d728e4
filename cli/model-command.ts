// What `check`, `explain` and `export` have in common.
import { readModel } from '../library/files.js';
import { readText } from '../library/read-text.js';
import { reportOn, type Subject } from '../library/subject.js';
import type { CheckOptions, Report } from '../library/types.js';
import { exitCodeOf } from './exit-codes.js';
import { printMessages } from './output/messages.js';
import { ProgressBar } from './output/progress-bar.js';

/** Most flags are the library's options of the same name. */
export interface ModelFlags extends CheckOptions {
  define?: CheckOptions['constants'];
  property?: CheckOptions['properties'];
  limit?: CheckOptions['limits'];
  formulaFile?: string;
}

/** Reads the model, lets `work` report on it and `print` show the results, and then prints the messages. */
export async function runOnModel(
  file: string,
  flags: ModelFlags,
  work: (subject: Subject, options: CheckOptions) => Report,
  print: (report: Report) => Promise<void>,
): Promise<void> {
  const { define: constants, property: properties, limit: limits, formulaFile, ...rest } = flags;
  const model = readModel(file);
  const formula = formulaFile === undefined ? rest.formula : readText(formulaFile);
  const bar = process.stderr.isTTY && process.env.TERM !== 'dumb' ? new ProgressBar(process.stderr) : undefined;
  const options = { ...rest, constants, properties, limits, formula, onProgress: bar?.show.bind(bar) };
  const report = await reportOn(
    () => model,
    options,
    (subject) => work(subject, options),
  ).finally(() => bar?.clear());

  process.exitCode = exitCodeOf(report);
  await print(report);
  await printMessages(report.diagnostics, {
    file: { name: file, text: model.text },
    formula: { name: formulaFile ?? '--formula', text: formula ?? '' },
  });
}
