// The one place where files are read.
import { constants } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { error, Refusal } from '../checker/base/problem.js';
import { decode, isBinary, isUtf32 } from './encodings.js';
import { wrongCall } from './report.js';

const REASONS = new Map([
  ['ENOENT', 'does not exist'],
  ['ENOTDIR', 'does not exist'],
  ['ENAMETOOLONG', 'is too long to be the name of a file'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'cannot be read: permission is denied'],
  ['EPERM', 'cannot be read: permission is denied'],
]);

/** Throws a `Refusal` if there is no text to read. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  if (isUtf32(bytes)) throw wrongCall(`'${path}' is UTF-32 text: save it as UTF-8.`);
  return requireText(decode(bytes), `'${path}'`);
}

/** Gives the text without its byte-order mark, or throws a `Refusal` that calls it `subject`. */
export function requireText(text: string, subject: string): string {
  if (typeof text !== 'string') throw wrongCall(`${subject} must be given as a string.`);
  if (/^(%PDF-|\{\\rtf)/.test(text)) throw wrongCall(`${subject} is a formatted document: save it as plain text.`);
  if (isBinary(text)) throw wrongCall(`${subject} is not a text file.`);
  if (text.trim() === '') throw wrongCall(`${subject} is empty.`);
  return text.replace(/^\uFEFF+/, '');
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
