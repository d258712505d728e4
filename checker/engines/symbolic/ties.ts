// Which variables and moves depend on each other, as far as the expressions show.
import type { Budget } from '../../base/budget.js';
import { cone, type Expression, type ExpressionId } from '../../model/expression.js';
import type { System, Update } from '../../model/system.js';
import { candidates } from '../../model/writes.js';

/** An item is a variable or an agent's move. Variables go by their index, and the agents' numbers follow theirs. */
export type Item = number;

export interface Ties {
  /** For each item, how strongly each other item is tied to it. */
  strengths: Map<Item, number>[];
  /** Variables that are compared, added or copied, so that each bit of one meets the same bit of the other. */
  aligned: [Item, Item][];
  /** For each item, the variables among which it picks the one to read or to write, as `x` does in `cell[x]`. */
  picks: Map<Item, Set<Item>>;
}

/** An expression that reads more items than this ties only those of its parts. */
const MAX_TIE = 6;
/** Reading one expression takes this many units of work. */
const WORK_PER_EXPRESSION = 1000;
const BITWISE = new Set<Expression['operator']>(['equal', 'less', 'add', 'subtract', 'min', 'max']);
const TRUTHS = new Set<Expression['operator']>(['equal', 'less', 'not', 'holds', 'and', 'or']);

/** Gives the number of bits of each item. */
export function widthsOf({ variables, agents }: System): number[] {
  const valueCounts = [...variables.map(({ low, high }) => high - low + 1), ...agents.map(({ moves }) => moves.length)];
  return valueCounts.map((count) => (count <= 1 ? 0 : (count - 1).toString(2).length));
}

/** `conditions` are those of the properties, whose comparisons have to be worked out too. */
export function findTies(system: System, conditions: readonly Expression[], budget: Budget): Ties {
  const { expressions, variables, agents, dynamics } = system;
  const weights = new TieWeights(variables.length + agents.length);
  const [rules, goals] = [expressions, conditions].map((each) => new ItemsRead(each, variables.length, budget));
  const aligned = [...rules.aligned, ...goals.aligned];
  const decides = (root: ExpressionId, targets: Item[]): void => {
    const parts = rules.smallParts(root);
    for (const part of parts) for (const target of targets) weights.add(including(part, target), parts.length ** -0.5);
  };
  const assigns = ({ variable, value }: Update): void => {
    decides(value, [variable]);
    for (const source of rules.numbers[value]) aligned.push([variable, source]);
  };

  agents.forEach(({ moves }, agent) => moves.forEach(({ guard }) => decides(guard, [variables.length + agent])));
  if (dynamics.kind === 'updates') {
    dynamics.updates.forEach(assigns);
    for (const { guard, updates } of dynamics.choices?.flatMap(({ options }) => options) ?? []) {
      decides(
        guard,
        updates.map(({ variable }) => variable),
      );
      updates.forEach(assigns);
    }
  }
  for (const items of rules.items) if (items) weights.add(items, 0.5);
  for (const items of goals.items) if (items) weights.add(items, 0.125);
  return { strengths: weights.strengths(), aligned, picks: findPicks(system, rules) };
}

function findPicks({ expressions, dynamics }: System, { items }: ItemsRead): Ties['picks'] {
  const picks: Ties['picks'] = new Map();
  const add = (index: ExpressionId, variables: Item[]): void => {
    for (const item of items[index] ?? []) {
      const picked = picks.get(item) ?? new Set();
      for (const variable of variables) picked.add(variable);
      picks.set(item, picked);
    }
  };
  for (const { operator, operands } of expressions) {
    if (operator === 'select')
      add(
        operands[0],
        operands.slice(1).flatMap((option) => items[option] ?? []),
      );
  }
  for (const { target } of (dynamics.kind === 'updates' && dynamics.writes) || [])
    add(target, candidates(expressions, target));
  return picks;
}

function union(parts: Item[][]): Item[] {
  if (parts.length === 1) return parts[0];
  // The method `flat` is several times as slow as these loops.
  const all = new Set<Item>();
  for (const part of parts) for (const item of part) all.add(item);
  return [...all].sort((a, b) => a - b);
}

function including(ascending: Item[], item: Item): Item[] {
  let at = 0;
  while (at < ascending.length && ascending[at] < item) at++;
  return ascending[at] === item ? ascending : ascending.toSpliced(at, 0, item);
}

/** What each of some expressions reads. */
class ItemsRead {
  /** For each expression, the items that it reads, unless they are too many. */
  readonly items: (Item[] | undefined)[] = [];
  /** For each expression, the first few variables whose bits turn up in its value. */
  readonly numbers: Item[][] = [];
  readonly aligned: [Item, Item][] = [];

  constructor(
    private readonly expressions: readonly Expression[],
    variableCount: number,
    private readonly budget: Budget,
  ) {
    for (const { operator, operands, value } of expressions) {
      budget.tick(WORK_PER_EXPRESSION);
      const own = operator === 'variable' ? [value] : operator === 'move' ? [variableCount + value] : undefined;
      const parts = operands.map((id) => this.items[id]);
      const items = own ?? (parts.every((part) => part !== undefined) ? union(parts) : undefined);
      this.items.push(items && items.length <= MAX_TIE ? items : undefined);

      const sources = operands.map((id) => this.numbers[id]);
      if (BITWISE.has(operator)) for (const a of sources[0]) for (const b of sources[1]) this.aligned.push([a, b]);
      const isTruth = TRUTHS.has(operator);
      const isChoice = operator === 'if' || operator === 'select';
      const numbers = operator === 'variable' ? [value] : isTruth ? [] : union(sources.slice(Number(isChoice)));
      this.numbers.push(numbers.slice(0, MAX_TIE));
    }
  }

  /** Splits an expression into its largest parts that read few items, and gives the items of each. */
  smallParts(root: ExpressionId): Item[][] {
    const parts = this.items[root] ? [root] : cone(this.expressions, [root], (id) => this.items[id] !== undefined);
    this.budget.tick(WORK_PER_EXPRESSION * parts.length);
    return [...new Set(parts.map((id) => this.items[id]))].filter((items) => items !== undefined);
  }
}

/** Each set of items counts once, however many lines repeat it. */
class TieWeights {
  private readonly ties = new Map<string, { items: Item[]; weight: number }>();

  constructor(private readonly count: number) {}

  add(items: Item[], weight: number): void {
    if (items.length < 2) return;
    const key = items.join();
    if (weight > (this.ties.get(key)?.weight ?? 0)) this.ties.set(key, { items, weight });
  }

  strengths(): Map<Item, number>[] {
    const strengths = Array.from({ length: this.count }, () => new Map<Item, number>());
    for (const { items, weight } of this.ties.values()) {
      const share = weight / (items.length - 1);
      for (const a of items)
        for (const b of items) if (a !== b) strengths[a].set(b, (strengths[a].get(b) ?? 0) + share);
    }
    return strengths;
  }
}
