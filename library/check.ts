// From text to report: the work behind both `amc check` and the library.
import type { CheckOptions as CheckerOptions } from '../checker/options.js';
import { Refusal, warning } from '../checker/problem.js';
import { Session } from '../checker/session.js';
import { loadModel } from '../language/load.js';
import type { SourceProblem } from '../language/source.js';
import type { ModelText } from './files.js';
import { validateOptions } from './options.js';
import { reportOf, toCount, toDiagnostic, toPropertyVerdict } from './report.js';
import { selectProperties } from './selection.js';
import type { CheckOptions, Report } from './types.js';

/** Whatever `read` or the options are refused for becomes a diagnostic of the report. */
export async function runCheck(read: () => ModelText, options: CheckOptions): Promise<Report> {
  try {
    validateOptions(options);
    return await check(read(), options);
  } catch (cause) {
    if (cause instanceof Refusal) return reportOf(cause.problems.map(toDiagnostic));
    throw cause;
  }
}

async function check({ text, language }: ModelText, options: CheckOptions): Promise<Report> {
  const started = performance.now();
  const { model, spans, declarations, problems } = await loadModel(text, language, {
    constants: new Map(Object.entries(options.constants ?? {}).map(([name, value]) => [name, String(value)])),
    formula: options.formula,
    limits: options.limits,
  });
  const parse = (performance.now() - started) / 1000;
  if (!model || problems.some(({ severity }) => severity === 'error')) {
    return reportOf(problems.map(toDiagnostic), { seconds: { parse, explore: 0, convert: 0, solve: 0 } });
  }

  const { system, query } = model;
  const properties = options.properties && selectProperties(options.properties, query.properties, declarations);
  const monitor = { progress: options.onProgress };
  const result = new Session(system).check(query, { ...checkerOptions(options), properties }, monitor);
  const found = result.problems.map(({ origin, ...problem }) => ({
    ...problem,
    span: origin === undefined ? undefined : spans[origin],
  }));
  return reportOf([...idleOptions(options), ...problems, ...found].map(toDiagnostic), {
    states: toCount(result.states),
    properties: result.verdicts.map((verdict) =>
      toPropertyVerdict(query.properties[verdict.property], verdict, options.states ?? false),
    ),
    seconds: { parse, ...result.seconds },
  });
}

function checkerOptions(options: CheckOptions): CheckerOptions {
  const { engine, initialOnly, threads, maxStates } = options;
  return {
    engine,
    convert: convertsInVain(options) ? 'lazy' : options.convert,
    initialOnly,
    threads,
    maxStates,
    maxMegabytes: options.maxMemory,
    timeoutSeconds: options.timeout,
    listHolding: options.states ? Infinity : 0,
  };
}

function convertsInVain({ engine, convert }: CheckOptions): boolean {
  return convert === 'eager' && engine !== undefined && engine.startsWith('cgf-');
}

function idleOptions(options: CheckOptions): SourceProblem[] {
  const message = `Eager conversion is skipped, because ${options.engine} uses no effectivity frame.`;
  return convertsInVain(options) ? [warning('usage', message)] : [];
}
