import { runCheck } from '../library/check.js';
import { readModel } from '../library/files.js';
import { readText } from '../library/read-text.js';
import type { CheckOptions } from '../library/types.js';
import { EXIT_CODES } from './exit-codes.js';
import { jsonPieces } from './output/json.js';
import { printMessages } from './output/messages.js';
import { ProgressBar } from './output/progress-bar.js';
import { verdictLines } from './output/verdicts.js';
import { colorsFor, write, writeLines } from './output/write.js';

/** Most flags are the library's options of the same name. */
export interface CheckFlags extends CheckOptions {
  define?: CheckOptions['constants'];
  property?: CheckOptions['properties'];
  limit?: CheckOptions['limits'];
  formulaFile?: string;
  json?: boolean;
}

export async function check(file: string, flags: CheckFlags): Promise<void> {
  const { define: constants, property: properties, limit: limits, formulaFile, json, ...options } = flags;
  const model = readModel(file);
  const formula = formulaFile === undefined ? options.formula : readText(formulaFile);
  const bar = process.stderr.isTTY && process.env.TERM !== 'dumb' ? new ProgressBar(process.stderr) : undefined;
  const onProgress = bar?.show.bind(bar);
  const report = await runCheck(() => model, {
    ...options,
    constants,
    properties,
    limits,
    formula,
    onProgress,
  }).finally(() => bar?.clear());

  process.exitCode = EXIT_CODES[report.status];
  if (json) await write(process.stdout, jsonPieces(report));
  else await writeLines(process.stdout, verdictLines(report, colorsFor(process.stdout)));
  await printMessages(report.diagnostics, {
    file: { name: file, text: model.text },
    formula: { name: formulaFile ?? '--formula', text: formula ?? '' },
  });
}
