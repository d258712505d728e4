import { negation, quoted } from '../../../checker/logic/notation.js';
import type { Formula, FormulaId, FormulaShape, Side } from '../../../checker/model/formula.js';
import { temporalSpelt } from '../../../checker/operators/temporal.js';
import { FormulaBuilder, LONGEST_TEXT } from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import type * as ast from '../generated/ast.js';
import type { LcgsExpressionLowering } from './expressions.js';

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** Checks and lowers a query's formula. */
export class LcgsFormulaLowering {
  readonly formulas: Formula[];
  private readonly builder: FormulaBuilder;

  constructor(private readonly expressions: LcgsExpressionLowering) {
    this.builder = new FormulaBuilder(expressions.builder, expressions.origins, expressions.layout.limits);
    this.formulas = this.builder.formulas;
  }

  lower(node: ast.Expression): FormulaId {
    const { builder } = this;
    const written = { first: node };
    if (node.$type === 'Group') return this.lower(node.inner);
    if (node.$type === 'Modal') return builder.modal(() => this.modal(node), written);
    if (node.$type === 'Not') return builder.not(this.lower(node.operand), written);
    if (node.$type === 'Chain') {
      const [operator] = node.operators;
      if (operator === '->' || operator === '^') return this.pairs(operator, node);
      if (operator === '&&' || operator === '||') {
        const operands = node.operands.map((operand) => () => this.lower(operand));
        return builder.junction(operator === '&&' ? 'and' : 'or', operands, written);
      }
    }
    const isCompound = node.$type === 'Chain' || node.$type === 'Conditional' || node.$type === 'Minus';
    const condition = this.expressions.condition(node, { purpose: 'query' });
    return builder.atom(condition, written, { isCompound, sides: this.sidesOf(node) });
  }

  private sidesOf(node: ast.Expression): Side[] | undefined {
    if (node.$type !== 'Chain' || !COMPARISONS.includes(node.operators[0])) return undefined;
    return node.operands.map((side) => ({
      text: textOf(side, side, LONGEST_TEXT),
      expression: this.expressions.again(side),
    }));
  }

  private modal(node: ast.Modal): FormulaShape {
    const players = node.players.map((player) => this.expressions.layout.resolver.player(player, {}).index);
    return {
      kind: temporalSpelt(node.temporal),
      modality: node.enforces ? 'enforce' : 'allow',
      coalition: [...new Set(players)].sort((a, b) => a - b),
      operands: node.operands.map((operand) => this.lower(operand)),
    };
  }

  /** Lowers a chain of `->` or of `^`, which both group to the left. `p ^ q` becomes `p <-> !q`. */
  private pairs(operator: '->' | '^', node: ast.Chain): FormulaId {
    const { builder } = this;
    const [first, ...rest] = node.operands;
    return rest.reduce((left, last) => {
      if (operator === '->') return builder.implies(left, () => this.lower(last), { first, last });
      const right = this.lower(last);
      const { text } = negation(quoted(this.formulas, right));
      return builder.equivalence(left, builder.not(right, { first: last, text }), { first, last });
    }, this.lower(first));
  }
}
