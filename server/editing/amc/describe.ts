// How the names of `.amc` look, and what is said of them.
import { type AstNode, AstUtils } from 'langium';
import { SemanticTokenTypes as Token, SymbolKind } from 'vscode-languageserver';
import { describeKind, describeType, showValue, type PropertyOrFairness } from '../../../language/amc/check/types.js';
import { GLOBAL, membersOf } from '../../../language/amc/lower/environment.js';
import { type Declared, nameOf } from '../../../language/amc/names.js';
import { textOf as textInLine } from '../../../language/common/origins.js';
import { capitalise, counted, quote, shorten } from '../../../language/common/wording.js';
import * as ast from '../../../language/generated/ast.js';
import type { Appearance, Description, Source } from '../language.js';
import { nameTokenOf } from '../occurrences.js';
import { analysisOf } from './analysis.js';
import { listValues } from './table-values.js';
import { describeWriters } from './writers.js';

type Declaration = Declared | PropertyOrFairness;

const LONGEST_SIGNATURE = 160;
const MOST_RULES_SHOWN = 12;
const INDEX: Appearance = { symbol: SymbolKind.Variable, token: Token.parameter, isLocal: true };

const APPEARANCES: Record<Declaration['$type'], Appearance> = {
  Constant: { symbol: SymbolKind.Constant, token: Token.variable, isConstant: true },
  Enumeration: { symbol: SymbolKind.Enum, token: Token.enum },
  EnumValue: { symbol: SymbolKind.EnumMember, token: Token.enumMember },
  Agent: { symbol: SymbolKind.Class, token: Token.class },
  NamedCoalition: { symbol: SymbolKind.Struct, token: Token.class },
  Move: { symbol: SymbolKind.Method, token: Token.method },
  Variable: { symbol: SymbolKind.Variable, token: Token.variable },
  Definition: { symbol: SymbolKind.Function, token: Token.function },
  State: { symbol: SymbolKind.Object, token: Token.enumMember },
  Property: { symbol: SymbolKind.Property, token: Token.function },
  Fairness: { symbol: SymbolKind.Event, token: Token.function },
  Strategy: { symbol: SymbolKind.Interface, token: Token.interface },
  Cost: { symbol: SymbolKind.Number, token: Token.function },
  Fixpoint: { symbol: SymbolKind.TypeParameter, token: Token.typeParameter, isLocal: true },
  Binder: INDEX,
  Reference: INDEX,
  Parameter: INDEX,
};

export function appearanceOf(node: AstNode): Appearance {
  return APPEARANCES[(node as Declaration).$type];
}

export function describe(node: AstNode, source: Source): Description {
  const declaration = node as Declaration;
  const agent = appearanceOf(node).isLocal ? undefined : AstUtils.getContainerOfType(node.$container, ast.isAgent);
  const owner = agent ?? (ast.isEnumValue(node) ? node.$container : undefined);
  const kind = ast.isProperty(node) && node.kind === 'assert' ? 'an assertion' : describeKind(declaration);
  const summary = `${capitalise(kind)}${owner ? ` of ${quote(owner.name)}` : ''}${detailOf(declaration, source)}.`;
  return {
    signature: signatureOf(declaration),
    summary: ast.isVariable(node) ? `${summary} ${describeWriters(node)}` : summary,
    listing: listingOf(declaration, source),
  };
}

function listingOf(node: Declaration, source: Source): string | undefined {
  if (node.$type === 'Constant' && isTable(node)) return valuesOf(node, source);
  if (node.$type !== 'Strategy') return undefined;
  const rules = node.rules.slice(0, MOST_RULES_SHOWN).map((rule) => textInLine(rule, rule, LONGEST_SIGNATURE));
  return [...rules, ...(node.rules.length > MOST_RULES_SHOWN ? ['…'] : [])].join('\n');
}

function isTable({ binders }: ast.Constant): boolean {
  return binders.length > 0;
}

function valuesOf(table: ast.Constant, source: Source): string | undefined {
  const analysis = analysisOf(source);
  if (analysis?.findings.decimals.has(table)) return undefined;
  const type = analysis?.findings.signatures.get(table)?.type;
  return type && listValues(table, analysis.layout.tableOf(table), type);
}

/** Gives a declaration on one line, without comments or a body in braces. */
export function signatureOf(node: Declaration): string {
  const line = textOf(node)
    .replace(/\/\/.*|\/\*[^]*?\*\//g, ' ')
    .replace(/\s+/g, ' ');
  const hasBody = node.$type === 'Agent' || node.$type === 'State' || node.$type === 'Strategy';
  return shorten((hasBody ? line.split('{')[0] : line).trim(), LONGEST_SIGNATURE);
}

function textOf(node: Declaration): string {
  const { text, offset } = node.$cstNode!;
  if (node.$type === 'State') return text.slice(0, (nameTokenOf(node)?.end ?? offset) - offset);
  if (node.$type === 'Constant' && ast.isTableLiteral(node.value))
    return text.slice(0, node.value.$cstNode!.offset - offset).replace(/=\s*$/, '');
  if (node.$type !== 'Move') return node.$type === 'Reference' ? nameOf(node) : text;
  // What follows the last move on a list holds for all of them.
  const list = node.$container.$cstNode!;
  return `move ${text}${list.text.slice((node.$container.moves.at(-1)!.$cstNode?.end ?? list.end) - list.offset)}`;
}

function detailOf(node: Declaration, source: Source): string {
  if (node.$type === 'Fixpoint') return `, of a ${node.least ? 'least' : 'greatest'} fixpoint`;
  if (node.$type === 'Reference') return ', which ranges over the whole family';
  if (node.$type === 'Constant' && isTable(node)) return ' table';
  if (node.$type === 'Strategy') return ` with ${counted(node.rules.length, 'rule')}`;
  const analysis = analysisOf(source);
  if (!analysis) return '';
  const { findings, layout } = analysis;
  if (node.$type === 'Agent' && node.binders.length > 0) {
    return ` family with ${counted(membersOf(layout.agentsOf(node)).length, 'member')}`;
  }
  const { type, isFormula } = findings.signatures.get(node) ?? {};
  if (!type) return '';
  if (findings.decimals.has(node)) return ' that holds a decimal, for use in weights and bounds';
  if (isFormula) return ' that holds a formula, for use in properties';
  if (node.$type !== 'Constant') return ` that gives ${describeType(type)}`;
  return ` with the value ${quote(showValue(layout.constants.constant(node.value, GLOBAL), type))}`;
}
