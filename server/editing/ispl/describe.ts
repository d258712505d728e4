// How the names of ISPL look, and what is said of them.
import type { AstNode } from 'langium';
import { SemanticTokenTypes as Token, SymbolKind } from 'vscode-languageserver';
import { counted, listOf, quote } from '../../../language/common/wording.js';
import type * as ast from '../../../language/ispl/generated/ast.js';
import { type IsplDeclared, settingOf, variablesOf } from '../../../language/ispl/names.js';
import { ENVIRONMENT } from '../../../language/ispl/vocabulary.js';
import type { Appearance, Description } from '../language.js';
import { lineOf } from '../syntax.js';

const APPEARANCES: Record<IsplDeclared['$type'], Appearance> = {
  Agent: { symbol: SymbolKind.Class, token: Token.class },
  Group: { symbol: SymbolKind.Struct, token: Token.class },
  Variable: { symbol: SymbolKind.Variable, token: Token.variable },
  EnumValue: { symbol: SymbolKind.EnumMember, token: Token.enumMember },
  Action: { symbol: SymbolKind.Method, token: Token.method },
  Proposition: { symbol: SymbolKind.Function, token: Token.function },
  Fixpoint: { symbol: SymbolKind.TypeParameter, token: Token.typeParameter, isLocal: true },
};

export function appearanceOf(node: AstNode): Appearance {
  return APPEARANCES[(node as IsplDeclared).$type];
}

export function describe(node: AstNode): Description {
  return { signature: signatureOf(node as IsplDeclared), summary: `${summaryOf(node as IsplDeclared)}.` };
}

function signatureOf(node: IsplDeclared): string {
  if (node.$type === 'Agent') return `Agent ${node.name}`;
  if (node.$type === 'Action') return node.name;
  return lineOf(node.$type === 'EnumValue' ? node.$container : node);
}

function summaryOf(node: IsplDeclared): string {
  switch (node.$type) {
    case 'Agent': {
      const parts = `${counted(variablesOf(node).size, 'variable')} and ${counted(node.actions.length, 'action')}`;
      return `${node.name === ENVIRONMENT ? 'The environment' : 'An agent'}, with ${parts}`;
    }
    case 'Group':
      return `A group of ${counted(node.members.length, 'agent')}`;
    case 'Variable':
      return `A variable of ${quote(node.$container.name)}${observersOf(node)}`;
    case 'EnumValue':
      return `A value of ${quote(`${node.$container.$container.name}.${node.$container.name}`)}`;
    case 'Action':
      return `An action of ${quote(node.$container.name)}`;
    case 'Proposition':
      return 'A proposition';
    case 'Fixpoint':
      return `The variable of a ${node.least ? 'least' : 'greatest'} fixpoint`;
  }
}

function observersOf(variable: ast.Variable): string {
  if (variable.$container.name !== ENVIRONMENT) return '';
  if (variable.$containerProperty === 'observables') return ', seen by every agent';
  const observers = settingOf(variable)
    .file.agents.filter(({ observed }) => observed.some(({ target }) => target?.$refText === variable.name))
    .map(({ name }) => quote(name));
  return `, seen by ${listOf(observers, 'and') || 'no other agent'}`;
}
