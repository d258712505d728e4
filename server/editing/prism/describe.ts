// How the names of PRISM's files look, and what is said of them.
import type { AstNode, CstNode } from 'langium';
import { SemanticTokenTypes as Token, SymbolKind } from 'vscode-languageserver';
import { quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/prism/generated/ast.js';
import { type Namer, nameUsedBy } from '../../../language/prism/names.js';
import { namesAround } from '../../../language/prism/scope-provider.js';
import type { Appearance, Description } from '../language.js';
import { lineOf } from '../syntax.js';

type Kind = Exclude<Namer['$type'], 'Renaming'> | 'Action';

const KINDS: Record<Kind, Appearance & { noun: string }> = {
  Constant: { noun: 'A constant', symbol: SymbolKind.Constant, token: Token.variable, isConstant: true },
  Formula: { noun: 'A formula', symbol: SymbolKind.Function, token: Token.function },
  Variable: { noun: 'A variable', symbol: SymbolKind.Variable, token: Token.variable },
  Label: { noun: 'A label', symbol: SymbolKind.Boolean, token: Token.string },
  Property: { noun: 'A property', symbol: SymbolKind.Property, token: Token.string },
  Rewards: { noun: 'A reward structure', symbol: SymbolKind.Number, token: Token.string },
  Module: { noun: 'A module', symbol: SymbolKind.Struct, token: Token.type },
  Player: { noun: 'A player', symbol: SymbolKind.Class, token: Token.class },
  Action: { noun: 'An action', symbol: SymbolKind.Method, token: Token.method, isLocal: true },
};

/** These labels have no declaration to describe. */
const MEANINGS = new Map([
  ['"init"', 'This label holds in the initial states.'],
  ['"deadlock"', 'This label holds in the states where no command is enabled.'],
]);

/** A renaming declares a variable of the copy, or else an action. */
function kindOf(node: AstNode): Kind {
  if (!ast.isRenaming(node)) return node.$type as Kind;
  return namesAround(node).values.has(nameUsedBy(node)) ? 'Variable' : 'Action';
}

export function appearanceOf(node: AstNode): Appearance {
  return KINDS[kindOf(node)];
}

export function describe(node: AstNode): Description {
  const kind = kindOf(node);
  const { name } = node as Namer | ast.Action;
  return {
    signature: kind === 'Action' ? `[${name}]` : signatureOf(node),
    summary: KINDS[kind].noun + remarkOn(node, kind),
  };
}

export function describeKeyword({ text }: CstNode): Description | undefined {
  const summary = MEANINGS.get(text);
  return summary ? { signature: text, summary } : undefined;
}

function signatureOf(node: AstNode): string {
  if (ast.isModule(node)) return `module ${node.name}${node.base ? ` = ${node.base.$refText}` : ''}`;
  return ast.isRewards(node) ? `rewards ${node.name}` : lineOf(node);
}

function remarkOn(node: AstNode, kind: Kind): string {
  if (ast.isConstant(node) && !node.value) return ', whose value is given when a property is checked.';
  if (kind !== 'Variable') return '.';
  return ast.isModule(node.$container) ? ` of ${quote(node.$container.name)}.` : ' that is global.';
}
