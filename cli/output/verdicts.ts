// The report as a table for people.
import { intervalOf, numberText } from '../../checker/base/numbers.js';
import { extentOfTruth, badgeOfTruth } from '../../checker/base/presenter.js';
import { counted, grouped } from '../../checker/base/wording.js';
import { isError, isFailedAssertion } from '../../library/report.js';
import type { PropertyVerdict, Report } from '../../library/types.js';
import { widthOf } from './messages.js';
import type { Colors } from './write.js';

export function* verdictLines(report: Report, colors: Colors, precision?: number): Generator<string> {
  const { properties, values = [], states, status } = report;
  const answers = [...values, ...properties];
  if (answers.length === 0 && status !== 'ok') return;
  const nameWidth = answers.reduce((width, { name }) => Math.max(width, widthOf(name)), 0);
  const padded = (name: string): string => name + ' '.repeat(nameWidth - widthOf(name));
  for (const value of values) {
    yield `${colors.dim('value   ')} ${padded(value.name)}  ${colors.cyan(numberText(intervalOf(value), precision))}`;
    for (const each of value.valuesIn ?? []) yield `    ${each.state}: ${numberText(intervalOf(each), precision)}`;
  }
  const countWidth = properties.reduce((width, { satisfying = 0 }) => Math.max(width, grouped(satisfying).length), 0);
  for (const property of properties) {
    const { name, assertion, satisfying, holdsIn = [] } = property;
    const kind = colors.dim(assertion ? 'assert  ' : 'property');
    const row = `${kind} ${padded(name)}  ${paintedVerdict(property, colors)}`;
    if (satisfying === undefined) yield row;
    else yield `${row}  ${colors.dim(extentOfTruth(satisfying, states, countWidth))}`;
    for (const state of holdsIn) yield `    ${state}`;
  }
  if (answers.length > 0) yield '';
  yield summary(report, colors);
  // The reason is of interest only where the choice could matter.
  const tookLong = report.seconds.explore + report.seconds.solve >= 0.5;
  if (report.engineChoice && tookLong && answers.length > 0) yield colors.dim(report.engineChoice);
}

/** A false property is an answer; only a false assertion is an alarm. */
export function paintedVerdict({ holds, assertion }: PropertyVerdict, colors: Colors): string {
  const { word, isPassed } = badgeOfTruth(holds);
  if (isPassed) return colors.green(word);
  return assertion ? colors.bold(colors.red(word.toUpperCase())) : colors.yellow(word);
}

function summary({ properties, values = [], states, seconds, diagnostics }: Report, colors: Colors): string {
  const holding = properties.filter(({ holds }) => holds).length;
  const failed = properties.filter(isFailedAssertion).length;
  const engines = [...new Set([...properties, ...values].map(({ engine }) => engine))].join(', ');
  const time = Object.values(seconds).reduce((sum, part) => sum + part);
  const sentences = values.length > 0 ? [`Worked out ${counted(values.length, 'value')}.`] : [];
  if (properties.length > 0) sentences.push(`${grouped(holding)} of ${grouped(properties.length)} hold initially.`);
  if (sentences.length === 0) sentences.push('No property to check.');
  if (failed > 0) sentences.push(colors.red(`${counted(failed, 'assertion')} failed.`));
  const errors = diagnostics.filter(isError);
  if (errors.some(({ code }) => code === 'limit')) sentences.push(colors.red('The check did not finish.'));
  else if (errors.length > 0)
    sentences.push(colors.red(`Not everything could be checked: ${counted(errors.length, 'error')}.`));
  sentences.push(
    colors.dim(`Visited ${counted(states, 'state')} in ${time.toFixed(2)} s${engines && ` with ${engines}`}.`),
  );
  return sentences.join(' ');
}
