import { PgsolverError } from '../checker/parity/pgsolver-scanner.js';
import { readGame, writeSolution } from '../checker/parity/pgsolver.js';
import { PARITY_SOLVERS } from '../checker/parity/solvers.js';
import { verifySolution } from '../checker/parity/verifier.js';
import { readText } from '../library/read-text.js';
import { EXIT_CODES } from './exit-codes.js';
import { printMessages } from './output/messages.js';
import { writeLines } from './output/write.js';
import type { RepeatFlags } from './repeats.js';

export interface SolveFlags extends RepeatFlags {
  solver: keyof typeof PARITY_SOLVERS;
}

export async function solve(file: string, { solver, warnings }: SolveFlags): Promise<void> {
  await printMessages(warnings);
  const text = readText(file);
  try {
    const { game, ids } = readGame(text);
    const solution = PARITY_SOLVERS[solver](game);
    const flaw = verifySolution(game, solution);
    if (flaw) throw new Error(`The solution does not verify. ${flaw}`);
    await writeLines(process.stdout, writeSolution(solution, ids));
  } catch (cause) {
    if (!(cause instanceof PgsolverError)) throw cause;
    const { message, line, column } = cause;
    process.exitCode = EXIT_CODES.error;
    await printMessages([{ severity: 'error', code: 'syntax', message, line, column }], () => ({ name: file, text }));
  }
}
