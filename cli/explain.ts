import type { Verdict } from '../checker/base/options.js';
import { answer } from '../checker/explain/answer.js';
import { verifiedPlays } from '../checker/explain/plays/verified-plays.js';
import { decide, reportOfCheck } from '../library/check.js';
import { reportOf } from '../library/report.js';
import type { Subject } from '../library/subject.js';
import type { CheckOptions, Diagnostic, Report } from '../library/types.js';
import type { Explanation } from './output/explanation.js';
import { withExplainer } from './with-explainer.js';
import { type ModelFlags, runOnModel } from './model-command.js';
import { explanationJson } from './output/explanation-json.js';
import { explanationLines, leadingLines } from './output/explanation-text.js';
import { jsonPieces } from './output/json.js';
import { OutputLimits } from './output/output-limits.js';
import { colorsFor, write, writeLines } from './output/write.js';

export function explain(
  file: string,
  { json, full = false, ...flags }: ModelFlags & { json?: boolean; full?: boolean },
): Promise<void> {
  const { stdout } = process;
  const explanations: Explanation[] = [];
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
      return explainEach(subject, options, { report, verdicts: checked.verdicts }, explanations, limits);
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
function reportJson(report: Report, explanations: Explanation[], printed: () => Report): object {
  const { states, engineChoice, seconds } = report;
  const properties = report.properties.map((verdict, index) => ({
    ...verdict,
    ...(explanations[index] && explanationJson(explanations[index])),
  }));
  const late = { diagnostics: () => printed().diagnostics, status: () => printed().status };
  return { states, properties, ...(engineChoice && { engineChoice }), seconds, ...late };
}

/** Adds an explanation for each of the report's properties in turn, until a limit is reached. */
function explainEach(
  subject: Subject,
  options: CheckOptions,
  { report, verdicts }: { report: Report; verdicts: Verdict[] },
  explanations: Explanation[],
  limits: OutputLimits,
): Report {
  const warnings: Diagnostic[] = [];
  const started = performance.now();
  const errors = withExplainer(subject, options, (explainer) => {
    verdicts.forEach(({ property, result }, index) => {
      Object.assign(explainer.budget.progress, { phase: 'solve', done: index, total: verdicts.length });
      const solved = explainer.solve(property);
      if (solved.holds !== result.holds) throw new Error('The explanation contradicts the verdict');
      const { name } = report.properties[index];
      if (verifiedPlays(solved).isPartial) warnings.push(partialStrategy(name));
      const rules = answer(explainer, { kind: 'rules', property });
      explanations.push({
        solved,
        rules,
        summary: answer(explainer, { kind: 'summary', property, limit: Infinity }),
        spans: subject.spans,
        withinLimits: (items) => limits.within(items, explainer.budget, cutShort(name)),
      });
    });
  });
  const solve = report.seconds.solve + (performance.now() - started) / 1000;
  return reportOf([...report.diagnostics, ...warnings, ...errors], {
    ...report,
    seconds: { ...report.seconds, solve },
  });
}

function partialStrategy(name: string): Diagnostic {
  const message = `Play can reach too many states to list the whole strategy for ${name}. This is the part nearest to the first initial states.`;
  return { severity: 'warning', code: 'partial-strategy', message };
}

function cutShort(name: string): Diagnostic {
  const message = `A limit was reached while ${name} was being explained, so its strategy is cut short.`;
  return { severity: 'warning', code: 'partial-strategy', message };
}
