import type { LoadOptions } from '../source.js';
import type { SourceFile } from '../spans.js';

/** A formula that is given in place of the file's properties. */
export interface GivenFormula {
  name: string;
  source: SourceFile;
}

/** A single formula is named `formula`, and several are `formula1`, `formula2` and so on. */
export function givenFormulas({ formula = [] }: LoadOptions): GivenFormula[] {
  const texts = [formula].flat();
  if (texts.length === 1) return [{ name: 'formula', source: { kind: 'formula', text: texts[0] } }];
  return texts.map((text, index) => ({ name: `formula${index + 1}`, source: { kind: 'formula', text, index } }));
}
