import { fstatSync, writeFileSync } from 'node:fs';
import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Standard output or standard error. */
type Stream = NodeJS.WriteStream & { fd: number };

const CHARACTERS_PER_WRITE = 1 << 16;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Writes at the reader's pace, so output of any size arrives whole. It stops at a failure, which the stream emits. */
export async function write(stream: Stream, pieces: Iterable<string>, terminator = ''): Promise<void> {
  for (const batch of batchesOf(pieces, terminator)) if (!(await send(stream, batch))) return;
}

export function writeLines(stream: Stream, lines: Iterable<string>): Promise<void> {
  return write(stream, lines, '\n');
}

export function* batchesOf(pieces: Iterable<string>, terminator: string): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece + terminator;
    if (batch.length < CHARACTERS_PER_WRITE) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

/** Whether the text was written. */
async function send(stream: Stream, text: string): Promise<boolean> {
  try {
    // Node's stream for a file does not notice when the disk fills up in the middle of a write.
    if (!fstatSync(stream.fd).isFile())
      return await new Promise((done) => stream.write(text, (failure) => done(!failure)));
    writeFileSync(stream.fd, text);
    return true;
  } catch (failure) {
    stream.emit('error', failure);
    return false;
  }
}
