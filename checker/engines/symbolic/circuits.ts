import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/node-table.js';
import { constantVector, narrowed, type Vector, VectorArithmetic } from '../../bdd/vectors.js';
import { type Arithmetic, cone, type Expression, type ExpressionId } from '../../model/expression.js';
import type { BitEncoding } from './encoding.js';

/** An expression in all states at once. Its value means nothing where it fails, or where the bits are no valuation. */
export interface Circuit {
  value: Vector;
  fails: Bdd;
}

const useCounts = new WeakMap<readonly Expression[], Int32Array>();

function countUses(expressions: readonly Expression[]): Int32Array {
  const uses = new Int32Array(expressions.length);
  for (const { operands } of expressions) for (const operand of operands) uses[operand]++;
  return uses;
}

/**
 * Compiles expressions to diagrams, bit by bit. A part is forgotten after its last use, or sifting would tune the order
 * to it.
 */
export class Circuits {
  readonly arithmetic: VectorArithmetic;
  private readonly compiled = new Map<ExpressionId, Circuit>();
  private readonly usesLeft: Int32Array;
  private readonly forgotten = new Set<ExpressionId>();
  private readonly askedFor = new Set<ExpressionId>();

  private constructor(
    private readonly encoding: BitEncoding,
    private readonly expressions: readonly Expression[],
  ) {
    this.arithmetic = new VectorArithmetic(encoding.bdd);
    const uses = useCounts.get(expressions) ?? countUses(expressions);
    useCounts.set(expressions, uses);
    this.usesLeft = uses.slice();
  }

  /** The circuits that `work` asks for are safe from garbage collection only until it returns. */
  static with<Result>(
    encoding: BitEncoding,
    expressions: readonly Expression[],
    work: (circuits: Circuits) => Result,
  ): Result {
    const { bdd } = encoding;
    const circuits = new Circuits(encoding, expressions);
    const holder = (): Bdd[] => [...circuits.compiled.values()].flatMap(({ value, fails }) => [...value, fails]);
    bdd.holders.add(holder);
    try {
      return work(circuits);
    } finally {
      bdd.holders.delete(holder);
    }
  }

  of(root: ExpressionId): Circuit {
    const { compiled, expressions, usesLeft, askedFor } = this;
    askedFor.add(root);
    if (compiled.has(root)) return compiled.get(root) as Circuit;
    const needed = cone(expressions, [root], (each) => compiled.has(each)).filter((each) => !compiled.has(each));
    // A part that was forgotten too soon is compiled again, and so uses its operands once more.
    for (const id of needed.filter((each) => this.forgotten.delete(each)))
      for (const operand of expressions[id].operands) usesLeft[operand]++;
    for (const id of needed) {
      const { operands, low, high, fault } = expressions[id];
      this.encoding.bdd.withoutTemporaries(() => {
        const { value, fails } = this.compile(expressions[id]);
        // Bits that spell no value may pass the bounds. Cutting each partial sum short for them would tie the diagram to
        // the order of the terms, so only what can overflow is cut.
        compiled.set(id, { value: fault ? narrowed(value, low, high) : value, fails });
      });
      for (const operand of operands) {
        if (--usesLeft[operand] > 0 || askedFor.has(operand)) continue;
        compiled.delete(operand);
        this.forgotten.add(operand);
      }
    }
    return compiled.get(root) as Circuit;
  }

  /** Gives where a condition is true and does not fail. */
  holds(condition: ExpressionId): Bdd {
    const { value, fails } = this.of(condition);
    return this.encoding.bdd.and(value[0], not(fails));
  }

  private compile(expression: Expression): Circuit {
    const { encoding, arithmetic } = this;
    const { bdd } = encoding;
    const { operator, value } = expression;
    const operands = expression.operands.map((id) => this.compiled.get(id) as Circuit);
    const [a, b = a, c] = operands;
    const truth = (holds: Bdd, fails = bdd.or(a.fails, b.fails)): Circuit => ({ value: [holds, FALSE], fails });
    switch (operator) {
      case 'constant':
      case 'fail':
        return { value: constantVector(value), fails: operator === 'fail' ? TRUE : FALSE };
      case 'variable':
        return {
          value: arithmetic.add(encoding.vector(encoding.variableBits[value]), constantVector(expression.low)),
          fails: FALSE,
        };
      case 'move':
        return { value: encoding.vector(encoding.moveBits[value]), fails: FALSE };
      case 'not':
        return truth(not(a.value[0]));
      case 'holds':
        return truth(bdd.and(a.value[0], not(a.fails)), FALSE);
      case 'and':
      case 'or': {
        const goesOn = operands.map(({ value: [holds] }) => (operator === 'and' ? holds : not(holds)));
        const fails = operands.reduceRight(
          (later, operand, index) => bdd.or(operand.fails, bdd.and(goesOn[index], later)),
          FALSE,
        );
        return truth(operator === 'and' ? bdd.all(goesOn) : not(bdd.all(goesOn)), fails);
      }
      case 'equal':
        return truth(arithmetic.equal(a.value, b.value));
      case 'less':
        return truth(arithmetic.less(a.value, b.value));
      case 'if':
        return this.choose({ value: [a.value[0]], fails: a.fails }, b, c);
      case 'select':
        return operands
          .slice(1)
          .reduce(
            (otherwise, option, offset) =>
              this.choose(truth(arithmetic.equal(a.value, constantVector(value + offset)), a.fails), option, otherwise),
            { value: [FALSE], fails: expression.fault ? TRUE : a.fails },
          );
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
      case 'modulo':
      case 'min':
      case 'max':
      case 'abs': {
        const result = this.calculate(operator, a.value, b.value);
        const fails = [a.fails, b.fails];
        if (expression.fault) fails.push(not(arithmetic.isBetween(result, expression.low, expression.high)));
        if (expression.fault && (operator === 'divide' || operator === 'modulo')) fails.push(not(bdd.any(b.value)));
        return { value: result, fails: bdd.any(fails) };
      }
    }
  }

  private choose({ value: [condition], fails }: Circuit, then: Circuit, otherwise: Circuit): Circuit {
    const { bdd } = this.encoding;
    return {
      value: this.arithmetic.choose(condition, then.value, otherwise.value),
      fails: bdd.or(fails, bdd.ifThenElse(condition, then.fails, otherwise.fails)),
    };
  }

  private calculate(operator: Arithmetic, a: Vector, b: Vector): Vector {
    const { arithmetic } = this;
    if (operator === 'abs') return arithmetic.abs(a);
    if (operator === 'min') return arithmetic.choose(arithmetic.less(a, b), a, b);
    if (operator === 'max') return arithmetic.choose(arithmetic.less(a, b), b, a);
    if (operator === 'divide') return arithmetic.divide(a, b).quotient;
    if (operator === 'modulo') return arithmetic.divide(a, b).remainder;
    return arithmetic[operator](a, b);
  }
}
