import { partOf } from '../../common/origins.js';
import { quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { isNumeric } from '../measures.js';
import { assignedIndexes } from '../names.js';
import { ExpressionChecker } from './expressions.js';
import type { CheckFindings } from './findings.js';
import { checkStrategy } from './strategies.js';
import { checkTable } from './tables.js';
import { constantContext, type CheckContext, Reads, type Type, typeOfDomain } from './types.js';
import { membersIn, mentionsIn, type Unit } from './uses.js';

const PROPERTY: CheckContext = {
  mayRead: Reads.State,
  subject: 'A property',
  polarity: { negations: 0, equivalences: 0 },
};

/** Checks one *unit*, a declaration or a member of an agent, after the constants, `let`s and labels that it uses. */
export class DeclarationChecker {
  private readonly expressions: ExpressionChecker;

  constructor(private readonly findings: CheckFindings) {
    this.expressions = new ExpressionChecker(findings);
  }

  formula(formula: ast.Expression): void {
    this.findings.begin(formula);
    if (isNumeric(formula)) this.expressions.numbers.value(formula, PROPERTY);
    else this.expressions.expect('bool', formula, PROPERTY);
  }

  check(unit: Unit): void {
    const { expressions } = this;
    this.findings.begin(unit);
    expressions.binders(unit);
    switch (unit.$type) {
      case 'Constant':
        return this.sign(unit, this.constant(unit));
      case 'Definition':
        return this.definition(unit);
      case 'Variable': {
        const type = expressions.domain(unit.domain);
        if (unit.value) expressions.expect(type, unit.value, constantContext('An initial value'));
        return;
      }
      case 'MoveList':
        for (const move of unit.moves) expressions.binders(move);
        if (unit.guard) expressions.expect('bool', unit.guard, { mayRead: Reads.State, subject: 'A guard' });
        if (unit.weight) this.weight(unit.weight, unit.$container);
        for (const effect of unit.effects) this.effect(effect);
        return;
      case 'Acts':
        expressions.expect('bool', unit.condition, { mayRead: Reads.Moves, subject: '`acts when`' });
        return;
      case 'Next':
        return this.next(unit);
      case 'Initial':
        expressions.expect('bool', unit.condition, { mayRead: Reads.State, subject: 'An `initial` condition' });
        return;
      case 'NamedCoalition':
        return unit.members.forEach((member) => expressions.references.member(member));
      case 'State':
        return this.state(unit);
      case 'Observes':
        for (const each of unit.observed)
          this.findings.observedTypes.set(
            each,
            expressions.infer(each, { mayRead: Reads.State, subject: 'An observation' }),
          );
        return;
      case 'Confuses':
        return this.confuses(unit);
      case 'Fairness':
        expressions.expect('bool', unit.value, { mayRead: Reads.Moves, subject: 'A fairness constraint' });
        if (this.findings.reads === Reads.Moves) this.findings.fairnessOnMoves.add(unit);
        return;
      case 'Property':
        if (unit.kind === 'value') expressions.numbers.value(unit.value, PROPERTY);
        else expressions.expect('bool', unit.value, PROPERTY);
        return;
      case 'Strategy':
        return checkStrategy(unit, expressions, this.findings);
      case 'Cost':
        expressions.expect('int', unit.value, { mayRead: Reads.Moves, subject: 'A cost' });
        return;
      case 'Agent':
      case 'Enumeration':
        return;
    }
  }

  private sign(unit: Unit, type: Type | undefined): void {
    const { broken, signatures, reads, isFormula } = this.findings;
    if (type && !broken.has(unit)) signatures.set(unit, { type, reads, isFormula });
    else this.findings.markBroken();
  }

  private constant(node: ast.Constant): Type | undefined {
    const entries = checkTable(node, this.findings);
    if (entries?.length === 0) return 'int';
    const context = constantContext('The value of a `const`');
    return entries && (this.decimal(node, context) ?? this.expressions.alike(entries, context));
  }

  /** Checks a constant or a `let` as an amount, if it holds a decimal. */
  private decimal(node: ast.Constant | ast.Definition, context: CheckContext): Type | undefined {
    const { numbers } = this.expressions;
    if (!numbers.holdsDecimal(node.value)) return undefined;
    this.findings.decimals.add(node);
    return numbers.amount(node.value, context);
  }

  private weight(node: ast.Expression, agent: ast.Agent): void {
    const message = `Only the moves of a \`chance\` have weights. To draw these at random, declare ${quote(`chance ${agent.name}`)}.`;
    if (agent.isChance) this.expressions.numbers.amount(node, { mayRead: Reads.State, subject: 'A weight' });
    else this.findings.report('type', message, node);
  }

  private effect({ assigned, value }: ast.Effect): void {
    const { expressions } = this;
    const context = { mayRead: Reads.Moves, subject: 'An effect' };
    const target = expressions.references.path(assigned, context);
    if (target?.$type === 'Variable') expressions.expect(typeOfDomain(target.domain), value, context);
    else if (target) expressions.references.misplaced(assigned, target, 'a variable');
  }

  private definition(node: ast.Definition): void {
    for (const { domain } of node.parameters) this.expressions.domain(domain);
    this.expressions.distinct([...node.binders, ...node.parameters]);
    const type =
      node.kind === 'label'
        ? this.expressions.expect('bool', node.value, { mayRead: Reads.State, subject: 'A label' })
        : (this.decimal(node, { mayRead: Reads.State, subject: 'A `let` that holds a decimal' }) ??
          this.expressions.infer(node.value, { ...PROPERTY, mayRead: Reads.Moves, subject: 'A `let`' }));
    this.sign(node, type);
  }

  private next(node: ast.Next): void {
    const { expressions } = this;
    const context = { mayRead: Reads.Moves, subject: 'A `next`' };
    const binders = assignedIndexes(node).filter(ast.isBinder);
    for (const { domain } of binders) expressions.domain(domain);
    expressions.distinct(binders);
    const assigned = expressions.references.path(
      node.variable,
      context,
      constantContext('An index on the left of a `next`'),
    );
    if (assigned?.$type === 'Variable') expressions.expect(typeOfDomain(assigned.domain), node.value, context);
    else if (assigned) expressions.references.misplaced(node.variable, assigned, 'a variable');
  }

  private confuses(node: ast.Confuses): void {
    if (node.$container.members.some(ast.isObserves)) {
      this.findings.report('type', 'An agent says either what it `observes` or what it `confuses`, not both.', node);
    }
    for (const name of node.sets.flatMap(({ states }) => states))
      this.expressions.references.global(name, 'state', ['State']);
  }

  private state(node: ast.State): void {
    const { expressions, findings } = this;
    if (node.rows.length > 0 && node.forces.length > 0) {
      findings.report(
        'type',
        `${quote(node.name)} has both rows and \`forces\`. Give its outcomes in one way.`,
        partOf(node),
      );
    }
    for (const member of membersIn(node)) expressions.references.member(member);
    for (const argument of mentionsIn(node).flatMap((mention) => mention.arguments)) {
      findings.argumentTypes.set(argument, expressions.infer(argument, constantContext('An argument in a table')));
    }
    const forced = node.forces.flatMap(({ sets }) => sets).flatMap(({ states }) => states);
    for (const name of [...node.rows.map((row) => row.successor), ...forced]) {
      expressions.references.global(name, 'state', ['State']);
    }
  }
}
