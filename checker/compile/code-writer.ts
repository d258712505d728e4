import { threshold } from '../base/thresholds.js';
import { calculate, type Expression, type ExpressionId, isWide, MAX_EXACT } from '../model/expression.js';
import { coneOfCode, isLookup, operandsOfCode } from './arrays.js';
import type { StateLayout } from './layout.js';

/** Deeper expressions are cut into statements, since the JavaScript parser recurses. */
const MAX_INLINE_DEPTH = threshold('spilled', { usual: 24, forced: 1 });
/** Further temporaries go into an array, since locals take room on the stack. */
const MAX_LOCALS = threshold('spilled', { usual: 2000, forced: 2 });

interface Code {
  text: string;
  isBoolean: boolean;
  depth: number;
}

/**
 * Turns expressions into JavaScript, made from numbers alone and never from the user's text. A failed evaluation is
 * NaN, which operators pass on unless they do not need it. That lets shared parts be computed once, up front.
 *
 * The code reads a packed state from `words` at `at`, and a grand move from `moves`.
 */
export class CodeWriter {
  private readonly codes = new Map<ExpressionId, Code>();
  private statements: string[] = [];
  private temporaries = 0;
  /** The options of all lookups in arrays, one lookup after the other. */
  private readonly entries: number[] = [];
  private readonly firstEntries = new Map<string, number>();

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly layout: StateLayout,
  ) {}

  /** Gives statements that compute `roots`, after which `number` and `test` give code for their values. */
  compute(roots: readonly ExpressionId[]): string {
    const needed = coneOfCode(this.expressions, roots, (id) => this.codes.has(id)).filter((id) => !this.codes.has(id));
    const shared = new Set(roots);
    const used = new Set<ExpressionId>();
    for (const operand of needed.flatMap((id) => operandsOfCode(this.expressions, id))) {
      (used.has(operand) ? shared : used).add(operand);
    }
    this.statements = [];
    for (const id of needed) {
      const expression = this.expressions[id];
      const code = isLookup(this.expressions, id)
        ? this.lookUp(expression)
        : expression.fallible
          ? this.fallible(expression)
          : this.total(expression);
      const keep = shared.has(id) || code.depth > MAX_INLINE_DEPTH.value;
      this.codes.set(id, keep && code.depth > 0 ? this.store(asNumber(code)) : code);
    }
    return this.statements.join('\n');
  }

  /** A statement that takes an expression's value from `text` instead of computing it. */
  provide(id: ExpressionId, text: string): string {
    this.statements = [];
    this.codes.set(id, this.store(text));
    return this.statements[0];
  }

  /** Makes later code read the expression's value from `place`. */
  alias(id: ExpressionId, place: string): void {
    this.codes.set(id, { text: place, isBoolean: false, depth: 0 });
  }

  /** Gives a statement that keeps a value, and the name to read it by. */
  keep(text: string): { statement: string; name: string } {
    this.statements = [];
    const name = this.store(text).text;
    return { statement: this.statements[0], name };
  }

  number(id: ExpressionId): string {
    return asNumber(this.codes.get(id) as Code);
  }

  test(id: ExpressionId): string {
    const { text, isBoolean } = this.codes.get(id) as Code;
    return isBoolean ? text : `(${text} === 1)`;
  }

  /** Gives code for a variable's value less its lowest. */
  digit(variable: number): string {
    const { word, stride, size } = this.layout.fields[variable];
    return `(((words[at + ${word}] >>> 0) / ${stride} >>> 0) % ${size})`;
  }

  /** Makes a function. Its body may use the objects in `memory` by their names. */
  link<Compiled>(parameters: string, body: string, memory: Record<string, object> = {}): Compiled {
    const arrays = {
      ...memory,
      entries: Float64Array.from(this.entries),
      spilled: new Float64Array(Math.max(0, this.temporaries - MAX_LOCALS.value)),
    };
    const source = `'use strict'; const { ${Object.keys(arrays).join()} } = arrays; return (${parameters}) => {\n${body}\n};`;
    return new Function('arrays', 'calculate', source)(arrays, calculate) as Compiled;
  }

  private store(text: string): Code {
    const index = this.temporaries++;
    const name = index < MAX_LOCALS.value ? `t${index}` : `spilled[${index - MAX_LOCALS.value}]`;
    this.statements.push(`${index < MAX_LOCALS.value ? 'let ' : ''}${name} = ${text};`);
    return { text: name, isBoolean: false, depth: 0 };
  }

  /** Writes an expression that cannot fail. Arithmetic is on 32-bit integers where the bounds allow it. */
  private total(expression: Expression): Code {
    const { operator, operands, value } = expression;
    const depth = 1 + operands.reduce((deepest, id) => Math.max(deepest, (this.codes.get(id) as Code).depth), 0);
    const number = (text: string): Code => ({ text: `(${text})`, isBoolean: false, depth });
    const boolean = (text: string): Code => ({ text: `(${text})`, isBoolean: true, depth });
    const [a, b, c] = operands.slice(0, 3).map((id) => this.number(id));
    const isNatural = operands.every((id) => this.expressions[id].low >= 0);
    switch (operator) {
      case 'constant':
      case 'fail':
        return { text: `(${value})`, isBoolean: false, depth: 0 };
      case 'variable':
        return number(`${this.digit(value)} + (${this.layout.fields[value].low}) | 0`);
      case 'move':
        return number(`moves[${value}]`);
      case 'not':
        return boolean(`!${this.test(operands[0])}`);
      case 'holds':
        return boolean(`${a} === 1`);
      case 'and':
      case 'or':
        // Values that are at hand combine without a branch, which the processor could not predict.
        if (operands.every((id) => (this.codes.get(id) as Code).depth === 0))
          return number(operands.map((id) => this.number(id)).join(operator === 'and' ? ' & ' : ' | '));
        return boolean(operands.map((id) => this.test(id)).join(operator === 'and' ? ' && ' : ' || '));
      case 'equal':
        return boolean(`${a} === ${b}`);
      case 'less':
        return boolean(`${a} < ${b}`);
      case 'if':
        return number(`${this.test(operands[0])} ? ${b} : ${c}`);
      case 'select':
        return this.select(expression, '0');
      case 'multiply':
        return number(isWide(expression) ? this.exact(expression) : `Math.imul(${a}, ${b})`);
      case 'divide':
      case 'modulo':
        if (isNatural && !isWide(expression)) return number(`${a} ${operator === 'divide' ? '/' : '%'} ${b} | 0`);
        return number(asInteger(expression, this.exact(expression)));
      case 'add':
      case 'subtract':
      case 'min':
      case 'max':
      case 'abs':
        return number(asInteger(expression, this.exact(expression)));
    }
  }

  private fallible(expression: Expression): Code {
    const { operator, operands, low, high } = expression;
    if (operator === 'fail') return { text: 'NaN', isBoolean: false, depth: 0 };
    if (operator === 'select') return this.select(expression, 'NaN');
    if (operator === 'and' || operator === 'or') {
      const result = this.store(this.number(operands[0]));
      const undecided = `${result.text} === ${Number(operator === 'and')}`;
      for (const id of operands.slice(1))
        this.statements.push(`if (${undecided}) ${result.text} = ${this.number(id)};`);
      return result;
    }
    const [a, b, c] = operands.map((id) => this.number(id));
    if (operator === 'not') return this.store(`1 - ${a}`);
    if (operator === 'if') return this.store(`${a} === 1 ? ${b} : ${a} === 0 ? ${c} : NaN`);
    if (operator === 'equal') return this.store(`${a} === ${b} ? 1 : ${a} < ${b} || ${a} > ${b} ? 0 : NaN`);
    if (operator === 'less') return this.store(`${a} < ${b} ? 1 : ${a} >= ${b} ? 0 : NaN`);
    const result = this.store(this.exact(expression));
    if (low === -MAX_EXACT || high === MAX_EXACT) {
      // A result just beyond the limit may have been rounded to it.
      const again = `calculate('${operator}', ${a}, ${b ?? a})`;
      this.statements.push(`if (Math.abs(${result.text}) === ${MAX_EXACT}) ${result.text} = ${again};`);
    }
    const fits = `${result.text} >= ${low} && ${result.text} <= ${high}`;
    this.statements.push(`${result.text} = ${fits} ? ${asInteger(expression, result.text)} : NaN;`);
    return result;
  }

  /** Writes arithmetic on doubles. */
  private exact({ operator, operands }: Expression): string {
    const [a, b] = operands.map((id) => this.number(id));
    if (operator === 'add') return `${a} + ${b}`;
    if (operator === 'subtract') return `${a} - ${b}`;
    if (operator === 'multiply') return `${a} * ${b}`;
    if (operator === 'divide') return `Math.floor(${a} / ${b})`;
    if (operator === 'abs') return `Math.abs(${a})`;
    if (operator !== 'modulo') return `Math.${operator}(${a}, ${b})`;
    // Adding a wide divisor to a remainder could round.
    if (isWide(this.expressions[operands[1]])) return `calculate('modulo', ${a}, ${b})`;
    const divisor = this.store(b).text;
    return `(${a} % ${divisor} + ${divisor}) % ${divisor}`;
  }

  /** Finds a constant, or where a variable is packed, in `entries`. */
  private lookUp({ operands: [index, ...options], value: firstIndex, fallible }: Expression): Code {
    const { expressions, layout, entries, firstEntries } = this;
    const isTable = expressions[options[0]].operator === 'constant';
    const key = options.join();
    if (!firstEntries.has(key)) {
      firstEntries.set(key, entries.length);
      for (const { value } of options.map((id) => expressions[id])) {
        if (isTable) entries.push(value);
        else entries.push(...(['word', 'stride', 'size', 'low'] as const).map((part) => layout.fields[value][part]));
      }
    }
    const offset = this.store(`${this.number(index)} - (${firstIndex})`).text;
    const entry = (part: number): string =>
      `entries[${firstEntries.get(key)! + part} + ${isTable ? 1 : 4} * ${offset}]`;
    const value = isTable
      ? entry(0)
      : `((words[at + (${entry(0)} | 0)] >>> 0) / ${entry(1)} >>> 0) % ${entry(2)} + ${entry(3)}`;
    const integer = `(${value} | 0)`;
    return this.store(fallible ? `${offset} >= 0 && ${offset} < ${options.length} ? ${integer} : NaN` : integer);
  }

  private select({ operands: [index, ...options], value: firstIndex }: Expression, otherwise: string): Code {
    const result = this.store(otherwise);
    const cases = options.map(
      (id, offset) => `case ${firstIndex + offset}: ${result.text} = ${this.number(id)}; break;`,
    );
    this.statements.push(`switch (${this.number(index)}) { ${cases.join(' ')} }`);
    return result;
  }
}

/** Tells the JavaScript engine that a value has 32 bits, if it has. */
function asInteger(expression: Expression, text: string): string {
  return isWide(expression) ? text : `${text} | 0`;
}

function asNumber({ text, isBoolean }: Code): string {
  return isBoolean ? `(${text} ? 1 : 0)` : text;
}
