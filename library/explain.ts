// From verdicts to their explanations: the work behind both `amc explain` and the library's `explain`.
import type { Verdict } from '../checker/base/options.js';
import { answer } from '../checker/explain/answer.js';
import { verifiedPlays } from '../checker/explain/plays/verified-plays.js';
import { decide, reportOfCheck } from './check.js';
import { explanationJson } from './explanation-json.js';
import type { ExplainedReport } from './explanation-types.js';
import type { Explanation } from './explanation.js';
import { OutputLimits } from './output-limits.js';
import { reportOf } from './report.js';
import type { Subject } from './subject.js';
import type { CheckOptions, Diagnostic, Report } from './types.js';
import { withExplainer } from './with-explainer.js';

/** Gives the whole report at once. The command prints the same piece by piece, since a strategy may be very long. */
export function explain(subject: Subject, options: CheckOptions): ExplainedReport {
  const checked = decide(subject, options);
  const report = reportOfCheck(subject, options, checked);
  if (checked.isInterrupted) return report;
  const [explanations, limits] = [[] as Explanation[], new OutputLimits()];
  const explained = explainEach(subject, options, { report, verdicts: checked.verdicts }, explanations, limits);
  const properties = report.properties.map((verdict, index) => {
    if (!explanations[index]) return verdict;
    const json = explanationJson(explanations[index]);
    return { ...verdict, ...json, strategy: [...json.strategy] };
  });
  return { ...limits.addedTo(explained), properties };
}

/** Adds an explanation for each of the report's properties in turn, until a limit is reached. */
export function explainEach(
  subject: Subject,
  options: CheckOptions,
  { report, verdicts }: { report: Report; verdicts: Verdict[] },
  explanations: Explanation[],
  limits: OutputLimits,
): Report {
  const warnings: Diagnostic[] = [];
  const started = performance.now();
  const errors = withExplainer(subject, options, (explainer) => {
    const truths = verdicts.flatMap(({ property, result }) => (result.kind === 'truth' ? [{ property, result }] : []));
    truths.forEach(({ property, result }, index) => {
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
