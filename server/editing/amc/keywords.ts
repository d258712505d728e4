// The keywords that completion offers.
import { type AstNode, AstUtils } from 'langium';
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import { BUILT_INS } from '../../../language/amc/built-ins.js';
import { isPathQuantifier } from '../../../language/amc/modalities.js';
import {
  BINARY_TEMPORAL,
  DECLARATION_WORDS,
  isDeclarationWord,
  PROPERTY_WORDS,
  QUANTIFIERS,
  UNARY_TEMPORAL,
} from '../../../language/amc/vocabulary.js';
import * as ast from '../../../language/generated/ast.js';
import { behind, type Cursor, isInAgent } from './cursor.js';
import { KNOWLEDGE_BY_SPELLING } from '../../../checker/operators/knowledge.js';

const MEMBERS = ['move', 'var', 'next', 'let', 'label', 'acts when', 'observes', 'confuses'];
const STATEMENTS = {
  file: [...DECLARATION_WORDS].filter((word) => word !== 'move'),
  agent: MEMBERS,
  chance: MEMBERS,
  strategy: ['play'],
  state: ['allow', 'otherwise'],
};

export function keywords(...words: string[]): CompletionItem[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}

function template(label: string, rest: string): CompletionItem {
  return { ...keywords(label)[0], insertText: label + rest, insertTextFormat: InsertTextFormat.Snippet };
}

export function operandKeywords(at: ast.Reference): CompletionItem[] {
  if (at.$container.$type === 'Domain' && at.$containerProperty === 'low') {
    return at.$container.$container.$type === 'Parameter' ? keywords('bool', 'int') : keywords('bool');
  }
  const inExpressions = [
    ...keywords('true', 'false'),
    template('if', ' $1 then $2 else $0'),
    ...[...QUANTIFIERS].map((word) => template(word, '(${1:i} in ${2:1..N}: $0)')),
    ...BUILT_INS.map((word) => template(word, '($0)')),
  ];
  if (!AstUtils.hasContainerOfType(at, mayHoldFormula)) return inExpressions;
  const fixpoints = ['mu', 'nu'].map((word) => template(word, ' ${1:X}. $0'));
  const knowledge = [...KNOWLEDGE_BY_SPELLING.keys()].map((word) => template(word, '{$1\\} $0'));
  return [
    ...inExpressions,
    ...fixpoints,
    ...keywords('AX', 'EX', 'AF', 'EF', 'AG', 'EG', 'A', 'E'),
    ...knowledge,
    ...numberKeywords(),
  ];
}

/** Offers what a `value` may consist of. */
export function numberKeywords(): CompletionItem[] {
  const costly = ['expected', 'least'].map((word) => template(word, '(${1:steps}: $0)'));
  return [template('probability', '($0)'), ...costly, template('with', ' $1: $0')];
}

/** Offers the temporal operators, where a path quantifier reaches. */
export function temporalKeywords(at: ast.Reference): CompletionItem[] {
  const holder = AstUtils.getContainerOfType(
    at,
    (node) => ast.isModal(node) || ast.isFixpoint(node) || ast.isWith(node),
  );
  return ast.isModal(holder) && isPathQuantifier(holder) ? keywords(...UNARY_TEMPORAL) : [];
}

function mayHoldFormula(node: AstNode): boolean {
  return ast.isProperty(node) || (ast.isDefinition(node) && node.kind === 'let');
}

/** Offers keywords where no name fits: what starts a statement, or what goes on with the one on this line. */
export function statementKeywords(cursor: Cursor): CompletionItem[] {
  const { tokens, index, text, from, body, open } = cursor;
  const previous = tokens[index - 1];
  const startsLine = !previous || /[\r\n]/.test(text.slice(previous.endOffset, from)) || body?.index === index - 1;
  const owed = owedByConditional(cursor);
  if (owed) return keywords(owed);
  if (open.length > 0) {
    const isInFormula = [...PROPERTY_WORDS, 'let'].includes(statementSoFar(cursor)[0]);
    return isInFormula && open.at(-1)!.symbol === '(' ? keywords('in', ...BINARY_TEMPORAL) : keywords('in');
  }
  if (startsLine) return [...keywords(...STATEMENTS[body?.keyword ?? 'file']), ...restOfMove(cursor).slice(-1)];
  if (body?.keyword === 'strategy') return restOfRule(cursor);
  if (!body && statementSoFar(cursor)[0] === 'strategy')
    return statementSoFar(cursor).includes('for', 2) ? [] : keywords('for');
  if (body?.keyword === 'state') return behind(cursor) === '}' ? keywords('forces') : [];
  return restOfMove(cursor);
}

/** What the move before the cursor still lacks, with its effects last. */
function restOfMove(cursor: Cursor): CompletionItem[] {
  const words = statementSoFar(cursor);
  if (!isInAgent(cursor) || words[0] !== 'move') return [];
  if (['do', 'acts', 'observes', 'confuses'].some((word) => words.includes(word, 2))) return [];
  const isChance = cursor.body!.keyword === 'chance';
  const isWeighted = isChance && words.includes('weight', 2);
  const isGuarded = isWeighted || words.includes('when', 2) || words.includes('otherwise', 2);
  const owed = [...(isGuarded ? [] : ['when', 'otherwise']), ...(isChance && !isWeighted ? ['weight'] : [])];
  return [...keywords(...owed), template('do', ' { $0 \\}')];
}

function restOfRule(cursor: Cursor): CompletionItem[] {
  const words = statementSoFar(cursor);
  return words.includes('when', words.lastIndexOf('play')) ? keywords('play') : keywords('when', 'play');
}

function statementSoFar({ tokens, index }: Cursor): string[] {
  const start = tokens.findLastIndex((_, at) => at < index && isDeclarationWord(tokens, at));
  return tokens.slice(Math.max(start, 0), index).map(({ image }) => image);
}

function owedByConditional(cursor: Cursor): string | undefined {
  const owed: string[] = [];
  for (const word of statementSoFar(cursor)) {
    if (word === 'if') owed.push('else', 'then');
    else if (word === owed.at(-1)) owed.pop();
  }
  return owed.at(-1);
}
