// Turns times into a Markdown table.
import { availableParallelism, cpus, totalmem } from 'node:os';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

const figure = (value, otherwise) => (Number.isFinite(value) && value > 0 ? value.toFixed(2) : otherwise);

export function describeMachine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory} GB, Node ${process.versions.node}`;
}

/** Rows are `{ name, times }`, with a list of times for each contestant. Ratios are to the first contestant. */
export function table(title, contestants, rows) {
  const [first, ...others] = contestants;
  const medians = rows.map(({ times }) => times.map(median));
  const ratios = medians.map(([base, ...rest]) => rest.map((seconds) => seconds / base));
  const cells = [
    [title, ...contestants.map((name) => `${name} (s)`), ...others.map((name) => `${name} / ${first}`)],
    ...rows.map(({ name }, row) => [
      name,
      ...medians[row].map((seconds) => figure(seconds, 'time-out')),
      ...ratios[row].map((ratio) => figure(ratio, '-')),
    ]),
  ];
  if (others.length > 0) {
    const means = others.map((_, column) => figure(geometricMean(ratios.map((row) => row[column])), '-'));
    cells.push(['geometric mean', ...contestants.map(() => ''), ...means]);
  }
  return markdown(cells);
}

/** Rows are `{ name, times }`, in milliseconds. The first is the idle hover, which sets the bound on the medians. */
export function latencyTable(title, rows) {
  const bound = Math.max(100, 3 * median(rows[0].times));
  return markdown([
    [title, 'median (ms)', 'slowest (ms)', `within ${bound.toFixed(0)} ms`],
    ...rows.map(({ name, times }) => [
      name,
      median(times).toFixed(1),
      Math.max(...times).toFixed(1),
      median(times) <= bound ? 'yes' : 'NO',
    ]),
  ]);
}

function markdown(cells) {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return cells.toSpliced(1, 0, rule).map(line).join('\n');
}
