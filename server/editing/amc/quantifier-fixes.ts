// Quick fixes for a temporal operator that no quantifier reaches.
import { type AstNode, AstUtils, GrammarUtils } from 'langium';
import { type Range, TextEdit } from 'vscode-languageserver';
import { CONNECTIVES, isPathQuantifier, isStepBeforePath, leadingOperator } from '../../../language/amc/modalities.js';
import * as ast from '../../../language/generated/ast.js';
import type { Fix } from '../language.js';

export function quantifierFixes(operator: AstNode): Fix[] {
  const around = [operator];
  while (CONNECTIVES.has(around.at(-1)!.$container?.$type ?? '')) around.push(around.at(-1)!.$container!);
  const whole = around.at(-1)!;
  // In `<a> F p & G q`, the quantifier that is meant has yet to be mended.
  if (AstUtils.streamAst(whole).filter(ast.isModal).some(isStepBeforePath)) return [];
  const fixes = [bracketAfterQuantifier(around), putInFront(operator)];
  // `G p -> F q` most likely speaks of one path.
  if (!fixes[0] && whole !== operator) fixes[0] = putInFrontOfAll(whole);
  return fixes.filter((fix) => fix !== undefined).map((fix, rank) => ({ ...fix, isPreferred: rank === 0 }));
}

function putInFront(operator: AstNode): Fix {
  const word = ast.isGroup(operator) ? 'the bracket' : `'${(operator as ast.Temporal).operator}'`;
  return {
    title: `Ask it of every path: put 'A' in front of ${word}`,
    edits: [TextEdit.insert(rangeOf(operator).start, 'A ')],
  };
}

function putInFrontOfAll(whole: AstNode): Fix {
  const { start, end } = rangeOf(whole);
  const edits = ['Group', 'Not', 'Quantified'].includes(whole.$type)
    ? [TextEdit.insert(start, 'A ')]
    : [TextEdit.insert(start, 'A ('), TextEdit.insert(end, ')')];
  return { title: "Ask it of every path: put 'A' in front of the whole formula", edits };
}

/** `around` are the operator and the connectives that hold it, innermost first. */
function bracketAfterQuantifier(around: AstNode[]): Fix | undefined {
  for (const [at, connective] of around.entries()) {
    if (at === 0 || !('operands' in connective)) continue;
    const earlier = (connective.operands as AstNode[]).slice(0, around[at - 1].$containerIndex);
    const quantifier = earlier.flatMap(openQuantifiers).at(-1);
    if (!quantifier) continue;
    const chain = around.slice(at).find(({ $container }) => !$container || !('operands' in $container))!;
    const edits = [openBracket(quantifier), TextEdit.insert(rangeOf(chain).end, ')')];
    return { title: 'Add brackets, so that the quantifier before it reaches this far', edits };
  }
  return undefined;
}

/** Lists the path quantifiers that no bracket shuts in. */
function openQuantifiers(node: AstNode): ast.Modal[] {
  if (ast.isModal(node)) return isPathQuantifier(node) ? [node] : [];
  return ast.isNot(node) || 'operands' in node ? AstUtils.streamContents(node).toArray().flatMap(openQuantifiers) : [];
}

function openBracket(quantifier: ast.Modal): TextEdit {
  const partOf = (property: string): Range => GrammarUtils.findNodeForProperty(quantifier.$cstNode, property)!.range;
  const operator = leadingOperator(quantifier);
  if (!operator || quantifier.temporal) return TextEdit.insert(partOf(operator ? 'temporal' : 'operand').start, '(');
  return TextEdit.replace(partOf('opener'), `${quantifier.opener[0]} (${operator}`);
}

function rangeOf(node: AstNode): Range {
  return node.$cstNode!.range;
}
