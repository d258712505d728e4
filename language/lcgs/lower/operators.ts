// CGAAL's operators. Every value is an integer, and any but 0 counts as true.
import type { Comparison, ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import { type ExpressionId, fitsInteger } from '../../../checker/model/expression.js';
import type { Origin } from '../../../checker/base/problem.js';
import type * as ast from '../generated/ast.js';

export type LcgsOperator = ast.Chain['operators'][number] | ast.Extremum['operator'];

/** An operand, and the operator that joins it to those before it. */
export interface ChainLink {
  operator: LcgsOperator;
  id: ExpressionId;
}

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', min: 'min', max: 'max' } as const;
const COMMUTING = new Set<LcgsOperator>(['+', '-', '*', '&&', '||', '^', 'min', 'max']);

export class Operators {
  constructor(private readonly builder: ExpressionBuilder) {}

  /** Turns a value into 0 or 1. */
  truth(id: ExpressionId): ExpressionId {
    const { low, high } = this.builder.expressions[id];
    return low >= 0 && high <= 1 ? id : this.builder.compare('!=', id, this.builder.constant(0));
  }

  /**
   * Joins terms from the left. Where their order is free, those that read only actions are joined first: the explorer
   * works such a part out once for each grand move, and not again in each state.
   */
  chain(terms: readonly ChainLink[], origin: Origin): ExpressionId {
    const readsOnlyActions = ({ id }: ChainLink): boolean => {
      const { readsMoves, readsState, fallible } = this.builder.expressions[id];
      return readsMoves && !readsState && !fallible;
    };
    const actions = terms.every(({ operator }) => COMMUTING.has(operator)) ? terms.filter(readsOnlyActions) : [];
    if (actions.length < 2 || this.mayOverflow(terms)) return this.join(terms, origin);
    const gathered = { operator: terms[0].operator, id: this.join(actions, origin) };
    return this.join([gathered, ...terms.filter((term) => !readsOnlyActions(term))], origin);
  }

  /**
   * Whether the terms may overflow in some order. Only the order in which they are written may then decide if that is
   * an error.
   */
  private mayOverflow(terms: readonly ChainLink[]): boolean {
    const sizes = terms.map(({ id }) => this.builder.expressions[id]).map(({ low, high }) => Math.max(-low, high));
    const [{ operator }] = terms;
    if (operator === '*') return !fitsInteger(sizes.reduce((product, size) => product * Math.max(1, size), 1));
    return operator === '+' && !fitsInteger(sizes.reduce((sum, size) => sum + size));
  }

  private join(terms: readonly ChainLink[], origin: Origin): ExpressionId {
    const { builder } = this;
    const [{ operator, id }, ...rest] = terms;
    if (operator === '&&' || operator === '||') {
      return builder[operator === '&&' ? 'and' : 'or'](terms.map((term) => this.truth(term.id)));
    }
    const first = operator === '-' ? this.apply('-', builder.constant(0), id, origin) : id;
    return rest.reduce((left, term) => this.apply(term.operator, left, term.id, origin), first);
  }

  private apply(operator: LcgsOperator, left: ExpressionId, right: ExpressionId, origin: Origin): ExpressionId {
    const { builder } = this;
    if (operator === '/') return this.quotient(left, right, origin);
    if (operator === '^') return builder.compare('!=', this.truth(left), this.truth(right));
    if (operator === '->') return builder.or([builder.not(this.truth(left)), this.truth(right)]);
    if (operator in ARITHMETIC) {
      return builder.arithmetic(ARITHMETIC[operator as keyof typeof ARITHMETIC], left, right, origin);
    }
    return builder.compare(operator as Comparison, left, right);
  }

  /** Rounds towards zero, where the model's own division rounds down. */
  private quotient(left: ExpressionId, right: ExpressionId, origin: Origin): ExpressionId {
    const { builder } = this;
    const floor = builder.arithmetic('divide', left, right, origin);
    if (builder.expressions[floor].low >= 0) return floor;
    const isInexact = this.truth(builder.arithmetic('modulo', left, right, origin));
    const isNegative = builder.compare('<', floor, builder.constant(0));
    return builder.arithmetic('add', floor, builder.and([isNegative, isInexact]), origin);
  }
}
