import { type DocumentHighlight, DocumentHighlightKind, type Location, type Position } from 'vscode-languageserver';
import type { Source } from './language.js';
import { type NameOccurrence, occurrenceAt, occurrencesOf } from './occurrences.js';

export function definitionsAt(source: Source, position: Position): Location[] {
  return locate(
    source,
    sameAs(source, position).filter(({ isDeclaration }) => isDeclaration),
  );
}

export function referencesAt(source: Source, position: Position, includeDeclaration: boolean): Location[] {
  return locate(
    source,
    sameAs(source, position).filter(({ isDeclaration }) => includeDeclaration || !isDeclaration),
  );
}

export function highlightsAt(source: Source, position: Position): DocumentHighlight[] {
  return sameAs(source, position).map(({ token, isDeclaration }) => ({
    range: token.range,
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function sameAs(source: Source, position: Position): NameOccurrence[] {
  return occurrencesOf(source, occurrenceAt(source, position)?.targets ?? []);
}

function locate({ text }: Source, occurrences: NameOccurrence[]): Location[] {
  return occurrences.map(({ token }) => ({ uri: text.uri, range: token.range }));
}
