// A strategy's rules, as Markdown for a hover.
import { counted } from '../../checker/base/wording.js';
import type { Rules } from '../../checker/explain/questions.js';
import { caseText, rulesTitle, sectionsOf } from '../../checker/explain/rules/wording.js';
import { code, escapeMarkdown } from './text.js';

const RULES_LISTED = 16;

/** Gives the paragraphs, of which there may be none. */
export function rulesSection(rules: Rules | undefined): string[] {
  if (!rules || rules.absent?.cause === 'no-choice') return [];
  if (rules.absent) return [`${escapeMarkdown(rules.absent.message)} The explorer has the table.`];
  const paragraphs = [`**${rulesTitle(rules)}**`];
  let count = 0;
  for (const { purpose, lists } of sectionsOf(rules)) {
    for (const { agent, rules } of lists) {
      const listed = rules.slice(0, Math.max(0, RULES_LISTED - count));
      count += rules.length;
      if (listed.length === 0) continue;
      const subject = `${[code(agent), ...purpose.map(escapeMarkdown)].join(', ')}${purpose.length > 0 ? ',' : ''} plays`;
      const items = listed.map((rule, at) => `${code(rule.move)} ${caseText(rule, at, code)}`);
      const numbered = items.map((item, at) => `\n${at + 1}. ${item}`).join('');
      paragraphs.push(rules.length === 1 ? `${subject} ${items[0]}.` : `${subject} the first that applies:${numbered}`);
    }
  }
  if (count > RULES_LISTED) paragraphs.push(`The explorer has all ${counted(count, 'rule')}.`);
  return paragraphs;
}
