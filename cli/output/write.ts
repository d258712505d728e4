import picocolors from 'picocolors';
import { wrongCall } from '../../library/report.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

const CHARACTERS_PER_WRITE = 1 << 16;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Writes at the reader's pace, so output of any size arrives whole. Stops quietly if the reader has gone. */
export async function write(stream: NodeJS.WriteStream, pieces: Iterable<string>, terminator = ''): Promise<void> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece + terminator;
    if (batch.length < CHARACTERS_PER_WRITE) continue;
    if (!(await send(stream, batch))) return;
    batch = '';
  }
  if (batch) await send(stream, batch);
}

export function writeLines(stream: NodeJS.WriteStream, lines: Iterable<string>): Promise<void> {
  return write(stream, lines, '\n');
}

/** Whether anyone is still reading. */
function send(stream: NodeJS.WriteStream, text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(text, (failure?: NodeJS.ErrnoException | null) => {
      if (!failure || stream === process.stderr || failure.code === 'EPIPE' || failure.code === 'ECONNRESET')
        resolve(!failure);
      else reject(wrongCall(`The output cannot be written: ${failure.message}.`));
    });
  });
}
