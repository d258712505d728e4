import type { FormulaPlace, LoadOptions } from '../source.js';

/** A formula that is given in place of the file's properties. */
export interface GivenFormula {
  text: string;
  name: string;
  /** What each span within it says. */
  place: FormulaPlace;
}

/** One alone is named `formula`, and several `formula1`, `formula2` and so on. */
export function givenFormulas({ formula = [] }: LoadOptions): GivenFormula[] {
  const texts = [formula].flat();
  if (texts.length === 1) return [{ text: texts[0], name: 'formula', place: { inFormula: true } }];
  return texts.map((text, index) => ({
    text,
    name: `formula${index + 1}`,
    place: { inFormula: true, formulaIndex: index },
  }));
}
