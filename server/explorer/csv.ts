import { stringify } from 'csv-stringify/sync';
import { intervalOf, numberText } from '../../checker/base/numbers.js';
import type { Answer } from './protocol.js';

/** The heading comes with the first stretch of a table, when `formulas` is given. */
export function csvOf({ variables, rows }: Answer<'table'>, formulas?: string[]): string {
  const isNamed = variables.length === 0;
  const records = rows.items.map(({ state, values, cells }) => [
    // As text, a negative number would be escaped like a formula.
    ...(isNamed ? [state.name] : values.map((value) => (/^-\d+$/.test(value) ? Number(value) : value))),
    `${state.initial}`,
    ...cells.map((cell) => (typeof cell === 'boolean' ? `${cell}` : numberText(intervalOf(cell)))),
  ]);
  if (formulas) records.unshift([...(isNamed ? ['state'] : variables), 'initial', ...formulas]);
  // Spreadsheets need the byte order mark to read UTF-8.
  return stringify(records, { escape_formulas: true, record_delimiter: 'windows', bom: formulas !== undefined });
}
