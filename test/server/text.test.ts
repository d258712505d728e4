import { expect, test } from 'vitest';
import { plainLine } from '../../server/plain-text.js';
import { code, escapeMarkdown } from '../../server/views/text.js';

test('text stays text in Markdown', () => {
  expect(escapeMarkdown('[a](b) <i> __c__')).toBe('\\[a\\]\\(b\\) \\<i\\> \\_\\_c\\_\\_');
  expect(code('__proto__')).toBe('`__proto__`');
  expect(code('a``b\n\nc')).toBe('``` a``b c ```');
});

test('a title holds no icon, link or second line', () => {
  expect(plainLine('$(bug) [a](b)\nmore')).toBe('$\u200b(bug) [a]\u200b(b)');
  expect(plainLine('abcdef', 4)).toBe('abc…');
});
