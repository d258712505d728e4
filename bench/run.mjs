// A suite returns its cases, `{ name, contestants }`, with the same contestants in each.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, program } from 'commander';
import { describeMachine, table } from './report.mjs';
import { castle } from './suites/castle.mjs';
import { race } from './timing.mjs';

const SUITES = { castle };

program
  .name('npm run bench --')
  .description('Times the built amc, beside MCMAS if the variable MCMAS names its binary. Checks every answer.')
  .addArgument(new Argument('[suites...]').choices(Object.keys(SUITES)).default(Object.keys(SUITES), 'all'))
  .option('--runs <N>', 'runs of each program on each case', Number, 5)
  .option('--timeout <SECONDS>', 'for one run', Number, 300)
  .parse();
const [suites] = program.processedArgs;
const { runs, timeout } = program.opts();
if (!(Number.isInteger(runs) && runs > 0 && timeout > 0)) program.error('--runs and --timeout take numbers above 0.');

const mcmasBinary = process.env.MCMAS;
if (!mcmasBinary) console.error('To time MCMAS too, set the variable MCMAS to its binary.');
console.log(`Whole processes, median of ${runs}, on ${describeMachine()}.`);

const scratchFolder = mkdtempSync(join(tmpdir(), 'amc-bench-'));
try {
  for (const suite of suites) {
    const cases = SUITES[suite]({ mcmasBinary, scratchFolder });
    const rows = cases.map(({ name, contestants }) => {
      console.error(`Timing ${suite} ${name}`);
      return { name, times: race(contestants, { runs, timeout }) };
    });
    const names = cases[0].contestants.map(({ name }) => name);
    console.log(`\n${table(suite, names, rows)}`);
  }
} catch (failure) {
  console.error(failure.message);
  process.exitCode = 1;
} finally {
  rmSync(scratchFolder, { recursive: true });
}
