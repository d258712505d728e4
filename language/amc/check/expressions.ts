import type { AstNode } from 'langium';
import { partOf } from '../../common/origins.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { thresholdOf } from '../measures.js';
import { isPathQuantifier, leadingOperator } from '../modalities.js';
import { bindersOf, isBare, resolve, tablesFor } from '../names.js';
import { canonical } from '../vocabulary.js';
import type { CheckFindings } from './findings.js';
import { NumberChecker } from './numbers.js';
import { ReferenceChecker } from './references.js';
import { pathAfterStep, singleStepWarning } from './single-steps.js';
import {
  behind,
  constantContext,
  type CheckContext,
  describeType,
  type EnclosingNegations,
  quoteText,
  type Type,
  typeOfDomain,
  WHOLE_NUMBERS_ONLY,
} from './types.js';

/** Finds the types of expressions and formulas. An undefined type follows an error, and causes no further one. */
export class ExpressionChecker {
  readonly references: ReferenceChecker;
  readonly numbers: NumberChecker;
  private readonly polarityAt = new Map<ast.Fixpoint, EnclosingNegations>();

  constructor(private readonly findings: CheckFindings) {
    this.references = new ReferenceChecker(findings, this);
    this.numbers = new NumberChecker(findings, this);
  }

  expect(expected: Type | undefined, node: ast.Expression, context: CheckContext): Type | undefined {
    const actual = this.infer(node, context);
    if (!expected || !actual || actual === expected) return actual;
    const message = `Expected ${describeType(expected)}, but ${quoteText(node)} is ${describeType(actual)}.`;
    return this.findings.report('type', message, node);
  }

  infer(node: ast.Expression, context: CheckContext): Type | undefined {
    switch (node.$type) {
      case 'Numeral':
        return 'int';
      case 'Decimal':
        // After a misspelt `probability`, it is not the bound that is wrong.
        if (this.findings.isBroken) return undefined;
        return this.findings.report('type', `${quoteText(node)} is a decimal. ${WHOLE_NUMBERS_ONLY}`, node);
      case 'Truth':
        return 'bool';
      case 'Group':
        if (node.until) return this.temporal(node.until, [node.inner, node.right!], node, context);
        return this.infer(node.inner, context);
      case 'Temporal':
        this.numbers.deadline(node, node.operator);
        return this.temporal(node.operator, [node.operand], node, context);
      case 'Reference':
        return this.references.infer(node, context);
      case 'Not':
        return this.all('bool', [node.operand], under('negations', context));
      case 'Conjunction':
      case 'Disjunction':
        return this.all('bool', node.operands, context);
      case 'Implication':
        this.all('bool', node.operands.slice(0, -1), under('negations', context));
        return this.all('bool', node.operands.slice(-1), context);
      case 'Equivalence':
        return this.all('bool', node.operands, under('equivalences', context));
      case 'Comparison': {
        const threshold = thresholdOf(node);
        if (threshold) return this.numbers.threshold(threshold, context);
        return this.comparison(node, behind('a comparison', context));
      }
      case 'Measure':
        return this.numbers.strayMeasure(node);
      case 'With':
        if (!this.admitsFormula('`with`', node, context)) return undefined;
        for (const each of node.strategies) this.references.strategy(each);
        return this.all('bool', [node.body], { ...context, isOnPath: false });
      case 'Membership':
        return this.membership(node, behind('a comparison', context));
      case 'TableLiteral':
        throw new Error('A table is checked with its constant.');
      case 'Minus':
        return this.all('int', [node.operand], behind('arithmetic', context));
      case 'Arithmetic':
        return this.all('int', node.operands, behind('arithmetic', context));
      case 'Conditional':
        this.all('bool', node.conditions, behind('an `if`', context));
        return this.alike([...node.branches, node.otherwise], behind('an `if`', context));
      case 'Quantified':
        return this.quantified(node, context);
      case 'Modal':
        return this.modal(node, context);
      case 'Fixpoint':
        if (!this.admitsFormula('A fixpoint', node, context)) return undefined;
        this.polarityAt.set(node, context.polarity!);
        return this.all('bool', [node.body], { ...context, isOnPath: false });
      case 'Binder':
        return typeOfDomain(node.domain);
    }
  }

  private modal(node: ast.Modal, context: CheckContext): Type | undefined {
    if (!this.admitsFormula('A modality', node, context)) return undefined;
    for (const member of node.members) this.references.member(member);
    this.numbers.deadline(node, leadingOperator(node));
    const warning = singleStepWarning(node);
    if (warning) this.findings.warnings.push(warning);
    const error = pathAfterStep(node);
    if (error) this.findings.reject(error);
    return this.all('bool', [node.operand], { ...context, isOnPath: isPathQuantifier(node) || error !== undefined });
  }

  all(type: Type, nodes: readonly ast.Expression[], context: CheckContext): Type {
    for (const node of nodes) this.expect(type, node, context);
    return type;
  }

  binders(holder: AstNode): void {
    for (const { domain } of bindersOf(holder)) this.domain(domain);
    this.distinct(bindersOf(holder));
  }

  distinct(declared: readonly (ast.Binder | ast.Parameter)[]): void {
    const seen = new Set<string>();
    for (const each of declared) {
      if (seen.has(each.name))
        this.findings.report('duplicate-name', `${quote(each.name)} is in this list twice.`, partOf(each));
      seen.add(each.name);
    }
  }

  domain(domain: ast.Domain): Type | undefined {
    const { primitive, low, high } = domain;
    if (low && high) return this.all('int', [low, high], constantContext('A range'));
    if (primitive === 'int' && domain.$container.$type !== 'Parameter') {
      return this.findings.report('type', '`int` has too many values. Give a range, such as `0..9`.', domain);
    }
    const type = typeOfDomain(domain);
    if (type) return type;
    if (low?.$type === 'Reference' && isBare(low) && !resolve(low)) {
      return this.findings.unknown('There is no type', low.target.$refText, low, tablesFor(low), ['Enumeration']);
    }
    return this.findings.report(
      'type',
      `Expected \`bool\`, an enum or a range such as \`0..3\`, but found ${quoteText(domain)}.`,
      domain,
    );
  }

  fixpointVariable(node: ast.Reference, binder: ast.Fixpoint, context: CheckContext): Type | undefined {
    const subject = `The fixpoint variable ${quote(binder.name)}`;
    if (!this.admitsFormula(subject, node, context)) return undefined;
    const [here, there] = [context.polarity!, this.polarityAt.get(binder)!];
    if (here.equivalences > there.equivalences) {
      return this.findings.report('not-monotone', `${subject} cannot be under \`<->\`, which also negates it.`, node);
    }
    if ((here.negations - there.negations) % 2 === 0) return 'bool';
    const message = `${subject} is under an odd number of negations, counted from its binder. The left side of \`->\` counts as one.`;
    return this.findings.report('not-monotone', message, node);
  }

  admitsFormula(subject: string, node: ast.Expression, { polarity, barrier }: CheckContext): boolean {
    if (polarity) return (this.findings.isFormula = true);
    const rule = barrier
      ? `cannot be used inside ${barrier}`
      : 'can be used only in a property, or in a `let` for properties';
    const hint = barrier === 'a comparison' ? ' To compare formulas, use `<->`.' : '';
    this.findings.report('type', `${subject} ${rule}.${hint}`, node);
    return false;
  }

  alike(nodes: readonly ast.Expression[], context: CheckContext): Type | undefined {
    let type: Type | undefined;
    for (const node of nodes) {
      const actual = this.expect(type, node, context);
      if (type && !actual) return undefined;
      type ??= actual;
    }
    return type;
  }

  private temporal(
    operator: string,
    operands: ast.Expression[],
    node: ast.Expression,
    context: CheckContext,
  ): Type | undefined {
    const subject = `The temporal operator ${quote(operator)}`;
    if (!this.admitsFormula(subject, node, context)) return undefined;
    if (!context.isOnPath) {
      const sentence = 'A quantifier ends at the next connective, unless brackets follow it: `<<C>> (F p & G q)`.';
      const message = `${subject} needs \`<<C>>\`, \`[[C]]\`, \`A\` or \`E\` before it.`;
      this.findings.report('type', message, node, { sentence, repair: { kind: 'quantify' } });
    }
    return this.all('bool', operands, { ...context, isOnPath: true });
  }

  private comparison(node: ast.Comparison, context: CheckContext): Type | undefined {
    if (node.operands.length > 2) {
      return this.findings.report('type', 'Comparisons do not chain. Join them with `&`, as in `a < b & b < c`.', node);
    }
    const isEquality = ['==', '!='].includes(canonical(node.operators[0]));
    this.findings.comparedTypes.set(node, this[isEquality ? 'alike' : 'ordered'](node.operands, context));
    return 'bool';
  }

  private membership(node: ast.Membership, context: CheckContext): Type {
    const { element, options, low, high } = node;
    const type = low && high ? this.ordered([element, low, high], context) : this.alike([element, ...options], context);
    this.findings.comparedTypes.set(node, type);
    return 'bool';
  }

  /** Checks operands that are ordered: numbers, or values of one enum. */
  private ordered([first, ...rest]: readonly ast.Expression[], context: CheckContext): Type | undefined {
    let type = this.infer(first, context);
    if (type === 'bool')
      type = this.findings.report('type', `Expected a number, but ${quoteText(first)} is a boolean.`, first);
    for (const node of rest) this.expect(type, node, context);
    return type;
  }

  private quantified(node: ast.Quantified, context: CheckContext): Type {
    this.binders(node);
    if (node.quantifier === 'forall' || node.quantifier === 'exists') return this.all('bool', [node.body], context);
    this.expect(node.quantifier === 'sum' ? 'int' : 'bool', node.body, behind(quote(node.quantifier), context));
    return 'int';
  }
}

function under(operator: keyof EnclosingNegations, context: CheckContext): CheckContext {
  const { polarity } = context;
  return polarity ? { ...context, polarity: { ...polarity, [operator]: polarity[operator] + 1 } } : context;
}
