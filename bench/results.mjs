// A suite's data, plot and part of docs/benchmarks.md, under the project's root or that of a quick run.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../scripts/editor/paths.mjs';
import { betweenMarkers, describeMachine } from './report.mjs';

const PAGE = 'docs/benchmarks.md';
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

export async function draw(root, name, suite, result) {
  const parts = [suite.report(result.data), caption(result)];
  if (suite.plot) {
    write(join(root, `docs/images/bench/${name}.svg`), await suite.plot(result.data));
    parts.unshift(`![Times of the ${name} experiment](images/bench/${name}.svg)`);
  }
  const page = readFileSync(existsSync(join(root, PAGE)) ? join(root, PAGE) : inProject(PAGE), 'utf8');
  await writeFormatted(join(root, PAGE), betweenMarkers(page, name, parts.join('\n\n')));
}
