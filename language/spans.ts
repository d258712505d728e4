// Places in the texts that a model is loaded from.

/** As in LSP: lines and characters count from 0. */
export interface Position {
  line: number;
  character: number;
}

/** A stretch of some text that the reader knows. The end is excluded. */
export interface Range {
  start: Position;
  end: Position;
}

/** An index into `LoadedModel.files`. */
export type FileId = number;

/** The text that was asked to be loaded, which is the one that an editor shows. */
export const MODEL_FILE: FileId = 0;

export interface Span extends Range {
  file: FileId;
}

/** One of the texts that a model is loaded from. It need not be on a disk. */
export type SourceFile = {
  text: string;
  /** For a text other than the model: the place in the model at which an editor shows what lies in this one. */
  anchor?: Range;
  /** For a text that an editor can show as a file of its own: where that is. */
  uri?: string;
} & (
  | { kind: 'model' }
  /** One of `LoadOptions.formula`. It has an `index` if there are several. */
  | { kind: 'formula'; index?: number }
);

export const START_OF_FILE: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function spanIn(file: FileId, { start, end }: Range): Span {
  return { file, start, end };
}

/** Where an editor shows a span. Whatever is sent to one goes through this, since a span may lie in another text. */
export function rangeInModel(files: readonly SourceFile[], { file, start, end }: Span): Range {
  return file === MODEL_FILE ? { start, end } : (files[file].anchor ?? START_OF_FILE);
}

/**
 * For a position in the model, which no span of another text contains. Both ends count, as a cursor at the end of a word
 * is on that word.
 */
export function contains(range: Range | Span, position: Position): boolean {
  return !('file' in range && range.file !== MODEL_FILE) && isBetweenEnds(position, range);
}

export function startsWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && isBetweenEnds(inner.start, outer);
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

function isBetweenEnds(position: Position, { start, end }: Range): boolean {
  return compare(start, position) <= 0 && compare(position, end) <= 0;
}
