// From verdicts to their explanations: the work behind both `amc explain` and the library's `explain`.
import type { Verdict } from '../checker/base/options.js';
import { answer } from '../checker/explain/answer.js';
import { memoryUpdates } from '../checker/explain/controller/memory-updates.js';
import { verifiedPlays } from '../checker/explain/plays/verified-plays.js';
import type { Attainment } from '../checker/explain/questions.js';
import { measureIn } from '../checker/model/formula.js';
import { decide, reportOfCheck } from './check.js';
import { explanationJson, valueJson } from './explanation-json.js';
import type { ExplainedReport } from './explanation-types.js';
import type { ExplainedSubject, Explanations } from './explanation.js';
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
  const [explanations, limits] = [{ properties: [], values: [] } as Explanations, new OutputLimits()];
  const explained = explainEach(
    subject,
    options,
    { report, verdicts: checked.verdicts, isForJson: true },
    explanations,
    limits,
  );
  const properties = report.properties.map((verdict, index) => {
    const json = explanations.properties[index] && explanationJson(explanations.properties[index]);
    return json ? { ...verdict, ...json, strategy: [...json.strategy] } : verdict;
  });
  const values = report.values?.map((value, index) => {
    const json = explanations.values[index] && valueJson(explanations.values[index]);
    return json ? { ...value, ...json, strategy: [...json.strategy] } : value;
  });
  return { ...limits.addedTo(explained), properties, ...(values && { values }) };
}

/** Adds an explanation for each of the report's properties and values in turn, until a limit is reached. */
export function explainEach(
  subject: Subject,
  options: CheckOptions,
  { report, verdicts, isForJson }: { report: Report; verdicts: Verdict[]; isForJson: boolean },
  explanations: Explanations,
  limits: OutputLimits,
): Report {
  const warnings: Diagnostic[] = [];
  const started = performance.now();
  const errors = withExplainer(subject, options, (explainer) => {
    verdicts.forEach(({ property, result }, index) => {
      Object.assign(explainer.budget.progress, { phase: 'solve', done: index, total: verdicts.length });
      const [solved, { name, formula }] = [explainer.solve(property), subject.query.properties[property]];
      const hasMeasure = measureIn(subject.query.formulas, formula) !== undefined;
      const common: ExplainedSubject = {
        solved,
        rules: answer(explainer, { kind: 'rules', property }),
        spans: subject.spans,
        withinLimits: (items) => limits.within(items, explainer.budget, cutShort(name)),
      };
      const attainment = (): Attainment => answer(explainer, { kind: 'attainment', property, limit: 0 });
      if (result.kind === 'quantity')
        return void explanations.values.push(hasMeasure ? { ...common, attainment: attainment() } : undefined);
      if (solved.holds !== result.holds) throw new Error('The explanation contradicts the verdict');
      if (verifiedPlays(solved).isPartial) warnings.push(partialStrategy(name));
      explanations.properties.push({
        ...common,
        ...(isForJson && { memoryUpdates: memoryUpdates(solved) }),
        summary: answer(explainer, { kind: 'summary', property, limit: Infinity }),
        ...(hasMeasure && { attainment: attainment() }),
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
