// A sentence to follow what the parser expected. Each is given only where acting on it could help.
import type { IToken } from 'chevrotain';
import { type AstNode, CstUtils } from 'langium';
import { startsLine } from '../common/blocks.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { type Advice, respelling } from '../common/wording.js';
import * as ast from '../generated/ast.js';
import { BINARY_TEMPORAL, canonical, DECLARATION_WORDS, isName } from './vocabulary.js';

/** For each rule in which reading can fail, the keywords that start something there, and those that go on with it. */
const KEYWORDS: Record<string, { starting: string[]; following: string[] } | undefined> = {
  AmcFile: { starting: [...DECLARATION_WORDS], following: [] },
  Agent: {
    starting: 'move var next let label acts observes confuses'.split(' '),
    following: ['when', 'otherwise', 'weight'],
  },
  Strategy: { starting: ['play'], following: ['for', 'when'] },
  Acts: { starting: [], following: ['when'] },
  State: { starting: ['allow'], following: ['otherwise'] },
  Forces: { starting: [], following: ['forces'] },
  Conditional: { starting: [], following: ['then', 'else'] },
};

export function hintFor(
  tokens: readonly IToken[],
  index: number,
  error: ParseError,
  root: AstNode,
): Advice | undefined {
  const [found, previous, beforePrevious] = [tokens[index], tokens[index - 1], tokens[index - 2]];
  const symbol = canonical(found.image);
  const rule = error.context.ruleStack.at(-1)!;
  if (previous?.image === 'fairness' || (isName(previous) && beforePrevious?.image === 'fairness'))
    return { sentence: 'A constraint has a name: `fairness NAME = CONDITION`.' };
  if (/^_io?r$/i.test(previous?.image ?? '') && ['>', ']', '⟫', '⟧'].includes(canonical(beforePrevious?.image ?? '')))
    return {
      sentence: 'A subscript is `_ir`, `_ior` or `_IR`, and stands between `<<C>>` or `[[C]]` and a path formula.',
    };
  if (symbol === '=' && endsValue(previous, root))
    return { sentence: 'To compare two values, write `==`.', repair: { kind: 'respell', text: '==' } };
  if (symbol === '}' && rule === 'AmcFile') return { sentence: 'No `{` is open here.' };
  if (!error.context.ruleStack.includes('Agent')) {
    if (symbol === 'move') return { sentence: 'Moves are declared directly inside an agent.' };
    if (symbol === 'observes' || symbol === 'confuses')
      return { sentence: 'Say what an agent sees inside that agent.' };
    if (symbol === 'acts') return { sentence: '`acts when CONDITION` stands inside an agent.' };
  }
  if (error.context.ruleStack.includes('Strategy')) return likelierKeyword(tokens, index, rule);
  if (symbol === 'play') return { sentence: 'A rule stands inside `strategy NAME for AGENT { … }`.' };
  if (symbol === 'when' || symbol === 'do')
    return { sentence: 'A move is written `move NAME when GUARD do { EFFECTS }`, or with `otherwise` for its guard.' };
  if (BINARY_TEMPORAL.has(symbol))
    return {
      sentence: `Each \`${symbol}\` has brackets of its own, as in \`A (p ${symbol} q)\` or \`<<C>> G (p ${symbol} q)\`.`,
    };
  if (!isName(found)) return undefined;
  if (previous?.tokenType.name === 'NUMBER' && previous.endOffset! + 1 === found.startOffset) {
    return { sentence: 'A name cannot start with a digit.' };
  }
  return likelierKeyword(tokens, index, rule);
}

/** Whether the token is the last of an expression, which could so be the left side of a comparison. */
function endsValue(token: IToken | undefined, root: AstNode): boolean {
  const node = token && root.$cstNode && CstUtils.findLeafNodeAtOffset(root.$cstNode, token.startOffset)?.astNode;
  return ast.isExpression(node) && !ast.isBinder(node) && /[\p{L}\p{N}_)\]]$/u.test(token!.image);
}

/**
 * Suggests a keyword, but only where one could stand. In the middle of a formula, `home` is no misspelling of `move`.
 */
function likelierKeyword(tokens: readonly IToken[], index: number, rule: string): Advice | undefined {
  const { starting = [], following = [] } = KEYWORDS[rule] ?? {};
  const [{ image, startLine }, next] = [tokens[index], tokens.at(index + 1)];
  const isPlaced =
    startsLine(tokens, index) || /^[{}]$/.test(tokens[index - 1].image) || rule === 'Agent' || rule === 'Strategy';
  const mayStart = isPlaced && (startsLine(tokens, index) || (next?.startLine === startLine && isName(next)));
  const keywords = [...(mayStart ? starting : []), ...following];
  return keywords.includes(image) ? undefined : respelling(image, keywords);
}
