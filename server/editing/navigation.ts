import { type DocumentHighlight, DocumentHighlightKind, type Location, type Position } from 'vscode-languageserver';
import type { Source } from './language.js';
import { type NameOccurrence, occurrenceAt, occurrencesOf } from './occurrences.js';
import { withModel } from './syntax.js';

export function definitionsAt(source: Source, position: Position): Location[] {
  return sameAs(source, position, withModel(source))
    .filter(({ isDeclaration }) => isDeclaration)
    .map(locate);
}

/** `siblings` are the other files that can use the same names. */
export function referencesAt(
  source: Source,
  position: Position,
  includeDeclaration: boolean,
  siblings: Source[] = [],
): Location[] {
  return sameAs(source, position, [...withModel(source), ...siblings])
    .filter(({ isDeclaration }) => includeDeclaration || !isDeclaration)
    .map(locate);
}

export function highlightsAt(source: Source, position: Position): DocumentHighlight[] {
  return sameAs(source, position, [source]).map(({ token, isDeclaration }) => ({
    range: token.range,
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function sameAs(source: Source, position: Position, files: Source[]): NameOccurrence[] {
  const targets = occurrenceAt(source, position)?.targets ?? [];
  return files.flatMap((file) => occurrencesOf(file, targets));
}

function locate({ uri, token }: NameOccurrence): Location {
  return { uri, range: token.range };
}
