// The brackets of a constant table. Its lengths are checked in lowering, which knows the ranges.
import { partOf } from '../../common/origins.js';
import { counted, quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { fileOf, tableOf } from '../names.js';
import type { CheckFindings } from './findings.js';

const INDEX_NAMES = ['i', 'j', 'k', 'l', 'm', 'n'];

/**
 * Gives the entries of a constant, or its one expression. Gives nothing if a table lacks a level of brackets for an
 * index.
 */
export function checkTable(node: ast.Constant, findings: CheckFindings): ast.Expression[] | undefined {
  const { name, binders, value } = node;
  if (value.$type !== 'TableLiteral') return [value];
  if (binders.length === 0) return reportMissingIndexes(node, findings);
  const rule = `${quote(name)} has ${counted(binders.length, 'index', 'indexes')}, and a level of brackets for each.`;
  let entries: ast.Expression[] = [value];
  for (const binder of binders) {
    const single = entries.find((entry) => !ast.isTableLiteral(entry));
    if (single)
      return findings.report('type', `Expected a row in brackets, over ${quote(binder.name)}. ${rule}`, single);
    entries = entries.filter(ast.isTableLiteral).flatMap((row) => row.entries);
  }
  const row = entries.find(ast.isTableLiteral);
  return row ? findings.report('type', `Expected a single value. ${rule}`, row) : entries;
}

function reportMissingIndexes(node: ast.Constant, findings: CheckFindings): undefined {
  const unused = INDEX_NAMES.filter((name) => !tableOf(fileOf(node)).has(name));
  const binders: string[] = [];
  for (let row = node.value; ast.isTableLiteral(row); row = row.entries[0])
    binders.push(`${unused[binders.length] ?? `index${binders.length}`} in 0..${row.entries.length - 1}`);
  const text = `${node.name}[${binders.join(', ')}]`;
  return findings.report('type', 'A table says what its indexes range over.', partOf(node), {
    sentence: `Write ${quote(text)}.`,
    repair: { kind: 'respell', text },
  });
}
