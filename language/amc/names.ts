// What each name in a file refers to. Both the editor's cross-references and the type checker ask here.
import { type AstNode, AstUtils } from 'langium';
import * as ast from '../generated/ast.js';

/** In `next cell[i] = …`, the bare `i` is itself the declaration. */
export type Declared = ast.Named | ast.Reference;
export type Naming = ast.Reference | ast.Member | ast.Mention | ast.StateName;
export type NameTable = ReadonlyMap<string, Declared>;

const tables = new WeakMap<AstNode, NameTable>();
const filesOfFormulas = new WeakMap<AstNode, ast.AmcFile>();
const agentLists = new WeakMap<AstNode, ast.Agent[]>();
const resolutions = new WeakMap<Naming, Declared | undefined>();

/** Lets a formula that was parsed on its own see the global names of a file. */
export function placeInFile(formula: ast.Expression, file: ast.AmcFile): void {
  filesOfFormulas.set(formula, file);
}

export function nameOf(declared: Declared): string {
  return declared.$type === 'Reference' ? declared.target.$refText : declared.name;
}

export function resolve(naming: Naming): Declared | undefined {
  if (!resolutions.has(naming)) resolutions.set(naming, find(tablesFor(naming), naming.target?.$refText));
  return resolutions.get(naming);
}

export function find(visible: readonly NameTable[], name: string): Declared | undefined {
  return visible.find((table) => table.has(name))?.get(name);
}

/** The names that could stand here, innermost first. */
export function tablesFor(naming: Naming): NameTable[] {
  if (naming.$type === 'Mention') return agentsFor(naming).map(tableOf);
  if (naming.$type !== 'Reference') return [tableOf(fileOf(naming))];
  if (!naming.owner) return declaresIndex(naming) ? [new Map([[nameOf(naming), naming]])] : tablesAround(naming);
  const owner = resolve(naming.owner);
  return owner?.$type === 'Agent' || owner?.$type === 'Move' ? [tableOf(owner)] : [];
}

/** What a node declares for others to use, in order and with any duplicates. Properties have names of their own. */
export function declaredBy(node: AstNode): Declared[] {
  if (ast.isAmcFile(node)) {
    return node.declarations.flatMap((each): Declared[] => {
      if (each.$type === 'Enumeration') return [each, ...each.values];
      return ast.isNamed(each) ? [each] : [];
    });
  }
  if (ast.isAgent(node)) {
    return node.members.flatMap((each): Declared[] => {
      return each.$type === 'MoveList' ? each.moves : ast.isNamed(each) ? [each] : [];
    });
  }
  if (ast.isMoveList(node)) return node.moves.flatMap((move) => move.binders);
  if (ast.isNext(node)) return assignedIndexes(node).filter((index) => ast.isBinder(index) || declaresIndex(index));
  if (ast.isFixpoint(node)) return [node];
  return [...bindersOf(node), ...(ast.isDefinition(node) ? node.parameters : [])];
}

export function tableOf(node: AstNode): NameTable {
  if (!tables.has(node)) tables.set(node, toTable(declaredBy(node)));
  return tables.get(node)!;
}

export function bindersOf(node: AstNode): ast.Binder[] {
  return (node as { binders?: ast.Binder[] }).binders ?? [];
}

export function assignedIndexes({ variable }: ast.Next): ast.Expression[] {
  return [...(variable?.owner?.indexes ?? []), ...(variable?.indexes ?? [])];
}

/**
 * A bare index of a `next` ranges over the whole family, unless it names a constant, an enum value, an agent's index or
 * an index before it.
 */
export function declaresIndex(node: AstNode): node is ast.Reference {
  return isNewName(node) && !tableOfIndexesBefore(node).has(nameOf(node));
}

/** Whether it is the second `i` of `next m[i, i]`, which picks the members whose two indexes are equal. */
export function repeatsIndex(node: ast.Expression): boolean {
  return ast.isReference(node) && isBare(node) && tableOfIndexesBefore(node).has(nameOf(node));
}

/** On the left of a `next`, as in any list of indexes, each may use those before it. */
function tableOfIndexesBefore(index: AstNode): NameTable {
  const indexes: AstNode[] = assignedIndexes(nextAssigning(index.$container!)!);
  return toTable(indexes.slice(0, indexes.indexOf(index)).filter((each) => ast.isBinder(each) || isNewName(each)));
}

/** Whether a node is a bare index of a `next`, and stands for nothing outside that. */
function isNewName(node: AstNode): node is ast.Reference {
  if (node.$containerProperty !== 'indexes' || !ast.isReference(node) || !isBare(node)) return false;
  const family = node.$container as ast.Reference;
  const next = nextAssigning(family);
  if (!next) return false;
  const name = nameOf(node);
  const indexed = resolve(family);
  // The name from the variable's own declaration, beside it, means the same as it does there.
  if (indexed?.$container === next.$container && bindersOf(indexed)[node.$containerIndex!]?.name === name) return true;
  const outer = find(tablesAround(next), name);
  return !outer || !['Constant', 'EnumValue', 'Binder', 'Definition', 'Variable'].includes(outer.$type);
}

/** After `observes`, a variable, `let` or label may leave out its indexes, or its agent's, to stand for the whole family. */
export function isObservedWhole(part: ast.Reference): boolean {
  const whole = part.$containerProperty === 'owner' ? (part.$container as ast.Reference) : part;
  if (whole.$containerProperty !== 'observed') return false;
  if (!ast.isVariable(resolve(whole)) && !ast.isDefinition(resolve(whole))) return false;
  return part.indexes.length === 0 && bindersOf(resolve(part)!).length > 0;
}

export function observesFamily(observed: ast.Reference): boolean {
  return isObservedWhole(observed) || (observed.owner !== undefined && isObservedWhole(observed.owner));
}

export function isBare(reference: ast.Reference): boolean {
  return !!reference.target && !reference.owner && reference.indexes.length + reference.arguments.length === 0;
}

function nextAssigning(part: AstNode): ast.Next | undefined {
  const whole = part.$containerProperty === 'owner' ? part.$container! : part;
  return whole.$containerProperty === 'variable' ? (whole.$container as ast.Next) : undefined;
}

function toTable(declared: readonly Declared[]): NameTable {
  const table = new Map<string, Declared>();
  for (const each of declared) if (nameOf(each) && !table.has(nameOf(each))) table.set(nameOf(each), each);
  return table;
}

export function fileOf(node: AstNode): AstNode {
  const root = AstUtils.findRootNode(node);
  return filesOfFormulas.get(root) ?? root;
}

const SCOPES = new Set([
  'AmcFile',
  'Constant',
  'Agent',
  'MoveList',
  'Variable',
  'Next',
  'Definition',
  'Property',
  'Fairness',
  'Quantified',
  'Fixpoint',
  'Cost',
  'Strategy',
]);

function tablesAround(node: AstNode): NameTable[] {
  const visible: NameTable[] = [];
  let child = node;
  for (let parent = child.$container; parent; child = parent, parent = parent.$container) {
    if (child.$containerProperty === 'binders') {
      visible.push(toTable(bindersOf(parent).slice(0, child.$containerIndex)));
    } else if (child.$containerProperty === 'parameters') {
      const { binders, parameters } = parent as ast.Definition;
      visible.push(toTable([...binders, ...parameters.slice(0, child.$containerIndex)]));
    } else if (child.$containerProperty === 'indexes' && nextAssigning(parent)) {
      visible.push(tableOfIndexesBefore(child));
    } else if (
      SCOPES.has(parent.$type) &&
      child.$containerProperty !== 'moves' &&
      child.$containerProperty !== 'variable'
    ) {
      visible.push(tableOf(parent));
      if (ast.isAgent(parent)) visible.push(toTable(parent.binders));
      // A rule reads names as its agent does.
      const player = ast.isPlayRule(child) ? playerOf(child.$container) : undefined;
      if (player) visible.push(tableOf(player), toTable(player.binders));
    }
  }
  const file = filesOfFormulas.get(child);
  return file ? [...visible, tableOf(file)] : visible;
}

/**
 * Lists the agents whose move this may be. Between two families that depends on their sizes, which only lowering knows.
 */
export function agentsFor({ $container: holder }: ast.Mention): ast.Agent[] {
  if (holder.$type === 'Allow') return holder.agents ? agentsIn(holder.agents) : [];
  if (holder.$type === 'PlayRule') return [playerOf(holder.$container) ?? []].flat();
  const agents = agentsOf(fileOf(holder));
  const isFamily = (agent: ast.Agent): boolean => agent.binders.length > 0;
  const [first, last] = [agents.findIndex(isFamily), agents.findLastIndex(isFamily)];
  const fromLeft = holder.$containerIndex!;
  const fromRight = agents.length - holder.$container.columns.length + fromLeft;
  if (first < 0 || fromLeft < first) return agents.slice(fromLeft, fromLeft + 1);
  return fromRight > last ? [agents[fromRight]] : agents.slice(first, last + 1);
}

/** The agent, or the family, that a strategy is for. */
export function playerOf({ agent }: ast.Strategy): ast.Agent | undefined {
  const declared = agent && resolve(agent);
  return ast.isAgent(declared) ? declared : undefined;
}

function agentsIn(member: ast.Member): ast.Agent[] {
  const reached = new Set([resolve(member)]);
  for (const each of reached)
    if (ast.isNamedCoalition(each)) for (const inner of each.members) reached.add(resolve(inner));
  return [...reached].filter(ast.isAgent);
}

export function agentsOf(file: AstNode): ast.Agent[] {
  if (!agentLists.has(file)) agentLists.set(file, declaredBy(file).filter(ast.isAgent));
  return agentLists.get(file)!;
}
