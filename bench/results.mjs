// The suites' data and plots, and the pages that show them, under the project's root or that of a quick run.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../scripts/editor/paths.mjs';
import { betweenMarkers, describeMachine } from './report.mjs';

const dataFile = (root, name) => join(root, `bench/results/${name}.json`);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function writeFormatted(filepath, text) {
  write(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

export function resultOf(data, settings, mcmasBinary) {
  const versions = { amc: JSON.parse(readFileSync(inProject('package.json'), 'utf8')).version };
  if (mcmasBinary) versions.MCMAS = /v(\d+(\.\d+)+)/.exec(spawnSync(mcmasBinary, { encoding: 'utf8' }).stdout)?.[1];
  const machine = `${describeMachine()}, ${process.platform}`;
  return { date: new Date().toISOString().slice(0, 10), machine, versions, settings, data };
}

export function caption({ date, machine, versions, settings: { runs, timeout, budget } }) {
  const programs = Object.entries(versions).map((pair) => pair.join(' '));
  const fewer = budget ? `, or fewer once they have taken ${budget} s` : '';
  const sample = runs === 1 ? 'One run' : `Medians of ${runs} runs${fewer}`;
  return `${sample}; time-out ${timeout} s. ${[machine, ...programs, date].join('; ')}.`;
}

export function save(root, name, result) {
  const rounded = (_, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
  return writeFormatted(dataFile(root, name), JSON.stringify(result, rounded));
}

export function load(root, name) {
  return existsSync(dataFile(root, name)) ? JSON.parse(readFileSync(dataFile(root, name), 'utf8')) : undefined;
}

/** Keeps each part of a long suite as soon as it is measured. With `resume`, a part kept under the same settings stands. */
export function resumableParts(name, settings, resume) {
  return (part, measure) => {
    const file = inProject(`.cache/bench/parts/${name}, ${part}.json`);
    const kept = resume && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
    if (JSON.stringify(kept?.settings) === JSON.stringify(settings)) return kept.data;
    const data = measure();
    write(file, JSON.stringify({ settings, data }));
    return data;
  };
}

export const savePlot = (root, name, svg) => write(join(root, `docs/images/bench/${name}.svg`), svg);

/** `blocks` has the Markdown for each pair of markers in the page at `path`. */
export function fillPage(root, path, blocks) {
  let page = readFileSync(inProject(path), 'utf8');
  for (const [name, content] of Object.entries(blocks)) page = betweenMarkers(page, name, content);
  return writeFormatted(join(root, path), page);
}

/** Makes a Markdown list of sentences, with lines as long as those round it. */
export async function listOf(items) {
  const list = items.map((item) => `- ${item}`).join('\n');
  return (await format(list, { parser: 'markdown', proseWrap: 'always', printWidth: 120 })).trimEnd();
}
