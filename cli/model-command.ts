// What `check`, `explain` and `export` have in common.
import type { SourceFile } from '../language/spans.js';
import { readModel } from '../library/files.js';
import { readText } from '../library/read-text.js';
import { fileOf } from '../library/report.js';
import { reportOn, type Subject } from '../library/subject.js';
import type { CheckOptions, Report } from '../library/types.js';
import { exitCodeOf } from './exit-codes.js';
import { pauseInlining } from './inlining.js';
import { printMessages, type NamedText } from './output/messages.js';
import { ProgressBar } from './output/progress-bar.js';
import { writeLines } from './output/write.js';
import type { RepeatFlags } from './repeats.js';

/** `launch.ts` provides this, and adds to its code cache when a run enters something new here. */
declare const kindsOfWork: Set<string> | undefined;

export type FormulaFlag = { text: string } | { path: string };

/** Most flags are the library's options of the same name. */
export interface ModelFlags extends Omit<CheckOptions, 'formula'>, RepeatFlags {
  define?: CheckOptions['constants'];
  property?: CheckOptions['properties'];
  limit?: CheckOptions['limits'];
  /** Whichever of these two flags was given has the values of both, in the order of the command line. */
  formula?: FormulaFlag[];
  formulaFile?: FormulaFlag[];
}

/** Prints lines while the work goes on, without mixing them up with the progress bar. */
export type EarlyPrinter = (lines: Iterable<string>) => Promise<void>;

/**
 * Reads the model, lets `work` report on it and `print` show the results, and then prints the messages. A limit may be
 * reached while printing, and `print` then gives the report with that added.
 */
export async function runOnModel(
  file: string,
  flags: ModelFlags,
  work: (subject: Subject, options: CheckOptions, printEarly: EarlyPrinter) => Report | Promise<Report>,
  print: (report: Report) => Promise<Report | void>,
): Promise<void> {
  const { define: constants, property: properties, limit: limits, formula, formulaFile, warnings, ...rest } = flags;
  const model = readModel(file);
  const formulas = (formula ?? formulaFile)?.map(sourceOf);
  const formulaFiles = (formula ?? formulaFile)?.flatMap((each, index) => ('path' in each ? [index] : []));
  const bar = process.stderr.isTTY && process.env.TERM !== 'dumb' ? new ProgressBar(process.stderr) : undefined;
  const options = { ...rest, constants, properties, limits, onProgress: bar?.show.bind(bar) };
  const printEarly: EarlyPrinter = (lines) => {
    bar?.clear();
    return writeLines(process.stdout, lines);
  };
  const resumeInlining = pauseInlining(model.text);
  const worked = await reportOn(
    () => ({ ...model, formula: formulas?.map(({ text }) => text), formulaFiles }),
    options,
    (subject) => {
      resumeInlining();
      return work(subject, options, printEarly);
    },
  ).finally(() => bar?.clear());

  if (typeof kindsOfWork !== 'undefined')
    for (const { engine } of worked.properties) kindsOfWork.add(`${model.language} ${engine}`);

  const unprinted = { ...worked, diagnostics: [...warnings, ...worked.diagnostics] };
  const report = (await print(unprinted)) ?? unprinted;
  process.exitCode = exitCodeOf(report);
  await printMessages(report.diagnostics, (diagnostic) => {
    const source = fileOf(diagnostic) ?? { kind: 'model', text: model.text };
    return { name: nameOf(source, file, formulas), text: source.text };
  });
}

/** Names a source as the user has on the command line. */
function nameOf(source: SourceFile, model: string, formulas: NamedText[] = []): string {
  switch (source.kind) {
    case 'model':
      return model;
    case 'formula':
      return formulas[source.index ?? 0].name;
  }
}

function sourceOf(formula: FormulaFlag): NamedText {
  return 'path' in formula ? { name: formula.path, text: readText(formula.path) } : { name: '--formula', ...formula };
}
