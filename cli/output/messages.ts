// Diagnostics as compilers print them: `file:line:column: error: …`, the source line, and a marker under it.
import type { Diagnostic } from '../../library/types.js';
import { type Colors, colorsFor, writeLines } from './write.js';

export interface NamedText {
  name: string;
  text: string;
}

/** The text that a diagnostic is about, if any. */
export type SourceFinder = (diagnostic: Diagnostic) => NamedText | undefined;

/** Of a longer line, only the part round the place is shown. */
const EXCERPT_WIDTH = 160;

export async function printMessages(
  diagnostics: Diagnostic[],
  sourceOf: SourceFinder = () => undefined,
): Promise<void> {
  if (diagnostics.length === 0) return;
  await writeLines(process.stderr, messageLines(diagnostics, sourceOf, colorsFor(process.stderr)));
}

function* messageLines(diagnostics: Diagnostic[], sourceOf: SourceFinder, colors: Colors): Generator<string> {
  const linesOfText = new Map<string, string[]>();
  for (const diagnostic of diagnostics) {
    const { severity, code, message, line, column = 1, endLine, endColumn = column } = diagnostic;
    const source = sourceOf(diagnostic);
    const paint = severity === 'error' ? colors.red : colors.yellow;
    const place = !source ? 'amc' : line === undefined ? source.name : `${source.name}:${line}:${column}`;
    const [summary, ...details] = message.split('\n').map(printable);
    const tag = code === 'usage' ? '' : colors.dim(` [${code}]`);
    yield `${colors.bold(`${printable(place)}:`)} ${colors.bold(paint(`${severity}:`))} ${summary}${tag}`;
    if (source && line !== undefined) {
      const lines = linesOfText.get(source.text) ?? source.text.split(/\r\n?|\n/);
      linesOfText.set(source.text, lines);
      const text = lines[line - 1] ?? '';
      const { shown, indent, marker } = excerpt(
        text,
        column - 1,
        (endLine ?? line) > line ? text.length : endColumn - 1,
      );
      const number = String(line).padStart(4);
      yield `${colors.dim(`${number} |`)} ${shown}`;
      yield `${colors.dim(`${' '.repeat(number.length)} |`)} ${indent}${paint(marker)}`;
    }
    for (const detail of details) yield `  ${detail}`;
  }
}

function excerpt(text: string, start: number, end: number): { shown: string; indent: string; marker: string } {
  const from = text.length <= EXCERPT_WIDTH ? 0 : Math.max(0, start - EXCERPT_WIDTH / 2);
  const to = from + EXCERPT_WIDTH;
  const opening = from > 0 ? '…' : '';
  return {
    shown: printable(opening + text.slice(from, to) + (to < text.length ? '…' : '')),
    // Tabs stay tabs, so that the marker lines up however wide they are.
    indent: (opening + text.slice(from, start)).replace(/[^\t]/gu, (character) => ' '.repeat(widthOf(character))),
    marker: '^'.repeat(Math.max(1, widthOf(text.slice(start, Math.min(end, to))))),
  };
}

/** Measures a text in a terminal's columns: accents take none, and East Asian characters two. */
export function widthOf(text: string): number {
  if (!/[\u0300-\uffff]/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, '').replace(/[\p{sc=Han}\p{sc=Hangul}\p{sc=Hira}\p{sc=Kana}]/gu, '  ')].length;
}

/** Keeps control characters in a file from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\uFFFD');
}
