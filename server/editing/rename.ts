// A rename is tried on a copy of the texts, and goes ahead only if every name there still means what it did.
import { LSPErrorCodes, type Position, type Range, ResponseError, TextEdit } from 'vscode-languageserver';
import { quote } from '../../language/common/wording.js';
import type { SourceProblem } from '../../language/source.js';
import { fileNameOf } from '../results/places.js';
import { describeProblem } from '../views/wording.js';
import type { Source } from './language.js';
import { type NameOccurrence, occurrenceAt, occurrencesIn, occurrencesOf } from './occurrences.js';
import { afterEdits, hasSyntaxErrors, withModel } from './syntax.js';

/** PRISM's quotes and primes belong to a token, but not to its name. */
const MARKS = /^"|["']$/g;

export function prepareRename(source: Source, position: Position): Range | undefined {
  refuseUnreadable(source, withModel(source));
  const occurrence = occurrenceAt(source, position);
  return occurrence && nameRangeOf(occurrence);
}

/** Gives the edits by each file's URI. `siblings` are the other files that can use the same names. */
export function rename(
  source: Source,
  position: Position,
  typed: string,
  siblings: Source[] = [],
): Record<string, TextEdit[]> {
  const files = [...withModel(source), ...siblings];
  refuseUnreadable(source, files);
  const start = occurrenceAt(source, position) ?? refuse('There is no declared name here.');
  const name = start.token.text.startsWith('"') ? typed.replace(MARKS, '') : typed;
  if (name === start.token.text.replace(MARKS, '')) return { [source.text.uri]: [] };
  const objection = source.language.objectionToRenaming?.(start.targets[0]) ?? source.language.objectionTo(name);
  if (objection) refuse(objection);
  const edits: Record<string, TextEdit[]> = {};
  for (const each of tiedTo(files, start)) (edits[each.uri] ??= []).push(TextEdit.replace(nameRangeOf(each), name));
  const renamed = afterAll(files, edits);
  if (renamed.some(hasSyntaxErrors) || renamed.flatMap(occurrencesIn).length !== files.flatMap(occurrencesIn).length) {
    refuse(`${quote(name)} would be read as a keyword here.`);
  }
  const errors = files.flatMap((file, index) => errorsAdded(file, renamed[index]));
  if (errors.some(({ code }) => code === 'duplicate-name')) refuse(`The name ${quote(name)} is already taken here.`);
  refuseCapture(source, files, renamed);
  // Names can be tied by their spelling alone, as are the values of two ISPL enumerations that are compared.
  if (errors.length > 0) refuse(`That would cause an error on ${describeProblem(errors[0])}`);
  return edits;
}

function refuseUnreadable(source: Source, files: Source[]): void {
  const broken = files.find(hasSyntaxErrors);
  if (broken)
    refuse(`Mend the syntax errors${ifElsewhere(broken.text.uri, source)} first: they may hide uses of this name.`);
}

function ifElsewhere(uri: string, { text }: Source): string {
  return uri === text.uri ? '' : ` in ${fileNameOf(uri)}`;
}

function nameRangeOf({ token: { text, range } }: NameOccurrence): Range {
  const { start, end } = range;
  return {
    start: { ...start, character: start.character + Number(text.startsWith('"')) },
    end: { ...end, character: end.character - Number(/["']$/.test(text)) },
  };
}

/** The first file is the model, and any others are its properties. */
function afterAll(files: Source[], edits: Record<string, TextEdit[]>): Source[] {
  const [model, ...others] = files.map((file) => afterEdits(file, edits[file.text.uri] ?? []));
  return [model, ...others.map((file) => ({ ...file, model }))];
}

/** Declarations that share a use have to keep sharing their name. */
function tiedTo(files: Source[], start: NameOccurrence): NameOccurrence[] {
  let tied = [start];
  for (let count = 0; count < tied.length;) {
    count = tied.length;
    const targets = tied.flatMap((each) => each.targets);
    tied = files.flatMap((file) => occurrencesOf(file, targets));
  }
  return tied;
}

/** If a file had errors, mending one may uncover others, so only clashes count. */
function errorsAdded(source: Source, renamed: Source): SourceProblem[] {
  const [before, after] = [source, renamed].map(
    ({ language, text, model }) => language.load(text.getText(), model?.text.getText()).problems,
  );
  const isError = ({ severity, code }: SourceProblem): boolean => severity === 'error' && code !== 'unsupported';
  const isClash = ({ code }: SourceProblem): boolean => code === 'duplicate-name';
  if (after.filter(isClash).length > before.filter(isClash).length) return after.filter(isClash);
  return before.some(isError) ? [] : after.filter(isError);
}

function refuseCapture(source: Source, files: Source[], renamed: Source[]): void {
  const [before, after] = [files, renamed].map(bindingsOf);
  const changed = before.findIndex((binding, index) => binding !== after[index]);
  if (changed < 0) return;
  const { uri, token } = renamed.flatMap(occurrencesIn)[changed];
  const place = `on line ${token.range.start.line + 1}${ifElsewhere(uri, source)}`;
  refuse(`The ${quote(token.text)} ${place} would then refer to something else.`);
}

/** For each name, the places of its declarations among all names. */
function bindingsOf(files: Source[]): string[] {
  const occurrences = files.flatMap(occurrencesIn);
  const places = new Map(
    occurrences.flatMap(({ targets, isDeclaration }, place) => (isDeclaration ? [[targets[0], place] as const] : [])),
  );
  return occurrences.map(({ targets }) => targets.map((target) => places.get(target)).join());
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}
