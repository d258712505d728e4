// From bytes to text, in the encodings that editors save.
import { isUtf8 } from 'node:buffer';

/** How much of a file's start shows what kind it is. */
const SAMPLE = 1024;

/** Reads UTF-8, UTF-16 and Windows-1252, which includes Latin-1. A byte-order mark stays in the text. */
export function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) {
    const units = bytes.subarray(0, bytes.length & ~1);
    return (order === 'big-endian' ? units.swap16() : units).toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString();
  // Line by line, so that one comment from an old editor does not garble the symbols in the rest of the file.
  const legacy = new TextDecoder('windows-1252');
  return bytes.toString('latin1').replace(/^\xEF\xBB\xBF|[\x80-\xFF][^\r\n]*/g, (rest) => {
    const line = Buffer.from(rest, 'latin1');
    // Some versions of Node take Windows-1252 for Latin-1, unless they stream.
    return isUtf8(line) ? line.toString() : legacy.decode(line, { stream: true });
  });
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Buffer): 'big-endian' | 'little-endian' | undefined {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'feff') return 'big-endian';
  if (mark === 'fffe') return 'little-endian';
  const sample = bytes.subarray(0, SAMPLE);
  const [even, odd] = [0, 1].map((half) => sample.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (Math.abs(even - odd) <= sample.length / 16) return undefined;
  return even > odd ? 'big-endian' : 'little-endian';
}

export function isUtf32(bytes: Buffer): boolean {
  return ['fffe0000', '0000feff'].includes(bytes.toString('hex', 0, 4));
}

/** A stray control character does not make a file binary, but a zero does. */
export function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0;
  return text.includes('\0') || controls > 3 + sample.length / 32;
}
