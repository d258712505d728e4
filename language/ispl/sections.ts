// A section that lacks its `end`. The parser notices only at the word of another section.
import type { IToken } from 'chevrotain';
import { CstUtils, type TextDocument } from 'langium';
import { addition, missingEnd, startsLine } from '../common/blocks.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { quote } from '../common/wording.js';
import type { SyntaxProblem } from '../source.js';

const OF_FILE = 'Agent Evaluation InitStates Groups Fairness Formulae'.split(' ');
const OF_AGENT = 'Lobsvars Obsvars Vars RedStates Actions Protocol Evolution'.split(' ');

export function unendedSection(
  tokens: readonly IToken[],
  stop: number,
  { expected = '', context, ruleStart }: ParseError,
  document: TextDocument,
): SyntaxProblem | undefined {
  const [rule, found] = [context.ruleStack.at(-1)!, tokens.at(stop)];
  // `InitStates` has no rule of its own.
  const isInitial = rule === 'IsplFile';
  const section = isInitial ? 'InitStates' : rule;
  const start = isInitial ? tokens.findLastIndex(({ image }, at) => at < stop && image === section) : ruleStart;
  const isNextSection = !found || OF_FILE.includes(found.image) || (rule !== 'Agent' && OF_AGENT.includes(found.image));
  if (![...OF_FILE, ...OF_AGENT].includes(section) || start < 0) return undefined;

  const lacksName = expected === section && tokens[stop - 1]?.image === 'end';
  if (lacksName && (!found || startsLine(tokens, stop))) {
    const message = `An \`end\` names what it closes: ${quote(`end ${section}`)}.`;
    const end = tokens[stop - 1];
    return {
      severity: 'error',
      code: 'syntax',
      message,
      span: CstUtils.tokenToRange(end),
      fixes: [addition(end, ` ${section}`)],
    };
  }
  const endsOuter = lacksName && rule !== 'Agent' && found?.image === 'Agent';
  if (!endsOuter && !(expected === 'end' && isNextSection && (!found || startsLine(tokens, stop)))) return undefined;
  const block = section === 'Agent' ? `the agent ${quote(tokens[start + 1]?.image ?? '')}` : 'the section';
  const last = tokens[stop - (endsOuter ? 2 : 1)];
  return missingEnd(document, { closer: `end ${section}`, block, header: tokens[start], last });
}
