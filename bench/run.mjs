// A suite takes its measurements and returns them as a Markdown table.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, program } from 'commander';
import { describeMachine } from './report.mjs';
import { castle } from './suites/castle.mjs';
import { editor } from './suites/editor.mjs';

const SUITES = { castle, editor };

program
  .name('npm run bench --')
  .description(
    'Times the built amc and language server, beside MCMAS if the variable MCMAS names its binary. Checks every answer.',
  )
  .addArgument(new Argument('[suites...]').choices(Object.keys(SUITES)).default(Object.keys(SUITES), 'all'))
  .option('--runs <N>', 'runs of each program on each case', Number, 5)
  .option('--timeout <SECONDS>', 'for one run', Number, 300)
  .parse();
const [suites] = program.processedArgs;
const { runs, timeout } = program.opts();
if (!(Number.isInteger(runs) && runs > 0 && timeout > 0)) program.error('--runs and --timeout take numbers above 0.');

const mcmasBinary = process.env.MCMAS;
console.log(`Medians of ${runs} runs, on ${describeMachine()}.`);

const scratchFolder = mkdtempSync(join(tmpdir(), 'amc-bench-'));
try {
  for (const suite of suites) {
    console.log(`\n${await SUITES[suite]({ runs, timeout, mcmasBinary, scratchFolder })}`);
  }
} catch (failure) {
  console.error(failure.message);
  process.exitCode = 1;
} finally {
  rmSync(scratchFolder, { recursive: true });
}
