// How symbols and names look once they have been through a word processor or a PDF.

const DASHES = ['−', '‐', '‑', '‒', '–'];

/** Typeset symbols, by their plain spelling in `.amc`. U+0338 is the stroke that TeX lays over `=`. */
const TYPESET = {
  '&': '∧',
  '|': '∨',
  '!': '¬',
  '->': `→ ⇒ ⟶ ⟹ −→ =⇒ ${DASHES.map((dash) => `${dash}>`).join(' ')}`,
  '<->': `↔ ⇔ ⟷ ⟺ ←→ ⇐⇒ ${DASHES.map((dash) => `<${dash}>`).join(' ')}`,
  '<': '⟨ \u2329 \u3008',
  '>': '⟩ \u232A \u3009',
  '⟪': '⟪ 《 « ≪',
  '⟫': '⟫ 》 » ≫',
  '⟦': '⟦ 〚',
  '⟧': '⟧ 〛',
  '<=': '≤ ⩽',
  '>=': '≥ ⩾',
  '!=': '≠ =\u0338 \u0338=',
  '-': DASHES.join(' '),
  '*': '× ∗ · ⋅',
  '/': '÷ ∕',
  '~': '∼',
  '..': '…',
  "'": '’ ‘ ′ ´',
  in: '∈',
  true: '⊤',
  false: '⊥',
  mu: 'μ µ 𝜇',
  nu: 'ν 𝜈',
};

/** Each typeset symbol with its keyword. `own` has the keywords that a language spells otherwise than `.amc`. */
export function typesetSymbols(own: Partial<typeof TYPESET> = {}): [symbol: string, keyword: string][] {
  return Object.entries(TYPESET).flatMap(([plain, symbols]) =>
    symbols.split(' ').map((symbol): [string, string] => [symbol, own[plain as keyof typeof TYPESET] ?? plain]),
  );
}

/** Ligatures, and the italic letters of mathematics. Subscripts and other typefaces may tell two names apart. */
const TYPESET_LETTERS = /[\uFB00-\uFB06\u210E\u{1D434}-\u{1D467}\u{1D6E2}-\u{1D71B}]/gu;

/** The one spelling of names that read the same, whatever their accents, ligatures and invisible characters. */
export function plainName(name: string): string {
  if (!/[^ -~]/.test(name)) return name;
  return name
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
    .replace(TYPESET_LETTERS, (letter) => letter.normalize('NFKC'))
    .normalize();
}

/** The value of a constant as it was typed or pasted on a command line. */
export function plainValue(text: string): string {
  const value = plainName(text).trim();
  return DASHES.includes(value[0]) ? `-${value.slice(1)}` : value;
}
