import type { Rules } from '../../checker/explain/questions.js';
import { caseText, rulesTitle, sectionsOf } from '../../checker/explain/rules/wording.js';
import { printable } from './messages.js';
import type { Colors } from './write.js';

/** A longer heading has a line for each of its parts. */
const WIDTH = 100;

export function* rulesLines(rules: Rules, colors: Colors): Generator<string> {
  const { absent, lists } = rules;
  if (absent?.cause === 'no-choice') return;
  yield '';
  if (absent) return yield colors.dim(absent.message);
  const order = lists.some(({ rules }) => rules.length > 1) ? ' (the first that applies counts)' : '';
  yield `${rulesTitle(rules)}${order}:`;
  for (const { purpose, lists } of sectionsOf(rules)) {
    const headings = purpose.length > 1 && purpose.join(', ').length <= WIDTH ? [purpose.join(', ')] : purpose;
    for (const heading of headings) yield `  ${colors.cyan(printable(heading))}`;
    const indent = purpose.length > 0 ? '    ' : '  ';
    for (const { agent, rules } of lists) {
      // A mix is long, and would push all conditions far to the right.
      const width = Math.max(...rules.map(({ move, mix = [] }) => (mix.length > 1 ? 0 : move.length)));
      const rows = rules.map((rule, at) => `${rule.move.padEnd(width)}  ${printable(caseText(rule, at))}`);
      yield `${indent}${colors.bold(agent)} plays${rows.length === 1 ? ` ${rows[0].replace('  ', ' ')}` : ''}`;
      if (rows.length > 1) yield* rows.map((row) => `${indent}  ${row}`);
    }
  }
}
