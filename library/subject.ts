// A model that has been read and can be checked: what checking, explaining and exporting start from.
import { Budget } from '../checker/base/budget.js';
import { interruptionOf } from '../checker/base/interruption.js';
import type { Query } from '../checker/model/formula.js';
import { type Problem, Refusal, warning } from '../checker/base/problem.js';
import { Session } from '../checker/session.js';
import { plainName, plainValue } from '../language/common/spellings.js';
import { watched } from '../language/common/watch.js';
import { importLoader, type LanguageId } from '../language/languages.js';
import type { LoadedModel, SourceProblem } from '../language/source.js';
import { type SourceFile, type Span, startsWithin } from '../language/spans.js';
import { AmcError } from './error.js';
import type { ModelText } from './files.js';
import { validateOptions } from './options.js';
import { isError, reportOf, toDiagnostic, toPlacedDiagnostic } from './report.js';
import { findScript } from './scripts.js';
import { selectProperties } from './selection.js';
import type { CheckOptions, Diagnostic, Report } from './types.js';

export interface Subject {
  language: LanguageId;
  session: Session;
  query: Query;
  /** The properties that were asked for, as indexes into the query's, in file order. */
  properties: number[];
  files: SourceFile[];
  spans: Span[];
  /** The warnings from reading the text, and the errors of the properties that are left out of the query. */
  diagnostics: Diagnostic[];
  parseSeconds: number;
  /** When the time limit began to run, by `performance.now()`. */
  startedAt: number;
}

/** What to say where a model cannot hold properties, and none are given. */
const NO_QUERY: Partial<Record<LanguageId, string>> = {
  lcgs: "An LCGS model has no properties of its own. Give a query with --formula-file QUERY.atl, or --formula '<<PLAYER>> F LABEL'.",
  prism:
    "A PRISM model has no properties of its own. Give some with --formula-file MODEL.props, or --formula 'Pmax=? [ F CONDITION ]'.",
};

/** Whatever `read`, the options or `work` are refused for becomes a diagnostic of the report. */
export async function reportOn(
  read: () => ModelText,
  options: CheckOptions,
  work: (subject: Subject) => Report | Promise<Report>,
): Promise<Report> {
  let diagnostics: Diagnostic[] = [];
  try {
    validateOptions(options);
    const { text, language, formula = options.formula, formulaFiles } = read();
    const { loadText } = await importLoader(language);
    const started = performance.now();
    const budget = new Budget({ maxMegabytes: options.maxMemory, timeoutSeconds: options.timeout });
    const loaded = watched(
      () =>
        loadText(text, {
          constants: new Map(
            Object.entries(options.constants ?? {}).map(([name, value]) => [
              plainName(name),
              plainValue(String(value)),
            ]),
          ),
          formula,
          formulaFiles,
          limits: options.limits,
          strategies: options.strategies,
        }),
      budget,
    );
    const parse = (performance.now() - started) / 1000;
    const { model, files, spans, declarations } = loaded;
    const problems = problemsAsked(loaded, options.properties);
    diagnostics = problems.map((problem) => toPlacedDiagnostic(problem, files));
    const unchecked = reportOf(diagnostics, { seconds: { parse, explore: 0, convert: 0, solve: 0 } });
    if (!model) return unchecked;

    const { system, query } = model;
    const properties = options.properties
      ? selectProperties(options.properties, query.properties, declarations, diagnostics.some(isError))
      : [...query.properties.keys()];
    if (properties.length === 0 && diagnostics.some(isError)) return unchecked;
    const advice = NO_QUERY[language];
    if (advice && formula === undefined) diagnostics.push(toDiagnostic(warning('usage', advice)));
    const session = new Session(system, { helperScript: findScript('helper.cjs') });
    return await work({
      language,
      session,
      query,
      properties,
      files,
      spans,
      diagnostics,
      parseSeconds: parse,
      startedAt: started,
    });
  } catch (cause) {
    if (cause instanceof Refusal)
      return reportOf([...diagnostics.filter(isError), ...cause.problems.map(toDiagnostic)]);
    throw cause;
  }
}

/** An unsupported formula is not reported to a caller who asks only for others. */
function problemsAsked({ problems, declarations }: LoadedModel, names?: string[]): SourceProblem[] {
  const others = names ? declarations.filter(({ name }) => !names.some((asked) => asked.trim() === name)) : [];
  return problems.filter(
    ({ code, span }) => code !== 'unsupported' || !span || !others.some((other) => startsWithin(span, other.span)),
  );
}

/** Does work for a caller who gets no report, and so throws what it is refused for as an `AmcError`. */
export function publicly<Result>(subject: Subject, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw new AmcError(diagnosticsAbout(subject, interruptionOf(thrown).problems));
  }
}

export function diagnosticsAbout({ files, spans }: Subject, problems: Problem[]): Diagnostic[] {
  return problems.map(({ origin, ...problem }) =>
    toPlacedDiagnostic({ ...problem, span: origin === undefined ? undefined : spans[origin] }, files),
  );
}
