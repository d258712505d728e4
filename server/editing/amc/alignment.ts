// Lines up neighbouring rows, `forces`, moves with effects or weights, rules, properties and one-line agents, and
// the comments that end lines.
import type { AstNode } from 'langium';
import * as ast from '../../../language/generated/ast.js';
import type { Piece } from './spacing.js';

export interface Line {
  pieces: Piece[];
  /** The white space before each piece. */
  gaps: string[];
  /** How many line breaks come before the line. */
  breaks: number;
  depth: number;
  /** The declaration or entry that starts on the line. */
  statement?: AstNode;
}

/** Finds the piece of a line that goes under its like, or gives -1. */
interface TabStop {
  (line: Line): number;
  /** A line that would need more padding of the others than this is left as it is. */
  widestGap?: number;
}

/** With fewer columns, a row reads well as it is. */
const FEWEST_COLUMNS_ALIGNED = 3;
/** With more columns, a row does not fit on a screen. */
const MOST_COLUMNS_ALIGNED = 64;
/** One long guard should not push the effects of all other moves away. */
const WIDEST_GAP_BEFORE_EFFECTS = 28;

export function align(lines: Line[]): void {
  const code = lines.filter(({ pieces, breaks }) => breaks > 1 || pieces.some(({ leaf }) => !leaf.hidden));
  for (const run of runsOf(code, kindOf)) for (const stop of stopsOf(run)) alignAt(run, stop);
  const remark: TabStop = ({ pieces }) => (pieces.length > 1 && pieces.at(-1)!.leaf.hidden ? pieces.length - 1 : -1);
  for (const run of runsOf(lines, (line) => (remark(line) > 0 ? `${line.depth}` : undefined))) alignAt(run, remark);
}

function kindOf({ statement }: Line): string | undefined {
  const range = statement?.$cstNode?.range;
  return range?.start.line === range?.end.line && !spansLines(statement) ? statement?.$type : undefined;
}

/** An agent with several members is spread over lines, however it was written. */
function spansLines(statement: AstNode | undefined): boolean {
  return ast.isAgent(statement) && statement.members.length > 1;
}

/** Stretches of one kind, with no blank line in them. */
function runsOf(lines: Line[], kindOf: (line: Line) => string | undefined): Line[][] {
  const runs: Line[][] = [];
  lines.forEach((line, index) => {
    const kind = kindOf(line);
    if (kind === undefined) return;
    if (line.breaks !== 1 || index === 0 || kindOf(lines[index - 1]) !== kind) runs.push([]);
    runs.at(-1)!.push(line);
  });
  return runs;
}

function stopsOf(run: Line[]): TabStop[] {
  const at =
    (wanted: string, inRule: string): TabStop =>
    ({ pieces }) =>
      pieces.findIndex(({ symbol, rule }) => symbol === wanted && rule === inRule);
  switch (run[0].statement!.$type) {
    case 'Row':
      return [...columnStops(run), at('->', 'Row')];
    case 'TableLiteral':
      return columnStops(run);
    case 'MoveList':
      if (!run.some(({ statement }) => hasColumns(statement as ast.MoveList))) return [];
      return [
        (line) => Math.max(at('when', 'MoveList')(line), at('otherwise', 'MoveList')(line)),
        Object.assign(at('weight', 'MoveList'), { widestGap: WIDEST_GAP_BEFORE_EFFECTS }),
        Object.assign(at('do', 'MoveList'), { widestGap: WIDEST_GAP_BEFORE_EFFECTS }),
      ];
    case 'PlayRule':
      return [Object.assign(at('when', 'PlayRule'), { widestGap: WIDEST_GAP_BEFORE_EFFECTS })];
    case 'Forces':
      return [at('forces', 'Forces')];
    case 'Property':
      return [({ pieces }) => pieces.findIndex(({ rule }) => rule === 'Property') + 1, at('=', 'Property')];
    case 'Agent':
      return [at('{', 'Agent')];
    default:
      return [];
  }
}

function hasColumns({ effects, weight }: ast.MoveList): boolean {
  return effects.length > 0 || weight !== undefined;
}

function columnStops(rows: Line[]): TabStop[] {
  const columnsOf = ({ statement }: Line): AstNode[] =>
    ast.isRow(statement) ? statement.columns : (statement as ast.TableLiteral).entries;
  const count = rows.reduce((most, row) => Math.max(most, columnsOf(row).length), 0);
  if (count < FEWEST_COLUMNS_ALIGNED || count > MOST_COLUMNS_ALIGNED) return [];
  return Array.from({ length: count }, (_, column) => (row) => {
    const offset = column > 0 && columnsOf(row)[column]?.$cstNode?.offset;
    return row.pieces.findIndex(({ leaf }) => leaf.offset === offset);
  });
}

function alignAt(run: Line[], stop: TabStop): void {
  const stops = run
    .map((line) => ({ line, index: stop(line) }))
    .filter(({ line, index }) => index > 0 && !line.pieces.slice(0, index).some(({ leaf }) => /[\r\n]/.test(leaf.text)))
    .map(({ line, index }) => ({ line, index, column: columnOf(line, index) }));
  const narrowest = stops.reduce((least, { column }) => Math.min(least, column), Infinity);
  const near = stops.filter(({ column }) => column - narrowest <= (stop.widestGap ?? Infinity));
  const widest = near.reduce((most, { column }) => Math.max(most, column), 0);
  for (const { line, index, column } of near) line.gaps[index] += ' '.repeat(widest - column);
}

function columnOf({ pieces, gaps }: Line, index: number): number {
  return pieces
    .slice(0, index)
    .reduce((width, { leaf }, at) => width + gaps[at].length + [...leaf.text].length, gaps[index].length);
}
