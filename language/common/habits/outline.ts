// How far an operator reaches in text that does not parse.

export const CONNECTIVE = /[&|∧∨→↔]|[-=]>|\b(?:and|or|implies|iff)\b/;

/** The text up to the bracket that closes around it. What stands in inner brackets turns into as many `_`. */
export function outlineOf(text: string): string {
  let [outline, depth] = ['', 0];
  for (const character of text.split('')) {
    if (')]}'.includes(character) && --depth < 0) break;
    outline += depth > 0 ? '_' : character;
    if ('([{'.includes(character)) depth++;
  }
  return outline;
}

/** Whether a text is a name, maybe negated or with indexes, or one pair of brackets. */
export function isSingleOperand(text: string): boolean {
  return /^!?\s*(?:(?:[\p{L}\p{N}_."]|[()[\]])+)$/u.test(outlineOf(text));
}

/** Whether a formula whose line ends after `line` goes on in `rest`. */
export function goesOn(line: string, rest: string): boolean {
  const outline = outlineOf(line).trimEnd();
  return !/[\p{L}\p{N})\]};]$/u.test(outline) || /^\s*(?:[-+*/%&|<>=∧∨→↔]|!=|(?:and|or|[URW])\s)/.test(rest);
}
