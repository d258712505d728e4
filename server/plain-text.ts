// Keeps users' text plain where VS Code takes no Markdown. The client uses it too.

/**
 * One line for a lens, a list or a notification. VS Code reads `$(name)` there as an icon and `[text](target)` as a link; a
 * zero-width space breaks both, and unlike a backslash does not show in other editors.
 */
export function plainLine(text: string, maxLength = Infinity): string {
  const line = withoutControls(text.split('\n')[0]).replace(/([$\]])\(/g, '$1\u200b(');
  return line.length > maxLength ? `${line.slice(0, maxLength - 1)}…` : line;
}

/** The output of a test run is a terminal, which control characters would steer. */
export function withoutControls(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}
