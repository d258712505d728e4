// The tokens of a file as the formatter sees them, and where a space goes between two on one line.
import { AstUtils, type CstNode, GrammarAST } from 'langium';
import { canonical } from '../../../language/amc/vocabulary.js';

export interface Piece {
  leaf: CstNode;
  /** The token in its plain spelling. It is empty for a comment. */
  symbol: string;
  /** The grammar rule that read the token, which tells `<` in `<a> p` from `<` in `a < b`. */
  rule: string;
}

const HUGS_PREVIOUS = new Set([',', ')', ']', ':', '.', '..', '⟫', '⟧']);
const HUGS_NEXT = new Set(['(', '[', '..', '⟪', '⟦']);
const RULES_WITH_ARGUMENTS = new Set([
  'ReferencePart',
  'Move',
  'Definition',
  'Mention',
  'Offer',
  'Quantified',
  'Measure',
]);
const RULES_WITH_ROOMY_BRACES = new Set(['Agent', 'State', 'Allow', 'Enumeration', 'MoveList', 'Strategy']);

export function pieceOf(leaf: CstNode): Piece {
  if (leaf.hidden) return { leaf, symbol: '', rule: '' };
  const rule = AstUtils.getContainerOfType(leaf.grammarSource, GrammarAST.isParserRule)?.name ?? '';
  return { leaf, symbol: canonical(leaf.text), rule };
}

export function spaceBetween(left: Piece, right: Piece): string {
  if (left.leaf.hidden || right.leaf.hidden) return ' ';
  return hugsNext(left) || hugsPrevious(right) || (left.symbol === '{' && right.symbol === '}') ? '' : ' ';
}

function hugsNext({ symbol, rule, leaf }: Piece): boolean {
  if (symbol === '.') return rule !== 'Fixpoint';
  if (rule === 'Deadline') return true;
  if (symbol === '<') return rule === 'Modal';
  if (symbol === '{') return !RULES_WITH_ROOMY_BRACES.has(rule);
  if (symbol === '!' || symbol === '-') return rule === 'Operand' && leaf.text !== 'not';
  if (symbol === 'mu' || symbol === 'nu') return leaf.text !== symbol;
  return HUGS_NEXT.has(symbol);
}

function hugsPrevious({ symbol, rule }: Piece): boolean {
  if (symbol === '(') return RULES_WITH_ARGUMENTS.has(rule);
  if (symbol === '[') return rule !== 'Modal' && rule !== 'TableEntry';
  if (symbol === '>' || symbol === '{') return rule === 'Modal';
  if (symbol === '}') return !RULES_WITH_ROOMY_BRACES.has(rule);
  return rule === 'Subscript' || rule === 'Deadline' || HUGS_PREVIOUS.has(symbol);
}
