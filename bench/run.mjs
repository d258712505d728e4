// Measures the suites and publishes their results. README.md here says what a suite exports.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, InvalidArgumentError, program } from 'commander';
import { inProject } from '../scripts/editor/paths.mjs';
import { pageBlocks } from './page.mjs';
import { claimTable } from './report.mjs';
import { caption, fillPage, listOf, load, resultOf, resumableParts, save, savePlot } from './results.mjs';

const SUITES = [
  'problems',
  'order',
  'headline',
  'game-size',
  'scaling',
  'auto',
  'symbolic',
  'ispl',
  'paths',
  'generated',
  'effects',
  'hidden',
  'numbers',
  'prism',
  'growth',
  'memory',
  'random',
  'castle',
  'modulo',
  'parity',
  'automata',
  'rules',
  'editor',
  'browser',
];

function positive(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

program
  .name('npm run bench --')
  .description(
    'Times the built amc and language server, beside MCMAS if the variable MCMAS names its binary. Checks every answer.',
  )
  .addArgument(new Argument('[suites...]').choices(SUITES).default(SUITES, 'all'))
  .option('--runs <N>', 'runs of each program on each case (default: 5)', (text) => Math.ceil(positive(text)))
  .option('--timeout <SECONDS>', 'for one run (default: by suite)', positive)
  .option(
    '--budget <SECONDS>',
    'repeat a case no more once its runs have taken this long (default: by suite)',
    positive,
  )
  .option('--quick', 'one run of fewer cases, written to .cache/bench/')
  .option('--known-orders', "of MCMAS's other variable orders, try only the one that was best last time")
  .option('--resume', 'keep the problems and panels that an earlier run has finished')
  .option('--redraw', 'measure nothing: make the plots and tables from the data')
  .parse();
const { quick = false, redraw, resume, knownOrders, ...chosen } = program.opts();
const mcmasBinary = process.env.MCMAS;
const root = inProject(quick ? '.cache/bench' : '.');

const loadSuite = (name) => import(`./suites/${name}.mjs`);

async function measure(name, suite) {
  const settings = { runs: quick ? 1 : 5, timeout: 300, ...suite.defaults?.(quick), ...chosen };
  const scratchFolder = mkdtempSync(join(tmpdir(), 'amc-bench-'));
  try {
    const started = performance.now();
    const resumable = resumableParts(name, { ...settings, quick, mcmasBinary }, resume);
    const earlier = knownOrders ? load(root, name)?.data : undefined;
    const data = await suite.measure({ ...settings, quick, mcmasBinary, scratchFolder, resumable, earlier });
    console.error(`That took ${Math.round((performance.now() - started) / 1000)} s.`);
    return resultOf(data, settings, mcmasBinary);
  } finally {
    rmSync(scratchFolder, { recursive: true });
  }
}

if (!mcmasBinary && !redraw) console.error('To time MCMAS too, set the variable MCMAS to its binary.');
for (const name of program.processedArgs[0]) {
  try {
    const suite = await loadSuite(name);
    if (!redraw) await save(root, name, await measure(name, suite));
    const result = load(root, name);
    console.log(`\n${name}: ${result ? `${caption(result)}\n\n${suite.report(result.data)}` : 'no data yet.'}\n`);
    if (result && suite.claims) console.log(claimTable(suite.claims(result.data)));
    if (result && suite.plot) savePlot(root, name, await suite.plot(result.data));
  } catch (failure) {
    console.error(`${name} failed: ${failure.message}`);
    process.exitCode = 1;
  }
}

const measured = [];
for (const name of SUITES) {
  const result = load(root, name);
  if (result) measured.push({ name, result, suite: await loadSuite(name) });
}
await fillPage(root, 'docs/benchmarks.md', pageBlocks(measured));
const summaries = measured.flatMap(({ suite, result }) => suite.summary?.(result.data) ?? []);
await fillPage(root, 'README.md', { speed: await listOf(summaries) });
