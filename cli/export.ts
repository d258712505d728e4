import { Budget } from '../checker/base/budget.js';
import { interruptionOf } from '../checker/base/interruption.js';
import { warning } from '../checker/base/problem.js';
import { answer } from '../checker/explain/answer.js';
import type { Explainer } from '../checker/explain/explainer.js';
import { type ControllerFormat, isControllerFormat } from '../checker/export/controllers/formats.js';
import { exportDot } from '../checker/export/dot.js';
import { exportEffectivity } from '../checker/export/effectivity.js';
import { exportHoa } from '../checker/export/hoa.js';
import { exportPgsolver } from '../checker/export/pgsolver.js';
import type { Property } from '../checker/model/formula.js';
import { DECLARATION_WORDS, RESERVED } from '../language/amc/vocabulary.js';
import { checkerOptions } from '../library/check.js';
import { controllerText } from '../library/controller.js';
import { isError, reportOf, toDiagnostic, wrongCall } from '../library/report.js';
import { diagnosticsAbout, type Subject } from '../library/subject.js';
import type { Report } from '../library/types.js';
import { withExplainer } from '../library/with-explainer.js';
import { type ModelFlags, runOnModel } from './model-command.js';
import { holdBack } from './output/held-back.js';
import { charged, OutputLimits } from '../library/output-limits.js';
import { write, writeLines } from './output/write.js';
import { REGISTRY } from '../checker/engines/registry.js';

export interface ExportFlags extends ModelFlags {
  to: 'effectivity' | 'dot' | 'pgsolver' | 'hoa' | ControllerFormat;
}

type Exporter = (explainer: Explainer) => Iterable<string>;

export function exportModel(file: string, { to, ...flags }: ExportFlags): Promise<void> {
  let print: (report: Report) => Promise<Report | void> = async () => {};
  /**
   * Under a limit the output is held back, since half a file could pass for a whole one. Otherwise the reader need not
   * wait.
   */
  const prepare = (lines: Iterable<string>, source: { budget: Budget }): void => {
    if (flags.timeout === undefined && flags.maxMemory === undefined) {
      print = (report) => printAsMade(lines, source.budget, report);
    } else {
      const text = holdBack(charged(lines, source.budget));
      print = () => write(process.stdout, text);
    }
  };
  return runOnModel(
    file,
    flags,
    (subject, options) => {
      // What is printed goes on to other tools, which would not notice that a property is missing.
      if (subject.diagnostics.some((each) => isError(each) && each.code !== 'unsupported'))
        return reportOf(subject.diagnostics);
      if (to === 'hoa') {
        const property = onlyProperty(to, subject, flags);
        // The automaton is of the formula alone, so no state is explored.
        const budget = new Budget(checkerOptions(subject, options), { progress: options.onProgress });
        try {
          prepare(exportHoa(subject.query, property, budget), { budget: new Budget(checkerOptions(subject, options)) });
          return reportOf(subject.diagnostics);
        } catch (thrown) {
          return reportOf([...subject.diagnostics, ...diagnosticsAbout(subject, interruptionOf(thrown).problems)]);
        }
      }
      if (isControllerFormat(to)) {
        onlyProperty(to, subject, flags);
        const errors = withExplainer(subject, options, (explainer) => {
          const controller = answer(explainer, { kind: 'controller', property: subject.properties[0] });
          const text = controllerText(subject, controller, to);
          print = () => write(process.stdout, [text]);
        });
        return reportOf([...subject.diagnostics, ...errors]);
      }
      const exporter = exporterFor(to, subject, flags);
      // An export lists every state, so they have to be enumerated.
      const engine =
        options.engine && options.engine !== 'auto' && REGISTRY[options.engine].method ? options.engine : 'ef-local';
      const errors = withExplainer(subject, { ...options, engine }, (explainer) =>
        prepare(exporter(explainer), explainer),
      );
      return reportOf([...subject.diagnostics, ...errors]);
    },
    (report) => print(report),
  );
}

/** Prints the lines as they are made. The default limit on memory may still cut them short. */
async function printAsMade(lines: Iterable<string>, budget: Budget, report: Report): Promise<Report> {
  const limits = new OutputLimits();
  const ifCut = toDiagnostic(warning('limit', 'The output is cut short.'));
  await writeLines(process.stdout, limits.within(lines, budget, ifCut));
  return limits.addedTo(report);
}

/** Refuses a wrong call before anything is explored. */
function exporterFor(format: ExportFlags['to'], subject: Subject, flags: ModelFlags): Exporter {
  const { query, properties } = subject;
  if (format === 'effectivity') {
    const chosen = properties.map((property) => query.properties[property]);
    return (explainer) => exportEffectivity(explainer, chosen, { reserved: RESERVED, contextual: DECLARATION_WORDS });
  }
  const isAsked = (flags.property ?? flags.formula ?? flags.formulaFile) !== undefined;
  if (format === 'dot' && !isAsked) return (explainer) => exportDot(explainer);
  const property = onlyProperty(format, subject, flags);
  return (explainer) => (format === 'dot' ? exportDot(explainer, properties[0]) : exportPgsolver(explainer, property));
}

function onlyProperty(format: ExportFlags['to'], { query, properties }: Subject, flags: ModelFlags): Property {
  if ((flags.formula ?? flags.formulaFile ?? []).length > 1) throw wrongCall(`--to ${format} takes only one formula.`);
  const chosen = properties.map((property) => query.properties[property]);
  if (chosen.length === 1) return chosen[0];
  const example = chosen.length > 0 ? `--property '${chosen[0].name}'` : '--formula';
  throw wrongCall(`--to ${format} takes one property, and there are ${chosen.length}. Choose one, as with ${example}.`);
}
