// A path as a table that fits a terminal.
import {
  type PathTable,
  type RuleInUse,
  rulesInUse,
  type ShownVariable,
  stateLabel,
} from '../../checker/base/state-tables.js';
import { abridge, counted, playedText } from '../../checker/base/wording.js';
import { printable } from './messages.js';
import type { Colors } from './write.js';

const WIDTH = 100;
/** Columns that do not fit go on in a band below. Only `--full` prints more bands, or more steps, than these. */
const MAX_BANDS = 2;
const MAX_STEPS = 30;
const NAMES_LISTED = 3;
const GAP = '  ';

interface Column {
  name: string;
  /** This heading stands above the first of the columns that share it. It is their agent, or `moves`. */
  group: string;
  heading: string;
  cells: { text: string; isChanged?: boolean }[];
  /** The columns of the lowest rank are the first to be left out. */
  rank: number;
}

export function* pathLines(
  table: PathTable,
  variables: ShownVariable[],
  full: boolean,
  colors: Colors,
): Generator<string> {
  const { rows, loopsTo } = table;
  const isShown = (step: number): boolean =>
    full || step < MAX_STEPS / 2 || step >= rows.length - MAX_STEPS / 2 || step === loopsTo;
  const steps = [...rows.keys()].filter(isShown);
  const all = columnsOf({ ...table, rows: steps.map((step) => rows[step]) });
  const kept = full ? all : thoseThatFit(all);
  for (const [index, band] of bandsOf(kept).entries()) {
    if (index > 0) yield '';
    yield* bandLines(band, steps, loopsTo, colors);
  }
  if (loopsTo !== undefined) yield colors.cyan(`  Then back to step ${loopsTo}, where the loop starts (↻).`);

  yield* ruleLines(rulesInUse(steps.map((step) => rows[step])), colors);
  const leftOut = all.filter((column) => !kept.includes(column)).map(({ name }) => name);
  if (leftOut.length > 0) {
    const names = abridge(leftOut, NAMES_LISTED);
    yield colors.dim(`  --full shows ${counted(leftOut.length, 'more column')}: ${names}.`);
  }
  const constant = table.folded.filter(({ isBookkeeping }) => !isBookkeeping).map((each) => variables.indexOf(each));
  if (constant.length === 0) return;
  const values = stateLabel(variables, rows[0].state, constant);
  yield colors.dim(
    values.length < WIDTH - 20
      ? `  Throughout: ${values}`
      : `  --full shows the ${counted(constant.length, 'variable that does', 'variables that do')} not change.`,
  );
}

function* ruleLines(rules: RuleInUse[], colors: Colors): Generator<string> {
  if (rules.length > 0) yield '  The rules that chose those moves:';
  const labels = rules.map(({ strategy, number }) => `${strategy} #${number}`);
  const width = Math.max(...labels.map(({ length }) => length));
  for (const [at, { text }] of rules.entries())
    yield `    ${colors.cyan(labels[at].padEnd(width))}  ${printable(text)}`;
}

function columnsOf({ columns, agents, rows }: PathTable): Column[] {
  const values = columns.map(({ name, agent = '', shortName, matters }, at) => ({
    name,
    group: agent,
    heading: shortName,
    cells: rows.map(({ cells: { [at]: cell } }) => ({
      text: cell.isChanged ? `${cell.value}*` : cell.value,
      isChanged: cell.isChanged,
    })),
    rank: matters ? (rows.some(({ cells }) => cells[at].isChanged) ? 4 : 2) : 1,
  }));
  const moves = agents.map((agent, at) => {
    const cells = rows.map(({ moves }) => ({ text: moves[at] ? playedText(moves[at]) : '' }));
    const isRuled = rows.some(({ moves }) => moves[at]?.follows);
    const varies = cells.some(({ text }) => text !== '' && text !== cells[0].text);
    return { name: `the move of ${agent}`, group: 'moves', heading: agent, cells, rank: varies || isRuled ? 3 : 1 };
  });
  return [...values, ...moves];
}

function thoseThatFit(columns: Column[]): Column[] {
  const byRank = [...columns].sort((a, b) => b.rank - a.rank);
  const best = (count: number): Column[] => columns.filter((column) => byRank.slice(0, count).includes(column));
  let count = 1;
  while (count < columns.length && bandsOf(best(count + 1)).length <= MAX_BANDS) count++;
  return best(count);
}

function bandsOf(columns: Column[]): Column[][] {
  const bands: Column[][] = [[]];
  const widthOf = (band: Column[]): number =>
    widthsOf(band).reduce((sum, width) => sum + GAP.length + width, '  step'.length);
  for (const column of columns) {
    const band = bands[bands.length - 1];
    if (band.length > 0 && widthOf([...band, column]) > WIDTH) bands.push([column]);
    else band.push(column);
  }
  return bands;
}

/** The last column of a group is widened until the group's name fits. */
function widthsOf(band: Column[]): number[] {
  let used = 0;
  return band.map(({ group, heading, cells }, at) => {
    if (group !== band[at - 1]?.group) used = 0;
    const needed = group === band[at + 1]?.group ? 0 : group.length - used;
    const width = cells.reduce((most, { text }) => Math.max(most, text.length), Math.max(heading.length, needed));
    used += width + GAP.length;
    return width;
  });
}

function* bandLines(band: Column[], steps: number[], loopsTo: number | undefined, colors: Colors): Generator<string> {
  const widths = widthsOf(band);
  const stepWidth = Math.max('step'.length, `${steps.at(-1)}`.length + 2);
  const line = (first: string, texts: string[]): string => `  ${[first, ...texts].join(GAP)}`.trimEnd();
  const padded = (texts: string[]): string[] => texts.map((text, at) => text.padEnd(widths[at]));

  const groups = band.reduce((text, { group }, at) => {
    const start = widths.slice(0, at).reduce((sum, width) => sum + width + GAP.length, 0);
    return group === band[at - 1]?.group ? text : text.padEnd(start) + group;
  }, '');
  if (groups.trim()) yield colors.dim(line(' '.repeat(stepWidth), [groups]));
  yield colors.dim(line('step'.padStart(stepWidth), padded(band.map(({ heading }) => heading))));
  for (const [row, step] of steps.entries()) {
    if (row > 0 && step > steps[row - 1] + 1)
      yield colors.dim(line('…'.padStart(stepWidth), ['--full shows the steps left out']));
    const cells = band.map(({ cells: { [row]: cell } }, at) => {
      const padding = ' '.repeat(widths[at] - cell.text.length);
      return (cell.isChanged ? colors.bold(colors.yellow(cell.text)) : cell.text) + padding;
    });
    const number =
      step === loopsTo ? colors.cyan(`↻ ${step}`.padStart(stepWidth)) : colors.dim(`${step}`.padStart(stepWidth));
    yield line(number, cells);
  }
}
