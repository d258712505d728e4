// What a controller means. The printed programs do the same, and the verifier judges a controller by this.
import { calculate } from '../model/expression.js';
import type { Formula, Machine, Mix, Operator, Rule, Value } from './controller.js';

/** Gives the value of an input by its name. */
export type Reading = (input: string) => Value | undefined;

/** The memory after the machine has read its inputs. There is none if play cannot reach them. */
export function nextMemory(machine: Machine, memory: number, read: Reading): number | undefined {
  const { reachable, updates } = machine.memories[memory];
  let node = reachable;
  for (const { name } of machine.inputs) {
    const value = read(name) as Value;
    const branch = machine.reachable[node].find(({ values }) => values.includes(value));
    if (!branch) return undefined;
    node = branch.next;
  }
  return outcomeOf(updates, machine, read);
}

/** Each agent's move, in the memory that `nextMemory` gave for the same inputs. */
export function movesOf(machine: Machine, memory: number, read: Reading): [agent: string, move: string][] {
  const mix = mixOf(machine, memory, read);
  let left = mix ? Math.random() : 0;
  if (mix) return Object.entries((mix.find(({ odds }) => (left -= odds) < 0) ?? mix[mix.length - 1]).moves);
  return machine.memories[memory].plays.flatMap(({ agent, rules }) => {
    const move = outcomeOf(rules, machine, read);
    return typeof move === 'string' ? [[agent, move] satisfies [string, string]] : [];
  });
}

/** What the machine draws its moves from, if it draws them. */
export function mixOf(machine: Machine, memory: number, read: Reading): Mix | undefined {
  const { draws } = machine.memories[memory];
  return draws && machine.mixes?.[outcomeOf(draws, machine, read) as number];
}

function outcomeOf<Outcome>(rules: readonly Rule<Outcome>[], machine: Machine, read: Reading): Outcome | undefined {
  const rule = rules.find(({ when }) => valueOf(when, machine, read) === true);
  return rule && ('gives' in rule ? rule.gives : outcomeOf(rule.rules, machine, read));
}

function valueOf(formula: Formula, machine: Machine, read: Reading): Value {
  if (typeof formula !== 'object') return formula;
  if ('input' in formula) return read(formula.input) as Value;
  if ('definition' in formula) {
    const definition = machine.definitions.find(({ name }) => name === formula.definition);
    if (!definition) throw new Error(`The controller does not define ${formula.definition}.`);
    return valueOf(definition.value, machine, read);
  }
  const operands = formula.operands.map((operand) => valueOf(operand, machine, read));
  return apply(formula.operator, operands);
}

function apply(operator: Operator, operands: Value[]): Value {
  const [left, right] = operands as number[];
  switch (operator) {
    case 'not':
      return !left;
    case 'and':
      return operands.every(Boolean);
    case 'or':
      return operands.some(Boolean);
    case 'if':
      return operands[left ? 1 : 2];
    case 'select':
      return operands[1 + left];
    case 'position':
      return operands.indexOf(left, 1) - 1;
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case 'div':
      return calculate('divide', left, right);
    case 'mod':
      return calculate('modulo', left, right);
    case 'min':
    case 'max':
    case 'abs':
      return calculate(operator, left, right);
  }
}
