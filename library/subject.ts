// A model that has been read and is free of static errors: what checking, explaining and exporting start from.
import type { Query } from '../checker/logic/formula.js';
import { type Problem, Refusal } from '../checker/problem.js';
import { Session } from '../checker/session.js';
import { loadModel } from '../language/load.js';
import type { Span } from '../language/source.js';
import type { ModelText } from './files.js';
import { findHelperScript } from './helper-script.js';
import { validateOptions } from './options.js';
import { reportOf, toDiagnostic } from './report.js';
import { selectProperties } from './selection.js';
import type { CheckOptions, Diagnostic, Report } from './types.js';

export interface Subject {
  session: Session;
  query: Query;
  /** Those asked for, as indexes into the query's, in file order. */
  properties: number[];
  spans: Span[];
  warnings: Diagnostic[];
  parseSeconds: number;
}

/** Whatever `read`, the options or `work` are refused for becomes a diagnostic of the report. */
export async function reportOn(
  read: () => ModelText,
  options: CheckOptions,
  work: (subject: Subject) => Report,
): Promise<Report> {
  try {
    validateOptions(options);
    const { text, language } = read();
    const started = performance.now();
    const { model, spans, declarations, problems } = await loadModel(text, language, {
      constants: new Map(Object.entries(options.constants ?? {}).map(([name, value]) => [name, String(value)])),
      formula: options.formula,
      limits: options.limits,
    });
    const parse = (performance.now() - started) / 1000;
    const diagnostics = problems.map(toDiagnostic);
    if (!model || problems.some(({ severity }) => severity === 'error')) {
      return reportOf(diagnostics, { seconds: { parse, explore: 0, convert: 0, solve: 0 } });
    }

    const { system, query } = model;
    const properties = options.properties
      ? selectProperties(options.properties, query.properties, declarations)
      : [...query.properties.keys()];
    const session = new Session(system, { helperScript: findHelperScript() });
    return work({ session, query, properties, spans, warnings: diagnostics, parseSeconds: parse });
  } catch (cause) {
    if (cause instanceof Refusal) return reportOf(cause.problems.map(toDiagnostic));
    throw cause;
  }
}

export function diagnosticsAbout({ spans }: Subject, problems: Problem[]): Diagnostic[] {
  return problems.map(({ origin, ...problem }) =>
    toDiagnostic({ ...problem, span: origin === undefined ? undefined : spans[origin] }),
  );
}
