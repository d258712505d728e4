import type { Comparison } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Update } from '../../../checker/model/system.js';
import { enforceLimit, refuse } from '../../common/problems.js';
import { capitalise, quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { find, tablesFor, withoutBrackets } from '../names.js';
import { type Chain, splitAtLoosest } from './chains.js';
import type { Fraction } from './fractions.js';
import { valueOf } from './layout.js';
import { Spellings } from './spellings.js';
import { type Site, TYPE_NAMES, type Value, ValueLowering } from './values.js';

type IsplOperator = (ast.Junction | ast.Calculation)['operators'][number];
type Operands = Chain<ast.Expression, IsplOperator>;

const PRECEDENCE: IsplOperator[][] = [['or'], ['and'], ['|', '^'], ['&'], ['+', '-'], ['*', '/']];
const COMPARISONS = { '=': '==', '<>': '!=', '!=': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=' } as const;

/** Checks and lowers conditions and assignments. */
export class IsplExpressionLowering extends ValueLowering {
  /** The comparisons lowered so far, each with the site of its latest lowering. */
  private readonly comparisons = new Spellings<Site & { id: ExpressionId }>();
  private readonly assignments = new Spellings<Update>();

  condition(node: ast.Expression, site: Site): ExpressionId {
    const condition = this.boolean(this.value(node, site), node);
    enforceLimit('expression-size', this.builder.expressions.length, this.layout.limits, node);
    return condition;
  }

  /** Like a comparison, an assignment of a plain operand is remembered unless its value has an origin of its own. */
  assignment(node: ast.Assignment, site: Site): Update {
    const { origins } = this.layout;
    const spelling = this.assignments.after(site.agent!.name).after(node.target.$refText).afterOperand(node.value);
    const known = spelling?.value;
    if (known) return { variable: known.variable, value: known.value, origin: origins.of(node) };
    const spanCount = origins.spans.length;
    const update = this.newAssignment(node, site);
    if (spelling && origins.spans.length === spanCount + 1) spelling.value = update;
    return update;
  }

  private newAssignment(node: ast.Assignment, site: Site): Update {
    const { layout } = this;
    const variable = layout.resolve(
      node,
      'target',
      site,
      () => `${quote(site.agent!.name)} has no variable`,
    ) as ast.Variable;
    const [wanted, given] = [this.variable(variable), this.value(node.value, site)];
    const origin = layout.origins.of(node);
    if (wanted.type !== given.type)
      refuse(
        'type',
        `${quote(variable.name)} takes ${TYPE_NAMES[wanted.type]}, not ${TYPE_NAMES[given.type]}.`,
        node.value,
      );
    this.refuseOutOfRange(wanted, node.value);

    // A value that is not whole gives no step, just as one out of range.
    const outOfRange = layout.variables[layout.indexOf(variable)].low - 1;
    let value = given.type === 'number' ? this.fractions.integer(given.fraction, outOfRange, origin) : given.id;
    if ('names' in given && 'names' in wanted) {
      value =
        this.translate(value, given.names, wanted.names, node.value) ??
        refuse('type', `This has values that ${quote(variable.name)} cannot take.`, node.value);
    }
    return { variable: layout.indexOf(variable), value, origin };
  }

  private value(node: ast.Expression, site: Site): Value {
    const { builder } = this;
    node = withoutBrackets(node);
    switch (node.$type) {
      case 'Reference':
        return this.reference(node, site);
      case 'Numeral':
        return { type: 'number', fraction: this.fractions.whole(builder.constant(valueOf(node))) };
      case 'Truth':
        return { type: 'boolean', id: builder.constant(node.value) };
      case 'Not':
      case 'Complement':
        return { type: 'boolean', id: builder.not(this.boolean(this.value(node.operand, site), node.operand)) };
      case 'Comparison':
        return { type: 'boolean', id: this.rememberedComparison(node, site) };
      case 'Brackets':
      case 'Calculation':
      case 'Junction':
        return this.chain(node as Operands, site);
    }
  }

  private chain(chain: Operands, site: Site): Value {
    if (chain.operators.length === 0) return this.value(chain.operands[0], site);
    const [first] = chain.operators;
    if ((first === 'and' || first === 'or') && chain.operators.every((operator) => operator === first)) {
      const values = chain.operands.map((operand) => this.value(operand, site));
      const ids = values.map((value, at) => this.boolean(value, chain.operands[at]));
      return { type: 'boolean', id: this.junction(first, ids) };
    }
    const { operands: parts, operators } = splitAtLoosest(chain, PRECEDENCE);
    const values: Value[] = [];
    for (const part of parts) values.push(this.chain(part, site));

    if ('+-*/'.includes(operators[0])) {
      const fraction = values
        .map((value, at) => this.number(value, parts[at].operands[0]))
        .reduce((left, right, at) => {
          const origin = this.layout.origins.of(chain.operands[0], parts[at].operands.at(-1));
          return this.fractions.calculate(operators[at - 1] as '+', left, right, origin);
        });
      return { type: 'number', fraction };
    }
    const ids = values.map((value, at) => this.boolean(value, parts[at].operands[0]));
    if (!operators.includes('^'))
      return { type: 'boolean', id: this.junction(['and', '&'].includes(operators[0]) ? 'and' : 'or', ids) };
    const id = ids.reduce((left, right, at) =>
      operators[at - 1] === '^' ? this.builder.compare('!=', left, right) : this.builder.or([left, right]),
    );
    return { type: 'boolean', id };
  }

  /** Gathers what reads only actions, and what reads only the state: the explorer works each out once, not per step. */
  private junction(operator: 'and' | 'or', operands: ExpressionId[]): ExpressionId {
    const { builder } = this;
    // What may overflow keeps its place, so that the operands before it can guard it.
    if (operands.some((id) => builder.expressions[id].fallible)) return builder[operator](operands);
    const ofState: ExpressionId[] = [];
    const ofMoves: ExpressionId[] = [];
    const mixed: ExpressionId[] = [];
    const place = (id: ExpressionId): void => {
      const { readsMoves, readsState } = builder.expressions[id];
      (!readsMoves ? ofState : readsState ? mixed : ofMoves).push(id);
    };
    for (const operand of operands) {
      const inner = builder.expressions[operand];
      if (inner.operator === operator && inner.readsMoves && inner.readsState) inner.operands.forEach(place);
      else place(operand);
    }
    // In one order, the same tests of the actions are one expression, however each line has shuffled them.
    ofMoves.sort((a, b) => a - b);
    return builder[operator]([builder[operator](ofState), builder[operator](ofMoves), ...mixed]);
  }

  /** Only a comparison of plain operands is remembered, since any other may have an origin or a warning of its own. */
  private rememberedComparison(node: ast.Comparison, site: Site): ExpressionId {
    const spelling = this.comparisons.after(node.operator).afterOperand(node.left)?.afterOperand(node.right);
    if (!spelling) return this.comparison(node, site);
    const known = spelling.value;
    if (known && known.agent === site.agent && known.seesActions === site.seesActions) return known.id;
    const { spans } = this.layout.origins;
    const spanCount = spans.length;
    const id = this.comparison(node, site);
    if (spans.length === spanCount) spelling.value = { ...site, id };
    return id;
  }

  private comparison(node: ast.Comparison, site: Site): ExpressionId {
    const comparison: Comparison = COMPARISONS[node.operator];
    const [left, right] = this.sides(node, site);
    if (left.type !== right.type)
      refuse('type', `This compares ${TYPE_NAMES[left.type]} with ${TYPE_NAMES[right.type]}.`, node);
    if (left.type === 'number' && right.type === 'number') {
      this.refuseOutOfRange(left, node.right);
      this.refuseOutOfRange(right, node.left);
      return this.fractions.compare(comparison, left.fraction, right.fraction, () => this.layout.origins.of(node));
    }
    if (comparison !== '==' && comparison !== '!=')
      refuse('type', `${capitalise(TYPE_NAMES[left.type])} can only be compared with \`=\` or \`<>\`.`, node);

    let [a, b]: (ExpressionId | undefined)[] = [left, right].map((side) => (side as { id: ExpressionId }).id);
    if ('names' in left && 'names' in right) {
      if (left.names.length < right.names.length) a = this.translate(left.id, left.names, right.names, node.left);
      else b = this.translate(right.id, right.names, left.names, node.right);
    }
    if (a === undefined || b === undefined)
      refuse('type', 'These cannot be compared, since neither has all the values of the other.', node);
    return this.builder.compare(comparison, a, b);
  }

  /** A bare name on the left may be a value of the right, so a mistake on the right comes first. */
  private sides({ left, right }: ast.Comparison, site: Site): [Value, Value] {
    const first = withoutBrackets(left);
    const second = withoutBrackets(right);
    const isUnknown =
      first.$type === 'Reference' &&
      first.target &&
      !first.agent &&
      second.$type === 'Reference' &&
      second.agent &&
      !find(tablesFor(first, 'target', site), first.target.$refText);
    if (isUnknown) this.value(second, site);
    return [this.value(first, site), this.value(second, site)];
  }

  private refuseOutOfRange(value: Value, other: ast.Expression): void {
    const numeral = withoutBrackets(other);
    if (value.type !== 'number' || !value.variable || numeral.$type !== 'Numeral') return;
    const { name, low, high } = this.layout.variables[this.layout.indexOf(value.variable)];
    const number = valueOf(numeral);
    if (number < low || number > high)
      refuse('out-of-range', `${number} lies outside the range of ${quote(name)}, ${low} .. ${high}.`, numeral);
  }

  private boolean(value: Value, place: ast.Expression): ExpressionId {
    if (value.type === 'boolean') return value.id;
    return refuse('type', `Expected a condition or a boolean, but this is ${TYPE_NAMES[value.type]}.`, place);
  }

  private number(value: Value, place: ast.Expression): Fraction {
    if (value.type === 'number') return value.fraction;
    const isVariable = value.type !== 'action' && withoutBrackets(place).$type === 'Reference';
    if (!isVariable) refuse('type', `Expected a number, but this is ${TYPE_NAMES[value.type]}.`, place);
    this.layout.warn('type', 'This is not a number, so it counts as 0 whatever its value, as in MCMAS.', place);
    return this.fractions.whole(this.builder.constant(0));
  }
}
