// What each name refers to. Lowering and the editor both ask here.
import { type AstNode, AstUtils, type Reference } from 'langium';
import type * as ast from './generated/ast.js';
import { ENVIRONMENT } from './vocabulary.js';

export type IsplDeclared = ast.Agent | ast.Group | ast.Named;
export type IsplNameTable<Entry extends IsplDeclared = IsplDeclared> = ReadonlyMap<string, Entry>;

const NOTHING: IsplNameTable<never> = new Map<string, never>();
const tables = new WeakMap<readonly IsplDeclared[], IsplNameTable>();
const variableTables = new WeakMap<ast.Agent, IsplNameTable<ast.Variable>>();

/** Of two declarations of a name the first counts, but of propositions and groups the last, as in MCMAS. */
export function tableOf<Entry extends IsplDeclared>(declarations: readonly Entry[] | undefined): IsplNameTable<Entry> {
  if (!declarations) return NOTHING;
  if (!tables.has(declarations)) {
    const table = new Map<string, Entry>();
    for (const entry of declarations) {
      const overrides = entry.$type === 'Proposition' || entry.$type === 'Group';
      if (entry.name !== undefined && (overrides || !table.has(entry.name))) table.set(entry.name, entry);
    }
    tables.set(declarations, table);
  }
  return tables.get(declarations) as IsplNameTable<Entry>;
}

export function variablesOf(agent: ast.Agent | undefined): IsplNameTable<ast.Variable> {
  if (!agent) return NOTHING;
  if (!variableTables.has(agent)) variableTables.set(agent, tableOf([...agent.observables, ...agent.variables]));
  return variableTables.get(agent)!;
}

export function environmentOf(file: ast.IsplFile): ast.Agent | undefined {
  return tableOf(file.agents).get(ENVIRONMENT);
}

/** Where a name is written: the file, and the agent unless it is in a later section. */
export interface Setting {
  file: ast.IsplFile;
  agent?: ast.Agent;
}

export function settingOf(node: AstNode): Setting {
  return {
    file: AstUtils.findRootNode(node) as ast.IsplFile,
    agent: AstUtils.getContainerOfType(node, (each): each is ast.Agent => each.$type === 'Agent'),
  };
}

/** The tables in which the name in a node's `property` is looked up, in order. */
export function tablesFor(node: AstNode, property: string, setting: Setting): IsplNameTable[] {
  const { file, agent } = setting;
  if (property === 'agent' || node.$type === 'AgentName') return [tableOf(file.agents)];
  if (property === 'group') return [tableOf(file.groups)];
  switch (node.$type) {
    case 'VariableName':
      return [variablesOf(environmentOf(file))];
    case 'ActionName':
      return [tableOf(agent?.actions)];
    case 'Assignment':
      return [variablesOf(agent)];
    case 'Atom':
      return [...enclosingFixpoints(node), tableOf(file.propositions)];
    default:
      return tablesForValue(node as ast.Reference, setting);
  }
}

export function find(candidates: readonly IsplNameTable[], name: string): IsplDeclared | undefined {
  return candidates.find((table) => table.has(name))?.get(name);
}

/** The agent whose variable or action is meant. */
export function ownerOf({ agent }: { agent?: Reference }, setting: Setting): ast.Agent | undefined {
  return agent ? tableOf(setting.file.agents).get(agent.$refText) : setting.agent;
}

export function withoutBrackets(node: ast.Expression): ast.Expression {
  while (node?.$type === 'Brackets') node = node.inner;
  return node;
}

/** A bare name is a variable of the agent, or a value of what it is compared with or assigned to. */
function tablesForValue(node: ast.Reference, setting: Setting): IsplNameTable[] {
  const variables = variablesOf(ownerOf(node, setting));
  const other = node.agent ? undefined : counterpartOf(node);
  if (!other) return [variables];
  const owner = other.$type === 'Assignment' ? setting.agent : ownerOf(other, setting);
  if (!other.target) return [tableOf(owner?.actions)];
  return [variables, tableOf(variablesOf(owner).get(other.target.$refText)?.values)];
}

export function counterpartOf(node: ast.Reference): ast.Reference | ast.Assignment | undefined {
  let side: AstNode = node;
  while (side.$container?.$type === 'Brackets') side = side.$container;
  const parent = side.$container as ast.Expression | ast.Assignment | undefined;
  if (parent?.$type === 'Assignment') return parent;
  const other = parent?.$type === 'Comparison' && withoutBrackets(side === parent.left ? parent.right : parent.left);
  return other && other.$type === 'Reference' ? other : undefined;
}

function enclosingFixpoints(node: AstNode): IsplNameTable[] {
  const found: IsplNameTable[] = [];
  for (let outer = node.$container; outer; outer = outer.$container) {
    if (outer.$type === 'Fixpoint') found.push(tableOf([outer as ast.Fixpoint]));
  }
  return found;
}
