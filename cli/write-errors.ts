import { EXIT_CODES } from './exit-codes.js';
import { printMessages } from './output/messages.js';

/** That the reader has gone, as after `| head`, is no error. */
export function isWriteError({ code }: NodeJS.ErrnoException): boolean {
  return code !== 'EPIPE' && code !== 'ECONNRESET';
}

/** Whoever writes to standard output, a failure is reported once and decides the exit code. */
export function watchForWriteErrors(): void {
  let hasFailed = false;
  // There is nowhere left to say that standard error has failed.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (failure: Error) => {
    if (hasFailed || !isWriteError(failure)) return;
    hasFailed = true;
    process.once('exit', () => (process.exitCode = EXIT_CODES.error));
    void printMessages([
      { severity: 'error', code: 'usage', message: `The output cannot be written: ${failure.message}.` },
    ]);
  });
}
