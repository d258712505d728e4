// A habit is a way of writing that belongs to another language, or to papers. It is looked for only at a syntax error.
import type { TextDocument } from 'langium';
import type { SyntaxProblem } from '../../source.js';
import type { Advice } from '../wording.js';

export interface Habit {
  /** `phrase` makes the pattern. The habit counts if a match covers the place where reading failed. */
  pattern: string;
  sentence: string;
  /** The match in our spelling, where there is just one. In a string, `$1` is the first group. */
  rewrite?: string | ((...groups: string[]) => string | undefined);
}

export interface Recognised extends Advice {
  from: number;
  to: number;
}

/** Finds a habit that no pattern can. `text` is a short piece of a file, without comments, and `offset` lies in it. */
export type Recogniser = (text: string, offset: number) => Recognised | undefined;

export interface Habits {
  /** Of two habits that fit, the first counts. */
  known: readonly (Habit | Recogniser)[];
  /** This matches each comment of the language. */
  comments: RegExp;
}

/** Looking for a habit takes a millisecond, so only so many errors of a file get that. */
export const MOST_HABITS = 50;
/** How many characters to either side of an error are looked at. */
const REACH = 500;

const PARTS: Record<string, string> = {
  '<line>': String.raw`(?<=^[ \t]*)`,
  '<word>': String.raw`(?<![\p{L}\p{N}_])`,
  '<name>': String.raw`(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*(?![\p{L}\p{N}_])`,
  '<in-effects>': String.raw`(?<=\bdo\s*\{(?:[^{}]|\{[^{}]*\})*)`,
  // These two end a pattern whose match the parser takes for something else. It then fails at the next token, or later.
  '<or-next>': String.raw`(?=(?<onward>\s*))`,
  '<or-later>': String.raw`(?=(?<onward>[^\n]*\s*))`,
  ' ': String.raw`[ \t]*`,
};
PARTS['<variable>'] = String.raw`(?:${PARTS['<name>']}(?:\[[^\]\n]*\])?\.)?${PARTS['<name>']}(?:\[[^\]\n]*\])?`;

/** A regular expression in which a space stands for any blanks, and the keys of `PARTS` for theirs. */
export function phrase(template: TemplateStringsArray, ...pieces: string[]): string {
  const raw = template.raw.map((text) => text.replace(/<[a-z-]+>| /g, (part) => PARTS[part] ?? part));
  return String.raw({ raw }, ...pieces);
}

export function operator(pattern: string, ours: string, meaning: string): Habit {
  return { pattern, sentence: `${meaning} is written \`${ours}\`.`, rewrite: ours };
}

/** The error to give for a habit behind the syntax error at `offset`, in the declaration that starts at `start`. */
export function habitAt(
  { known, comments }: Habits,
  document: TextDocument,
  offset: number,
  start = offset,
): SyntaxProblem | undefined {
  const text = document.getText();
  const margin = text.slice(Math.max(0, start - REACH), start).search(/[^\r\n]*$/);
  const base = Math.max(offset - REACH, Math.max(0, start - REACH) + margin);
  const written = text.slice(base, offset + REACH);
  const code = written.replace(comments, (comment) => comment.replace(/[^\r\n]/g, ' '));
  let found: Recognised | undefined;
  for (const habit of known)
    found ??= typeof habit === 'function' ? habit(code, offset - base) : recognise(habit, code, offset - base);
  if (!found) return undefined;
  const { from, to, sentence, repair } = withoutBlanks(found, code);
  const wouldLoseComment = written.slice(from, to) !== code.slice(from, to);
  const mayGoOn = offset + REACH < text.length && !/[\r\n]\s*\S/.test(code.slice(to));
  const span = { start: document.positionAt(base + from), end: document.positionAt(base + to) };
  const safeRepair = wouldLoseComment || mayGoOn ? undefined : repair;
  return { severity: 'error', code: 'syntax', message: sentence, span, repair: safeRepair };
}

/** Blanks at either end that would stay as they are need not be underlined. */
function withoutBlanks(found: Recognised, code: string): Recognised {
  let { from, to } = found;
  let ours = found.repair?.kind === 'respell' ? found.repair.text : undefined;
  for (; code[from] === ' ' && (ours?.startsWith(' ') ?? true) && from + 1 < to; from++) ours = ours?.slice(1);
  for (; code[to - 1] === ' ' && (ours?.endsWith(' ') ?? true) && from + 1 < to; to--) ours = ours?.slice(0, -1);
  return { ...found, from, to, repair: ours === undefined ? undefined : { kind: 'respell', text: ours } };
}

function recognise({ pattern, sentence, rewrite }: Habit, text: string, offset: number): Recognised | undefined {
  for (const match of text.matchAll(new RegExp(pattern, 'gmu'))) {
    const [from, to] = [match.index, match.index + match[0].length];
    if (from > offset) break;
    if (offset > to + (match.groups?.onward?.length ?? -1)) continue;
    const ours =
      typeof rewrite === 'function'
        ? rewrite(...match.slice(1))
        : rewrite?.replace(/\$(\d)/g, (_, group: string) => match[Number(group)] ?? '');
    // What is already in our spelling is wrong for another reason.
    if (ours === match[0]) return undefined;
    return { from, to, sentence, repair: ours === undefined ? undefined : { kind: 'respell', text: ours } };
  }
  return undefined;
}
