import { decide, reportOfCheck } from '../library/check.js';
import { explainEach } from '../library/explain.js';
import { explanationJson, valueJson } from '../library/explanation-json.js';
import type { Explanations } from '../library/explanation.js';
import { OutputLimits } from '../library/output-limits.js';
import type { Report } from '../library/types.js';
import { type ModelFlags, runOnModel } from './model-command.js';
import { explanationLines, leadingLines } from './output/explanation-text.js';
import { jsonPieces } from './output/json.js';
import { colorsFor, write, writeLines } from './output/write.js';

export function explain(
  file: string,
  { json = false, full = false, ...flags }: ModelFlags & { json?: boolean; full?: boolean },
): Promise<void> {
  const { stdout } = process;
  const explanations: Explanations = { properties: [], values: [] };
  const limits = new OutputLimits();
  return runOnModel(
    file,
    flags,
    async (subject, options, printEarly) => {
      const checked = decide(subject, options);
      const report = reportOfCheck(subject, options, checked);
      // Explaining may take several times as long as checking, and the reader need not wait for the verdicts.
      if (!json) await printEarly(leadingLines(report, colorsFor(stdout)));
      if (checked.isInterrupted) return report;
      return explainEach(
        subject,
        options,
        { report, verdicts: checked.verdicts, isForJson: json },
        explanations,
        limits,
      );
    },
    async (report) => {
      const printed = (): Report => limits.addedTo(report);
      if (json) await write(stdout, jsonPieces(reportJson(report, explanations, printed)));
      else await writeLines(stdout, explanationLines(report, explanations, full, colorsFor(stdout)));
      return printed();
    },
  );
}

/** The status comes last, since a limit may be reached in the middle of a strategy. */
function reportJson(report: Report, explanations: Explanations, printed: () => Report): object {
  const { states, engineChoice, seconds } = report;
  const properties = report.properties.map((verdict, index) => ({
    ...verdict,
    ...(explanations.properties[index] && explanationJson(explanations.properties[index])),
  }));
  const values = report.values?.map((value, index) => ({
    ...value,
    ...(explanations.values[index] && valueJson(explanations.values[index])),
  }));
  const late = { diagnostics: () => printed().diagnostics, status: () => printed().status };
  return { states, properties, ...(values && { values }), ...(engineChoice && { engineChoice }), seconds, ...late };
}
