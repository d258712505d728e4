import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wrongCall } from '../../library/report.js';
import { batchesOf } from './write.js';

const BYTES_IN_MEMORY = 2 ** 22;

/**
 * Makes all the lines now, so that nothing has been printed if that throws, and gives their text in pieces. What is
 * beyond a few megabytes waits in a temporary file, where it does not count against the memory limit.
 */
export function holdBack(lines: Iterable<string>): Iterable<string> {
  const [inMemory, sizesInFile] = [[] as Buffer[], [] as number[]];
  let [total, file] = [0, undefined as number | undefined];
  for (const batch of batchesOf(lines, '\n')) {
    const bytes = Buffer.from(batch);
    total += bytes.length;
    if (total <= BYTES_IN_MEMORY) {
      inMemory.push(bytes);
      continue;
    }
    try {
      writeFileSync((file ??= openNameless()), bytes);
    } catch (cause) {
      const reason = (cause as Error).message;
      throw wrongCall(
        `The output cannot be kept in '${tmpdir()}' until it is whole: ${reason}. Set TMPDIR to another folder.`,
      );
    }
    sizesInFile.push(bytes.length);
  }

  function* pieces(): Generator<string> {
    for (const bytes of inMemory) yield bytes.toString();
    if (file === undefined) return;
    let position = 0;
    for (const size of sizesInFile) {
      const bytes = Buffer.allocUnsafe(size);
      for (let done = 0; done < size;) done += readSync(file, bytes, done, size - done, position + done);
      position += size;
      yield bytes.toString();
    }
    closeSync(file);
  }
  return pieces();
}

/** A file without a name is gone with the process, however that ends. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'amc-'));
  try {
    return openSync(join(folder, 'output'), 'w+');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
