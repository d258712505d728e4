// Checks the forms that speak of numbers: deadlines, amounts and measures.
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { hasTerm, termsOf } from '../amount-terms.js';
import { builtInOf } from '../built-ins.js';
import { type ThresholdSides, withoutBrackets } from '../measures.js';
import { CONNECTIVES, isPathQuantifier } from '../modalities.js';
import { resolve } from '../names.js';
import { canonical } from '../vocabulary.js';
import type { CheckFindings } from './findings.js';
import type { OperandChecker, ReferenceChecker } from './references.js';
import { behind, type CheckContext, constantContext, type Type } from './types.js';

interface Expressions extends OperandChecker {
  references: ReferenceChecker;
  binders(holder: ast.Quantified): void;
}

export class NumberChecker {
  constructor(
    private readonly findings: CheckFindings,
    private readonly expressions: Expressions,
  ) {}

  deadline({ deadline }: ast.Temporal | ast.Modal, operator: ast.Modal['temporal']): void {
    if (!deadline) return;
    if (operator !== 'X') this.expressions.expect('int', deadline, constantContext('A number of steps'));
    else
      this.findings.report(
        'type',
        '`X` speaks of exactly one step. Only `F` and `G` take a number of steps.',
        deadline,
      );
  }

  holdsDecimal(node: ast.Expression): boolean {
    return hasTerm(node, (term) => term.$type === 'Decimal' || this.namesDecimal(term));
  }

  /** Checks a number that need not be whole. */
  amount(node: ast.Expression, context: CheckContext): Type {
    const { expressions } = this;
    const terms = termsOf(node);
    if (node.$type === 'Reference') this.refuseRounded(node);
    if (node.$type === 'Reference' && this.namesDecimal(node)) expressions.references.infer(node, context, true);
    else if (node.$type === 'Reference' && builtInOf(node) === 'abs' && terms.length > 1)
      expressions.references.infer(node, context);
    else if (terms.length === 0 && node.$type !== 'Decimal') expressions.expect('int', node, context);
    else {
      if (node.$type === 'Conditional') expressions.all('bool', node.conditions, behind('an `if`', context));
      if (node.$type === 'Quantified') expressions.binders(node);
      for (const term of terms) this.amount(term, context);
    }
    return 'int';
  }

  /** Checks the whole of a `value`. */
  value(whole: ast.Expression, context: CheckContext): void {
    const node = withoutBrackets(whole);
    if (node.$type === 'Measure') return this.measure(node, context);
    if (node.$type === 'With') {
      for (const each of node.strategies) this.expressions.references.strategy(each);
      return this.value(node.body, context);
    }
    const isUnknown = node.$type === 'Reference' && !node.owner && !resolve(node) && !builtInOf(node);
    if (isUnknown) return void this.expressions.references.infer(node, context);
    const message =
      'A `value` is one of `probability(…)`, `expected(…)` and `least(…)`, perhaps after `with`. To ask whether a formula holds, use `property`. To name a number, use `const` or `let`.';
    this.findings.report('type', message, node);
  }

  threshold({ measure, bound }: ThresholdSides, context: CheckContext): Type | undefined {
    if (!this.expressions.admitsFormula(quote(measure.measure), measure, context)) return undefined;
    this.measure(measure, context);
    if (withoutBrackets(bound).$type !== 'Measure') this.amount(bound, constantContext('The bound of a measure'));
    else
      this.findings.report('type', 'A measure can be compared with a constant, but not with another measure.', bound);
    return 'bool';
  }

  strayMeasure(node: ast.Measure): undefined {
    const { measure } = node;
    const comparison = `${measure}(…) ${measure === 'probability' ? '>= 0.9' : '<= 10'}`;
    const message = `${quote(measure)} gives a number, which can only be compared with a constant, as in ${quote(comparison)}, or asked for with ${quote(`value NAME = ${measure}(…)`)}.`;
    return this.findings.report('type', message, node);
  }

  private measure(node: ast.Measure, context: CheckContext): void {
    if (node.cost) this.expressions.references.cost(node.cost);
    const goal = withoutBrackets(node.goal);
    if (goal.$type === 'Modal' && (isPathQuantifier(goal) || goal.operand.$type === 'Temporal')) {
      this.expressions.expect('bool', goal, context);
      return;
    }
    const sentence = CONNECTIVES.has(goal.$type)
      ? 'A quantifier ends at the next connective, unless brackets follow it: `<<C>> F (p & q)`.'
      : '`A` asks for the worst case and `E` for the best. Where only chance moves, they agree.';
    const message = `${quote(node.measure)} takes one quantifier, \`<<C>>\`, \`[[C]]\`, \`A\` or \`E\`, with its goal.`;
    this.findings.report('type', message, goal, {
      sentence,
      repair: goal.$type === 'Temporal' ? { kind: 'quantify' } : undefined,
    });
  }

  /** `const P = 1/3` is 0, which is surely not the weight or the bound that is meant. */
  private refuseRounded(node: ast.Reference): void {
    const declared = resolve(node);
    const value = declared?.$type === 'Constant' || declared?.$type === 'Definition' ? declared.value : undefined;
    if (value?.$type !== 'Arithmetic' || value.operators.map(canonical).join() !== '/') return;
    const [top, bottom] = value.operands.map((operand) => (operand.$type === 'Numeral' ? operand.value : NaN));
    if (!(top % bottom > 0)) return;
    const message = `${quote(node.target.$refText)} is ${Math.floor(top / bottom)}, because \`/\` rounds down between whole numbers. For the fraction, declare it as ${quote(`${top}.0 / ${bottom}`)}.`;
    this.findings.report('type', message, node);
  }

  private namesDecimal(node: ast.Expression): boolean {
    return node.$type === 'Reference' && !builtInOf(node) && this.findings.decimals.has(resolve(node));
  }
}
