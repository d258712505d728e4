import { CommanderError } from 'commander';
import { error, Refusal } from '../checker/base/problem.js';
import { reportOf, toDiagnostic } from '../library/report.js';
import type { Diagnostic } from '../library/types.js';
import { exitCodeOf } from './exit-codes.js';
import { jsonPieces } from './output/json.js';
import { printMessages } from './output/messages.js';
import { watchForWriteErrors } from './write-errors.js';
import { write } from './output/write.js';
import { createProgram } from './program.js';

async function main(words: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: 'user' });
  } catch (cause) {
    if (cause instanceof CommanderError && cause.exitCode === 0) return;
    const report = reportOf(diagnosticsOf(cause));
    process.exitCode = exitCodeOf(report);
    // The call may be too wrong to parse, so the flag is looked for by itself.
    if (words.includes('--json')) await write(process.stdout, jsonPieces(report));
    await printMessages(report.diagnostics);
  }
}

function diagnosticsOf(cause: unknown): Diagnostic[] {
  if (cause instanceof Refusal) return cause.problems.map(toDiagnostic);
  if (cause instanceof CommanderError) {
    const message = cause.code === 'commander.help' ? 'Name one of the commands above.' : cause.message;
    return [
      toDiagnostic(
        error(
          'usage',
          message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()),
        ),
      ),
    ];
  }
  const detail = cause instanceof Error ? cause.stack : String(cause);
  return [{ severity: 'error', code: 'internal', message: `This is a fault in amc, not in your input.\n${detail}` }];
}

watchForWriteErrors();
void main(process.argv.slice(2));
