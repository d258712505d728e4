// Keeps users' text from being read as markup.

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-.!|~&$:@]/g, '\\$&').replace(/\n/g, '  \n');
}

/** A Markdown code span, fenced by more backticks than the text holds in a row. */
export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const padding = longest > 0 ? ' ' : '';
  return `${fence}${padding}${text.replace(/\s+/g, ' ')}${padding}${fence}`;
}

/**
 * One line for a lens or a notification. VS Code reads `$(name)` there as an icon and `[text](target)` as a link; a
 * zero-width space breaks both, and unlike a backslash does not show in other editors.
 */
export function plainLine(text: string, maxLength = Infinity): string {
  const line = text.split('\n')[0].replace(/([$\]])\(/g, '$1\u200b(');
  return line.length > maxLength ? `${line.slice(0, maxLength - 1)}…` : line;
}

/** `a, b, c and 4 more`. */
export function abridge(items: string[], most: number): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
