// A rename is tried on a copy of the text, and goes ahead only if every name there still means what it did.
import { LSPErrorCodes, type Position, type Range, ResponseError, TextEdit } from 'vscode-languageserver';
import { quote } from '../../language/common/wording.js';
import type { SourceProblem } from '../../language/source.js';
import { describeProblem } from '../views/wording.js';
import type { Source } from './language.js';
import { type NameOccurrence, occurrenceAt, occurrencesIn, occurrencesOf } from './occurrences.js';
import { afterEdits, hasSyntaxErrors } from './syntax.js';

export function prepareRename(source: Source, position: Position): Range | undefined {
  return renamableAt(source, position)?.token.range;
}

export function rename(source: Source, position: Position, name: string): TextEdit[] {
  const start = renamableAt(source, position) ?? refuse('There is no declared name here.');
  if (name === start.token.text) return [];
  const objection = source.language.objectionToRenaming?.(start.targets[0]) ?? source.language.objectionTo(name);
  if (objection) refuse(objection);
  const edits = tiedTo(source, start).map(({ token }) => TextEdit.replace(token.range, name));
  const renamed = afterEdits(source, edits);
  if (hasSyntaxErrors(renamed) || occurrencesIn(renamed).length !== occurrencesIn(source).length) {
    refuse(`${quote(name)} would be read as a keyword here.`);
  }
  const errors = errorsAdded(source, renamed);
  if (errors.some(({ code }) => code === 'duplicate-name')) refuse(`The name ${quote(name)} is already taken here.`);
  refuseCapture(source, renamed);
  // Names can be tied by their spelling alone, as are the values of two ISPL enumerations that are compared.
  if (errors.length > 0) refuse(`That would cause an error on ${describeProblem(errors[0])}`);
  return edits;
}

function renamableAt(source: Source, position: Position): NameOccurrence | undefined {
  if (hasSyntaxErrors(source)) refuse('Mend the syntax errors first: they may hide uses of this name.');
  return occurrenceAt(source, position);
}

/** Declarations that share a use have to keep sharing their name. */
function tiedTo(source: Source, start: NameOccurrence): NameOccurrence[] {
  let tied = [start];
  for (let count = 0; count < tied.length;) {
    count = tied.length;
    tied = occurrencesOf(
      source,
      tied.flatMap(({ targets }) => targets),
    );
  }
  return tied;
}

/** If a file had errors, mending one may uncover others, so only clashes count. */
function errorsAdded(source: Source, renamed: Source): SourceProblem[] {
  const [before, after] = [source, renamed].map(({ language, text }) => language.load(text.getText()).problems);
  const isError = ({ severity, code }: SourceProblem): boolean => severity === 'error' && code !== 'unsupported';
  const isClash = ({ code }: SourceProblem): boolean => code === 'duplicate-name';
  if (after.filter(isClash).length > before.filter(isClash).length) return after.filter(isClash);
  return before.some(isError) ? [] : after.filter(isError);
}

function refuseCapture(source: Source, renamed: Source): void {
  const [before, after] = [source, renamed].map(bindingsOf);
  const changed = before.findIndex((binding, index) => binding !== after[index]);
  if (changed < 0) return;
  const { text, range } = occurrencesIn(renamed)[changed].token;
  refuse(`The ${quote(text)} on line ${range.start.line + 1} would then refer to something else.`);
}

/** For each name, the places of its declarations among all names. */
function bindingsOf(source: Source): string[] {
  const occurrences = occurrencesIn(source);
  const places = new Map(
    occurrences.flatMap(({ targets, isDeclaration }, place) => (isDeclaration ? [[targets[0], place] as const] : [])),
  );
  return occurrences.map(({ targets }) => targets.map((target) => places.get(target)).join());
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}
