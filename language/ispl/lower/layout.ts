import type { AstNode, CstNode, Reference } from 'langium';
import { fitsInteger, MAX_EXACT } from '../../../checker/model/expression.js';
import type { Variable } from '../../../checker/model/system.js';
import type { ProblemCode } from '../../../checker/base/problem.js';
import { type Origins, partOf, type SyntaxPlace, spanOf } from '../../common/origins.js';
import { enforceLimit, type Problems, refuse } from '../../common/problems.js';
import { quote, respelling, withOperatorApart } from '../../common/wording.js';
import type { TextLimits } from '../../limits.js';
import type * as ast from '../generated/ast.js';
import {
  type IsplDeclared,
  environmentOf,
  find,
  type Setting,
  type IsplNameTable,
  tableOf,
  tablesFor,
  variablesOf,
} from '../names.js';
import { ENVIRONMENT } from '../vocabulary.js';

/** Numbers the agents, variables, values and actions of a file, and checks their declarations. */
export class IsplLayout {
  readonly variables: Variable[] = [];
  /** This turns false once an error has been found outside the properties. */
  isSound = true;
  private readonly indexes = new Map<IsplDeclared, number>();

  constructor(
    readonly file: ast.IsplFile,
    readonly limits: TextLimits,
    readonly origins: Origins,
    readonly problems: Problems,
  ) {
    this.attempt(() => this.declareAgents());
    for (const declarations of [file.propositions, file.groups])
      this.number(declarations, tableOf<IsplDeclared>(declarations));
  }

  /**
   * Gives the index among the model's agents or variables, or among the values of a variable or the actions of an
   * agent.
   */
  indexOf(declared: IsplDeclared): number {
    return this.indexes.get(declared)!;
  }

  /** Does one part of the work, and notes an error in it without giving up on the others. */
  attempt(work: () => void): void {
    if (!this.problems.attempt(work)) this.isSound = false;
  }

  warn(code: ProblemCode, message: string, place: SyntaxPlace): void {
    this.problems.add({ severity: 'warning', code, message, span: spanOf(place) });
  }

  /** What the name in a node's `property` refers to. `lack` starts the sentence that says there is no such thing. */
  resolve<Key extends string>(
    node: AstNode & { [key in Key]?: Reference },
    property: Key,
    setting: Setting,
    lack: () => string,
  ): IsplDeclared {
    const name = node[property]!.$refText;
    const tables = tablesFor(node, property, setting);
    const found = find(tables, name);
    if (found) return found;
    const known = (): string[] => tables.flatMap((table) => [...table.keys()]);
    const advice =
      (node.$type === 'Atom' ? withOperatorApart(name, (operand) => known().includes(operand)) : undefined) ??
      respelling(name, known());
    return refuse('unknown-name', `${lack()} ${quote(name)}.`, node[property]!.$refNode!, advice);
  }

  /** Gives nothing for the Environment of a file that declares none, which has nothing to see or do. */
  agent<Key extends string>(node: AstNode & { [key in Key]?: Reference }, property: Key): ast.Agent | undefined {
    const { file } = this;
    if (node[property]!.$refText === ENVIRONMENT) return environmentOf(file);
    return this.resolve(node, property, { file }, () => 'There is no agent') as ast.Agent;
  }

  private declareAgents(): void {
    let moveCount = 0;
    this.file.agents.forEach((agent, index) => {
      const name = partOf(agent);
      if (tableOf(this.file.agents).get(agent.name) !== agent)
        refuse('duplicate-name', `There is already an agent ${quote(agent.name)}.`, name);
      if (agent.name !== ENVIRONMENT && agent.observables.length > 0)
        refuse('syntax', 'Only the Environment has `Obsvars`.', agent.observables[0]);
      this.indexes.set(agent, index);
      this.number(agent.actions, tableOf(agent.actions));
      this.number([...agent.observables, ...agent.variables], variablesOf(agent), this.variables.length);
      for (const variable of variablesOf(agent).values()) this.variables.push(this.declareVariable(variable, agent));
      enforceLimit('agents', index + 1, this.limits, name);
      enforceLimit('variables', this.variables.length, this.limits, name);
      enforceLimit('moves', (moveCount += agent.actions.length), this.limits, name);
    });
  }

  private declareVariable(node: ast.Variable, agent: ast.Agent): Variable {
    const identity = { name: `${agent.name}.${node.name}`, group: agent.name, origin: this.origins.of(partOf(node)) };
    if (node.low && node.high) {
      const [low, high] = [boundOf(node.low), boundOf(node.high)];
      if (low > high) refuse('type', `The range ${low} .. ${high} is empty.`, node.high);
      return { ...identity, low, high };
    }
    this.number(node.values, tableOf(node.values));
    const valueNames = node.isBoolean ? ['false', 'true'] : [...tableOf(node.values).keys()];
    return { ...identity, low: 0, high: valueNames.length - 1, valueNames };
  }

  private number(declarations: readonly IsplDeclared[], table: IsplNameTable, from = 0): void {
    for (const declared of declarations) {
      if (table.get(declared.name) === declared) this.indexes.set(declared, from++);
      else
        this.warn(
          'duplicate-name',
          `${quote(declared.name)} is declared twice, and this one is ignored.`,
          partOf(declared),
        );
    }
  }
}

export function valueOf(node: ast.Numeral): number {
  // 2^53 + 1 is read as 2^53, so there the digits decide.
  const digits = (): string => (partOf(node, 'value') as CstNode).text;
  if (node.value > MAX_EXACT || (node.value === MAX_EXACT && BigInt(digits()) > MAX_EXACT))
    refuse('out-of-range', 'This number lies beyond ±2^53.', node);
  return node.isNegative ? 0 - node.value : node.value;
}

function boundOf(node: ast.Numeral): number {
  const value = valueOf(node);
  return fitsInteger(value) ? value : refuse('out-of-range', "A variable's range must fit 32 signed bits.", node);
}
