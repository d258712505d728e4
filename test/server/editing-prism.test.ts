import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nameHover } from '../../server/editing/name-hover.js';
import { occurrencesIn } from '../../server/editing/occurrences.js';
import { foldsOf, outlineOf } from '../../server/editing/outline.js';
import { prism, prismProperties } from '../../server/editing/prism/language.js';
import { semanticTokensOf } from '../../server/editing/semantic-tokens.js';
import { parseSource } from '../../server/editing/syntax.js';

const [COURIER, PROPERTIES] = ['prism', 'props'].map((ending) => readFileSync(`examples/courier.${ending}`, 'utf8'));
const MODEL = `module sea = sky [turn=tide, wet=high, road=sail] endmodule\nglobal g : bool;\n${COURIER}`;

test.each([
  ['a model', MODEL, prism, undefined],
  ['properties', PROPERTIES, prismProperties, parseSource(prism, MODEL)],
])('%s can be edited with any one word or sign left out', (_, commented, language, model) => {
  const whole = commented.replace(/\/\/.*/g, '');
  for (const { index, 0: word } of whole.matchAll(/"\w+"|\w+'?|\S/g)) {
    const text = whole.slice(0, index) + whole.slice(index + word.length);
    const source = { ...parseSource(language, text), model };
    expect(outlineOf(source).every(({ name, kind }) => name && kind)).toBe(true);
    const known = occurrencesIn(source).filter(({ targets }) => targets.length > 0);
    expect(semanticTokensOf(source).data).toHaveLength(5 * known.length);
    expect(foldsOf(source).every(({ endLine }) => endLine < source.text.lineCount)).toBe(true);
    const near = occurrencesIn(source).filter(({ token }) => Math.abs(token.offset - index) < 12);
    const shown = [language.complete(source, index), near.map(({ token }) => nameHover(source, token.range.start))];
    expect(JSON.stringify(shown), text).not.toContain('undefined');
  }
});
