// Weights and costs for many states. Fractions are slow, but the same few come up again and again. So each gets an id,
// and a calculation on two ids is done once.
import Fraction from 'fraction.js';
import { compileValues } from '../../compile/predicates.js';
import type { Amount, AmountArithmetic } from '../../model/amount.js';
import { ARITHMETIC } from '../../model/evaluate-amount.js';
import type { Expression, ExpressionId } from '../../model/expression.js';
import type { States } from '../../space/states.js';

export type FractionId = number;

/** This stands for an amount that fails to evaluate. */
export const NO_VALUE: FractionId = -1;
export const [ZERO, ONE]: FractionId[] = [0, 1];

/** Two ids below this make a key that is a small integer. Results for later ids are not kept. */
const KEPT_IDS = 2 ** 15;
const MOST_RESULTS = 2 ** 20;

export class Fractions {
  readonly values: Fraction[] = [];
  private readonly ids = new Map<string | number, FractionId>();
  private readonly results = new Map<AmountArithmetic, Map<number, FractionId>>();

  constructor() {
    for (const value of [ZERO, ONE]) this.ofInteger(value);
  }

  idOf(value: Fraction): FractionId {
    const key = `${value.s * value.n}/${value.d}`;
    if (!this.ids.has(key)) this.ids.set(key, this.values.push(value) - 1);
    return this.ids.get(key) as FractionId;
  }

  ofInteger(value: number): FractionId {
    if (Number.isNaN(value)) return NO_VALUE;
    let id = this.ids.get(value);
    if (id === undefined) this.ids.set(value, (id = this.idOf(new Fraction(BigInt(value)))));
    return id;
  }

  calculate(operator: AmountArithmetic, left: FractionId, right: FractionId): FractionId {
    if (left === NO_VALUE || right === NO_VALUE || (operator === 'divide' && right === ZERO)) return NO_VALUE;
    let results = this.results.get(operator);
    if (!results || results.size > MOST_RESULTS) this.results.set(operator, (results = new Map()));
    const [key, isKept] = [left * KEPT_IDS + right, left < KEPT_IDS && right < KEPT_IDS];
    let id = isKept ? results.get(key) : undefined;
    if (id === undefined) {
      id = this.idOf(ARITHMETIC[operator](this.values[left], this.values[right]));
      if (isKept) results.set(key, id);
    }
    return id;
  }
}

interface Node {
  readsMoves: boolean;
  value(): FractionId;
}

/** Evaluates some amounts over one graph. Call `enter` for each grand move, and then the functions in `values`. */
export class AmountValues {
  readonly values: (() => FractionId)[];
  private readonly nodes = new Map<Amount, Node>();
  /** The integers that the amounts read: first those of the state alone, and then those that read moves. */
  private readonly inputs = [new Map<ExpressionId, number>(), new Map<ExpressionId, number>()];
  private readonly integers: Float64Array[];
  private readonly runs: (ReturnType<typeof compileValues> | undefined)[];
  private state = -1;

  constructor(
    private readonly expressions: Expression[],
    amounts: readonly Amount[],
    private readonly states: States,
    private readonly fractions: Fractions,
  ) {
    this.values = amounts.map((amount) => this.nodeOf(amount).value);
    this.integers = this.inputs.map(({ size }) => new Float64Array(size));
    this.runs = this.inputs.map((ids) =>
      ids.size > 0 ? compileValues(expressions, [...ids.keys()], states.layout) : undefined,
    );
  }

  enter(state: number, moves: Int32Array): void {
    const { words, layout } = this.states;
    if (state !== this.state) this.runs[0]?.(words.data, state * layout.width, moves, this.integers[0]);
    this.runs[1]?.(words.data, state * layout.width, moves, this.integers[1]);
    this.state = state;
  }

  private nodeOf(amount: Amount): Node {
    if (!this.nodes.has(amount)) {
      const node = this.build(amount);
      this.nodes.set(amount, node.readsMoves || !('operands' in amount) ? node : this.oncePerState(node));
    }
    return this.nodes.get(amount) as Node;
  }

  private build(amount: Amount): Node {
    const { fractions, expressions } = this;
    if (amount.operator === 'ratio') {
      const id = fractions.idOf(new Fraction(amount.value.numerator, amount.value.denominator));
      return { readsMoves: false, value: () => id };
    }
    if (amount.operator === 'integer') {
      const read = this.reader(amount.expression);
      return { readsMoves: expressions[amount.expression].readsMoves, value: () => fractions.ofInteger(read()) };
    }
    const [left, right] = amount.operands.map((operand) => this.nodeOf(operand));
    const readsMoves = left.readsMoves || right.readsMoves;
    if (amount.operator !== 'if') {
      const { operator } = amount;
      return { readsMoves, value: () => fractions.calculate(operator, left.value(), right.value()) };
    }
    const read = this.reader(amount.condition);
    const value = (): FractionId => (read() === 1 ? left.value() : read() === 0 ? right.value() : NO_VALUE);
    return { readsMoves: readsMoves || expressions[amount.condition].readsMoves, value };
  }

  private oncePerState({ value }: Node): Node {
    let [state, known] = [-1, NO_VALUE];
    const remembered = (): FractionId => {
      if (state !== this.state) known = value();
      state = this.state;
      return known;
    };
    return { readsMoves: false, value: remembered };
  }

  private reader(id: ExpressionId): () => number {
    const part = Number(this.expressions[id].readsMoves);
    const inputs = this.inputs[part];
    const at = inputs.get(id) ?? inputs.size;
    inputs.set(id, at);
    return () => this.integers[part][at];
  }
}
