// How the names of LCGS look, and what is said of them.
import type { AstNode } from 'langium';
import { SemanticTokenTypes as Token, SymbolKind } from 'vscode-languageserver';
import { quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/lcgs/generated/ast.js';
import type { Appearance, Description } from '../language.js';
import { lineOf } from '../syntax.js';

const KINDS: Record<ast.Named['$type'], Appearance & { noun: string }> = {
  Constant: { noun: 'A constant', symbol: SymbolKind.Constant, token: Token.variable, isConstant: true },
  Label: { noun: 'A label', symbol: SymbolKind.Function, token: Token.function },
  Variable: { noun: 'A variable', symbol: SymbolKind.Variable, token: Token.variable },
  Player: { noun: 'A player', symbol: SymbolKind.Class, token: Token.class },
  Template: { noun: 'A template', symbol: SymbolKind.Struct, token: Token.type },
  Action: { noun: 'An action', symbol: SymbolKind.Method, token: Token.method },
  Relabelling: { noun: 'A relabelling', symbol: SymbolKind.TypeParameter, token: Token.parameter, isLocal: true },
};

export function appearanceOf(node: AstNode): Appearance {
  return KINDS[(node as ast.Named).$type];
}

export function describe(node: AstNode): Description {
  const owner = node.$container;
  const place = ast.isTemplate(owner)
    ? ` of each ${quote(owner.name)}`
    : ast.isPlayer(owner)
      ? `, here as ${quote(owner.name)} has it`
      : '';
  return {
    signature: ast.isTemplate(node) ? `template ${node.name}` : lineOf(node),
    summary: `${KINDS[(node as ast.Named).$type].noun}${place}.`,
  };
}
