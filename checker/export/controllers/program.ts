// A controller as a program. The rules come first, as functions, and the tables and the code that runs them come last.
// Every name from the model is a string literal, so none can clash with the language or be taken for code.
import type { Controller, Formula, Machine, Mix, Operator, Rule, Value } from '../../controllers/controller.js';

/** How tightly a piece of code binds, from the loosest. */
export const BINDING = { choice: 0, or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, atom: 7 } as const;

export interface Code {
  text: string;
  binding: number;
}

/** The operators that languages write in different ways. */
export type OwnOperator = Extract<Operator, 'not' | 'if' | 'position' | 'div' | 'mod' | 'min' | 'max' | 'abs'>;

export interface Dialect {
  indent: string;
  comment: string;
  /** It says how to use the module, and holds no name from the model. */
  preamble: string;
  /** The code that runs `MACHINES`. */
  runtime: string;
  /** The functions that `apply` calls, which are printed if they are needed. */
  helpers?: Partial<Record<OwnOperator, string>>;
  /** How many empty lines stand between two definitions. */
  spacing: number;
  infix: Record<'and' | 'or' | '==' | '!=', string>;
  literal(value: Value | null): string;
  apply(operator: OwnOperator, operands: Code[]): Code;
  functionName(words: string[]): string;
  /** Of a function of `state`. */
  function(name: string, body: string[]): string[];
  if(condition: string, body: string[]): string[];
  return(value: string): string;
  constant(name: string, lines: string[]): string[];
}

export function atom(text: string): Code {
  return { text, binding: BINDING.atom };
}

/** The code as an operand that must bind at least so tightly. */
export function operand({ text, binding }: Code, least: number): string {
  return binding < least ? `(${text})` : text;
}

export function listed(operands: readonly Code[]): string {
  return operands.map(({ text }) => text).join(', ');
}

/** Both languages read JSON's strings. Characters that could end a line, or hide, are escaped too. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function printProgram({ property, machines }: Controller, dialect: Dialect): string {
  const printer = new ProgramPrinter(dialect);
  const tables = machines.map((machine) => printer.machine(machine));
  const blocks = [
    [dialect.preamble, '', ...dialect.constant('PROPERTY', [quoted(property)])],
    ...printer.functions,
    [
      `${dialect.comment} "reachable" is a decision diagram of the inputs that play can reach. Node 0 is its end.`,
      ...dialect.constant('MACHINES', printer.nested('[', tables, ']')),
    ],
    ...[dialect.runtime, ...printer.helpers].map((text) => [text]),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n'.repeat(1 + dialect.spacing))}\n`;
}

/** Both languages read this as a list of pairs, each of the odds and the moves. */
function mixLines(mix: Mix): string[] {
  const movesText = (moves: Record<string, string>): string =>
    Object.entries(moves)
      .map((pair) => `[${pair.map(quoted).join(', ')}]`)
      .join(', ');
  return [`[${mix.map(({ odds, moves }) => `[${odds}, [${movesText(moves)}]]`).join(', ')}]`];
}

class ProgramPrinter {
  readonly functions: string[][] = [];
  readonly helpers = new Set<string>();
  private readonly names = new Set<string>();
  /** Memories often have the same rules, which then share a function. */
  private readonly byBody = new Map<string, { name: string; lines: string[] }>();
  /** The function for each definition of the machine that is being printed. */
  private definitions = new Map<string, string>();

  constructor(private readonly dialect: Dialect) {}

  /** Adds the machine's functions, and gives its entry in `MACHINES`. */
  machine({ agents, inputs, definitions, memories, mixes, reachable }: Machine): string[] {
    const { dialect } = this;
    const list = (values: readonly Value[]): string => `[${values.map(dialect.literal).join(', ')}]`;
    this.definitions = new Map();
    for (const { name, value } of definitions) {
      const body = [dialect.return(this.code(value).text)];
      this.definitions.set(name, this.define(['value', 'of', name], `The model's ${quoted(name)}.`, body));
    }
    const entries = memories.map(({ description, reachable: node, updates, plays, draws }, memory) => {
      const fields = [[`"reachable": ${node}`]];
      const [suffix, purpose] =
        memories.length > 1 ? [[`${memory}`], ` in memory ${memory}, where the path ${quoted(description)}`] : [[], ''];
      const moves = plays.map(({ agent, rules }) => {
        const name = this.define(
          ['move', 'of', agent, ...suffix],
          `What ${quoted(agent)} plays${purpose}.`,
          this.body(rules),
        );
        return `[${quoted(agent)}, ${name}]`;
      });
      if (draws) {
        const comment = `Which of the "mixes" the moves are drawn from${purpose}.`;
        fields.push([`"draw": ${this.define(['mix', 'to', 'draw', ...suffix], comment, this.body(draws))}`]);
      }
      if (memories.length > 1)
        fields.push([
          `"update": ${this.define(['memory', 'after', ...suffix], `The next memory${purpose}.`, this.body(updates))}`,
        ]);
      return [`{${[...fields, `"moves": [${moves.join(', ')}]`].join(', ')}}`];
    });
    const nodes = reachable.map((node) => [
      `[${node.map(({ values, next }) => `[${list(values)}, ${next}]`).join(', ')}]`,
    ]);
    const fields = [
      [`"agents": ${list(agents)}`],
      [`"inputs": ${list(inputs.map(({ name }) => name))}`],
      this.nested('"memories": [', entries, ']'),
      ...(mixes ? [this.nested('"mixes": [', mixes.map(mixLines), ']')] : []),
      this.nested('"reachable": [', nodes, ']'),
    ];
    return this.nested('{', fields, '}');
  }

  nested(open: string, items: readonly string[][], close: string): string[] {
    const lines = items.flatMap((item) => item.with(-1, `${item.at(-1)},`));
    return [open, ...lines.map((line) => this.dialect.indent + line), close];
  }

  /** The name keeps only ASCII letters and digits, and starts with a word of our own. */
  private define(words: string[], comment: string, body: string[]): string {
    const { dialect, names } = this;
    const [key, line] = [JSON.stringify([words.slice(0, 3), body]), `${dialect.comment} ${comment}`];
    const shared = this.byBody.get(key);
    if (shared) {
      shared.lines.splice(shared.lines.findLastIndex((each) => each.startsWith(dialect.comment)) + 1, 0, line);
      return shared.name;
    }
    const plain = words.flatMap((word) => word.match(/[A-Za-z0-9]+/g) ?? []);
    let name = dialect.functionName(plain);
    for (let count = 2; names.has(name); count++) name = dialect.functionName([...plain, `v${count}`]);
    names.add(name);
    const lines = [line, ...dialect.function(name, body)];
    this.byBody.set(key, { name, lines });
    this.functions.push(lines);
    return name;
  }

  private body(rules: readonly Rule<Value | null>[]): string[] {
    const { dialect } = this;
    return rules.flatMap((rule) => {
      const body = 'gives' in rule ? [dialect.return(dialect.literal(rule.gives))] : this.body(rule.rules);
      return rule.when === true ? body : dialect.if(this.code(rule.when).text, body);
    });
  }

  private code(formula: Formula): Code {
    const { dialect } = this;
    if (typeof formula !== 'object') return atom(dialect.literal(formula));
    if ('input' in formula) return atom(`state[${quoted(formula.input)}]`);
    if ('definition' in formula) return atom(`${this.definitions.get(formula.definition)}(state)`);
    const [{ operator }, operands] = [formula, formula.operands.map((each) => this.code(each))];
    const joined = (symbol: string, binding: number, ofFirst = binding + 1): Code => ({
      text: operands.map((each, at) => operand(each, at === 0 ? ofFirst : binding + 1)).join(` ${symbol} `),
      binding,
    });
    switch (operator) {
      case 'and':
        return joined(dialect.infix.and, BINDING.and);
      case 'or':
        return joined(dialect.infix.or, BINDING.or);
      case '==':
      case '!=':
        return joined(dialect.infix[operator], BINDING.comparison);
      case '<':
      case '<=':
      case '>':
      case '>=':
        return joined(operator, BINDING.comparison);
      case '+':
      case '-':
        return joined(operator, BINDING.sum, BINDING.sum);
      case '*':
        return joined(operator, BINDING.product, BINDING.product);
      case 'select':
        return atom(`[${listed(operands.slice(1))}][${operands[0].text}]`);
      case 'not':
      case 'if':
      case 'position':
      case 'div':
      case 'mod':
      case 'min':
      case 'max':
      case 'abs':
        if (dialect.helpers?.[operator]) this.helpers.add(dialect.helpers[operator]);
        return dialect.apply(operator, operands);
    }
  }
}
