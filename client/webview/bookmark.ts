// Finds a property again after an edit. A formula of an ISPL file is named by its number, which an edit may give to another.
import type { Bookmark, Outline } from '../../server/explorer/protocol.js';

type Declarations = Outline['declarations'];

/** `at` is an index into the declarations. `news` is what the user must be told, and is there whenever `at` is not. */
export interface BookmarkMatch {
  at?: number;
  news?: string;
}

/** `before` are the declarations among which the bookmark was made, if those are known. */
export function findAgain({ name, formula }: Bookmark, now: Declarations, before: Declarations = []): BookmarkMatch {
  const named = now.findIndex((each) => each.name === name);
  if (formula === undefined || now[named]?.formula === formula)
    return named >= 0 ? { at: named } : { news: `This file has no property named ${name}. Choose another.` };
  const moved = now.findIndex((each) => each.formula === formula);
  if (moved >= 0) return { at: moved, news: `The formulae have moved, and this is now number ${now[moved].name}.` };
  const edited = editedFrom(
    before.findIndex((each) => each.name === name && each.formula === formula),
    before,
    now,
  );
  if (edited !== undefined) return { at: edited, news: `This formula has been changed. It was: ${formula}` };
  return { news: `The file no longer has the formula ${formula}. Choose another.` };
}

/** The one new formula that stands where only the old one stood, between the same neighbours. */
function editedFrom(old: number, before: Declarations, now: Declarations): number | undefined {
  if (old < 0) return undefined;
  const [previous, next] = [before[old - 1]?.formula, before[old + 1]?.formula];
  const isNew = ({ formula }: Declarations[number]): boolean => !before.some((each) => each.formula === formula);
  const at = now.findIndex(
    (each, at) => now[at - 1]?.formula === previous && now[at + 1]?.formula === next && isNew(each),
  );
  return at < 0 ? undefined : at;
}
