// Keeps users' text from being read as markup.
import { remainder } from '../../checker/base/wording.js';

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-.!|~&$:@]/g, '\\$&').replace(/\n/g, '  \n');
}

function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}

/** A Markdown code span, fenced by more backticks than the text holds in a row. */
export function code(text: string): string {
  const longest = longestBackticks(text);
  const fence = '`'.repeat(longest + 1);
  const padding = longest > 0 ? ' ' : '';
  return `${fence}${padding}${text.replace(/\s+/g, ' ')}${padding}${fence}`;
}

export function codeBlock(text: string, language = 'amc'): string {
  const fence = '`'.repeat(Math.max(3, longestBackticks(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

export function firstOf<Item>(all: Item[], most: number, describe: (item: Item) => string): string[] {
  const items = all.slice(0, most).map(describe);
  return all.length > most ? [...items, remainder(most, all.length)] : items;
}

/** Joins lines into one Markdown paragraph. */
export function lines(items: string[]): string {
  return items.join('  \n');
}

export const RULE = '\n\n---\n\n';
