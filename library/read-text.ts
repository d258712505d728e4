// The one place where files are read.
import { constants, isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { error, Refusal } from '../checker/problem.js';
import { wrongCall } from './report.js';

const REASONS = new Map([
  ['ENOENT', 'does not exist'],
  ['ENOTDIR', 'does not exist'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'cannot be read: permission is denied'],
  ['EPERM', 'cannot be read: permission is denied'],
]);

/** Decodes UTF-8, UTF-16 and Latin-1. Throws a `Refusal` if there is no text to read. */
export function readText(path: string): string {
  const text = decode(readBytes(path));
  if (text.includes('\0')) throw wrongCall(`'${path}' is not a text file.`);
  if (text.trim() === '') throw wrongCall(`'${path}' is empty.`);
  return text;
}

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size <= constants.MAX_STRING_LENGTH) return readFileSync(path);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw wrongCall(`'${path}' ${REASONS.get(code) ?? `cannot be read: ${message}`}.`);
  }
  throw new Refusal(error('limit', `'${path}' is larger than the ${constants.MAX_STRING_LENGTH} bytes Node can read.`));
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeUtf16(bytes, false);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decodeUtf16(bytes, true);
  const body = first === 0xef && second === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  return body.toString(body !== bytes || isUtf8(body) ? 'utf8' : 'latin1');
}

function decodeUtf16(bytes: Buffer, isBigEndian: boolean): string {
  const units = bytes.subarray(0, bytes.length & ~1);
  return (isBigEndian ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '');
}
