import type * as ast from '../generated/ast.js';

type Word = string | number | boolean | undefined;

/**
 * Remembers a value for each way to spell some names and literals. Generated files repeat a few phrases in thousands of
 * lines. This is a tree with a word on each edge, since a key cut from the text would cost more than it saves.
 */
export class Spellings<Value> {
  value: Value | undefined = undefined;
  private longer: Map<Word, Spellings<Value>> | undefined = undefined;

  after(word: Word): Spellings<Value> {
    const longer = (this.longer ??= new Map());
    let next = longer.get(word);
    if (!next) longer.set(word, (next = new Spellings()));
    return next;
  }

  /** Goes on by the words of a name or a literal. Gives nothing for any other expression. */
  afterOperand(node: ast.Expression): Spellings<Value> | undefined {
    if (node.$type === 'Reference') return this.after(node.agent?.$refText).after(node.target?.$refText);
    if (node.$type === 'Truth') return this.after(node.value);
    // Digits beyond the safe integers may be read as the same number, and yet be an error.
    if (node.$type !== 'Numeral' || !Number.isSafeInteger(node.value)) return undefined;
    return this.after(node.isNegative ? -node.value : node.value);
  }
}
