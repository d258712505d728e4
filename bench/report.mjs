// Turns times into a Markdown table.
import { availableParallelism, cpus, totalmem } from 'node:os';

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const figure = (value, otherwise) => (Number.isFinite(value) && value > 0 ? value.toFixed(2) : otherwise);

/** A figure for a sentence, with two significant digits. */
export const rounded = (value) => (value >= 10 ? value.toFixed(0) : value.toPrecision(2));

export function describeMachine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory} GB, Node ${process.versions.node}`;
}

export function markdown(cells) {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return cells.toSpliced(1, 0, rule).map(line).join('\n');
}

/** Claims are `[what, measured, bound, isMet]`. One without a bound is there for comparison. */
export function claimTable(claims) {
  const rows = claims.map(([what, measured, bound, isMet]) => [
    what,
    measured,
    bound ?? '',
    bound ? (isMet ? 'yes' : 'NO') : '',
  ]);
  return markdown([['claim', 'measured', 'bound', 'met'], ...rows]);
}

/** Puts `content` between the markers of that name. */
export function betweenMarkers(page, name, content) {
  const [start, end] = [`<!-- results: ${name} -->`, `<!-- end: ${name} -->`];
  const block = `${start}\n\n${content}\n\n${end}`;
  if (!page.includes(start)) throw new Error(`The page lacks ${start}.`);
  if (page.indexOf(end) < page.indexOf(start)) throw new Error(`The page lacks ${end} after ${start}.`);
  return page.slice(0, page.indexOf(start)) + block + page.slice(page.indexOf(end) + end.length);
}

/** The seconds of one of `raceMedians`' results. */
export const secondsCell = ({ seconds, timedOut, gaveUp }) =>
  gaveUp ? 'gave up' : timedOut ? `over ${figure(timedOut)}` : figure(seconds, '-');

export const megabytesCell = ({ megabytes }) => megabytes?.toFixed(0) ?? '-';

/** How many times as fast as MCMAS we were. Its time-out counts as its time, and ours as a loss. */
export const speedUp = ({ amc, mcmas }) => (mcmas.seconds ?? mcmas.timedOut) / (amc.seconds ?? Infinity);

export function peakMemoryClaim(what, results) {
  const peak = Math.max(...results.map(({ megabytes }) => megabytes));
  return [`peak MB on ${what}`, peak ? peak.toFixed(0) : '-', '< 1000', peak < 1000];
}

export const atLeast = (what, ratio, bound) => [what, figure(ratio, '-'), `≥ ${bound}`, ratio >= bound];
export const atMost = (what, ratio, bound) => [what, figure(ratio, '-'), `≤ ${bound}`, ratio <= bound];
