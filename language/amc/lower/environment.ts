import type { Bounds } from '../../../checker/model/bounds.js';
import type { IndexValue } from '../../../checker/model/formula.js';
import type * as ast from '../../generated/ast.js';
import { typeOfDomain } from '../check/types.js';
import { type Declared, nameOf } from '../names.js';

/** One agent: a lone one, or a member of a family. */
export interface AgentInstance {
  declaration: ast.Agent;
  name: string;
  /** The agent's index in `System.agents`. */
  index: number;
  /** The values of the agent's own indexes. */
  environment: Environment;
  /** For each declared move, the indexes of its variants among the agent's moves. */
  moves: Map<ast.Move, Family<number>>;
  moveCount: number;
  /** For each declared variable, the indexes of its members in `System.variables`. */
  variables: Map<ast.Variable, Family<number>>;
}

/** What the local names stand for. An index is bound to its value, and the parameter of a `let` to an expression. */
export interface Environment {
  agent?: AgentInstance;
  binding?: { declared: Declared; value: number; outer: Environment };
}

/** A variable or a move, with the values of its indexes or arguments. */
export interface Instance<Declaration> {
  name: string;
  declaration: Declaration;
  environment: Environment;
}

export const GLOBAL: Environment = {};

export function bind(outer: Environment, declared: Declared, value: number): Environment {
  return { agent: outer.agent, binding: { declared, value, outer } };
}

/** Looks a value up by name, since the moves that share a guard each have their own parameters. */
export function valueOf(declared: Declared, environment: Environment): number {
  let binding = environment.binding!;
  while (nameOf(binding.declared) !== nameOf(declared)) binding = binding.outer.binding!;
  return binding.value;
}

/** Members by their indexes, as a tree, since the range of one index may depend on those before it. */
export type Family<Member> = { member: Member } | FamilyBranch<Member>;

export interface FamilyBranch<Member> extends Bounds {
  children: Family<Member>[];
}

export function membersOf<Member>(family: Family<Member>): Member[] {
  return 'member' in family ? [family.member] : family.children.flatMap(membersOf);
}

export function memberAt<Member>(family: Family<Member>, indexes: readonly number[]): Member | undefined {
  let found: Family<Member> | undefined = family;
  for (const index of indexes) found = found && 'children' in found ? found.children[index - found.low] : undefined;
  return found && 'member' in found ? found.member : undefined;
}

export function indexesOf(binders: readonly ast.Binder[], environment: Environment): IndexValue[] {
  return binders.map((binder) => {
    const [value, type] = [valueOf(binder, environment), typeOfDomain(binder.domain)];
    if (typeof type === 'object') return type.values[value].name;
    return type === 'bool' ? value !== 0 : value;
  });
}

/** `cell[2,3]` or `attack(1)`, or the bare name where there are no binders. */
export function memberName(
  name: string,
  binders: readonly ast.Binder[],
  environment: Environment,
  brackets = '[]',
): string {
  const values = indexesOf(binders, environment);
  return values.length > 0 ? `${name}${brackets[0]}${values.join()}${brackets[1]}` : name;
}

/** A sentence without its full stop. */
export function outsideFamily(name: string, index: number | string, { low, high }: Bounds): string {
  return `The index ${index} is outside \`${name}\`, ${low > high ? 'which is empty' : `which runs from ${low} to ${high}`}`;
}
