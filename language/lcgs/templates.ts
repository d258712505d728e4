// A template has met a declaration that cannot stand in it. Either `endtemplate` is missing, or that is misplaced.
import type { IToken } from 'chevrotain';
import { CstUtils, type TextDocument } from 'langium';
import { lastOf, missingEnd } from '../common/blocks.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { quote } from '../common/wording.js';
import type { SyntaxProblem } from '../source.js';

const OUTER_WORDS = ['const', 'player', 'template'];

export function brokenTemplate(
  tokens: readonly IToken[],
  stop: number,
  { expected, ruleStart: header }: ParseError,
  document: TextDocument,
): SyntaxProblem | undefined {
  const found = tokens.at(stop);
  if (expected !== 'endtemplate' || (found && !OUTER_WORDS.includes(found.image))) return undefined;
  const block = `the template ${quote(tokens[header + 1].image)}`;
  const at = (token: IToken, message: string): SyntaxProblem => {
    return { severity: 'error', code: 'syntax', message, span: CstUtils.tokenToRange(token) };
  };
  const nextWord = tokens.slice(stop).find(({ image }) => image === 'template' || image === 'endtemplate');
  if (found && nextWord?.image === 'endtemplate')
    return at(found, `${quote(found.image)} cannot stand inside ${block}. Declare it outside.`);

  const startsMember = (index: number): boolean => index === header + 2 || tokens[index - 1].image === ';';
  const last = lastOf(tokens, {
    header,
    first: header + 2,
    stop,
    isOwn: (index) => startsMember(index) && tokens[index].image === '[',
    isEither: startsMember,
  });
  if (last === undefined) return at(tokens[header], `This is never closed. Add \`endtemplate\` where ${block} ends.`);
  return missingEnd(document, { closer: 'endtemplate', block, header: tokens[header], last: tokens[last] });
}
