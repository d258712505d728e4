import { AstUtils } from 'langium';
import { spanOf } from '../../common/origins.js';
import { capitalise, counted, quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { builtInOf, isStepCost, STEPS } from '../built-ins.js';
import {
  bindersOf,
  type Declared,
  isObservedWhole,
  nameOf,
  type Naming,
  resolve,
  tableOf,
  tablesFor,
} from '../names.js';
import type { CheckFindings } from './findings.js';
import { adviceOnSharing, propertyNamedBy } from './named-property.js';
import {
  behind,
  constantContext,
  type CheckContext,
  describeKind,
  Reads,
  type Type,
  typeOfDomain,
  WHOLE_NUMBERS_ONLY,
} from './types.js';
import { explainUnknown } from './unknown-names.js';

/** `ExpressionChecker`, as it is called back for indexes and arguments. */
export interface OperandChecker {
  expect(expected: Type | undefined, node: ast.Expression, context: CheckContext): Type | undefined;
  all(type: Type, nodes: readonly ast.Expression[], context: CheckContext): Type;
  admitsFormula(subject: string, node: ast.Expression, context: CheckContext): boolean;
  fixpointVariable(node: ast.Reference, binder: ast.Fixpoint, context: CheckContext): Type | undefined;
}

/** Checks the uses of names: that each exists, is of the right kind, and has the right indexes and arguments. */
export class ReferenceChecker {
  constructor(
    private readonly findings: CheckFindings,
    private readonly expressions: OperandChecker,
  ) {}

  infer(node: ast.Reference, context: CheckContext, mayBeDecimal = false): Type | undefined {
    const builtIn = builtInOf(node);
    if (builtIn === 'abs' && node.arguments.length > 1)
      return this.findings.report('type', '`abs` takes 1 argument.', node);
    if (builtIn) return this.expressions.all('int', node.arguments, behind('an argument', context));

    const declared = this.path(node, context);
    if (!declared) return undefined;
    switch (declared.$type) {
      case 'Constant':
      case 'Definition': {
        const signature = this.findings.signatures.get(declared);
        if (!signature) return this.findings.markBroken();
        if (this.findings.decimals.has(declared) && !mayBeDecimal)
          return this.findings.report('type', `${quote(declared.name)} is a decimal. ${WHOLE_NUMBERS_ONLY}`, node);
        const subject = `${quote(declared.name)} holds a formula, so it`;
        if (signature.isFormula && !this.expressions.admitsFormula(subject, node, context)) return undefined;
        return this.read(signature.reads, signature.type, node, context);
      }
      case 'EnumValue':
        return declared.$container;
      case 'Variable':
        return this.read(Reads.State, typeOfDomain(declared.domain), node, context);
      case 'State':
        return this.read(Reads.State, 'bool', node, context);
      case 'Move':
        return this.read(Reads.Moves, 'bool', node, context);
      case 'Binder':
        if (node.owner) return this.read(Reads.Moves, typeOfDomain(declared.domain), node, context);
        return this.sharedByGuard(node, declared);
      case 'Parameter':
        return typeOfDomain(declared.domain);
      case 'Reference': {
        const family = resolve(declared.$container as ast.Reference);
        const binder = family && bindersOf(family).at(declared.$containerIndex!);
        return binder && typeOfDomain(binder.domain);
      }
      case 'Fixpoint':
        return this.expressions.fixpointVariable(node, declared, context);
      case 'Agent':
      case 'Enumeration':
      case 'NamedCoalition':
      case 'Strategy':
      case 'Cost':
        return this.misplaced(node, declared, 'a value');
    }
  }

  /** What a dotted name leads to, once each part has been checked. */
  path(node: ast.Reference, context: CheckContext, indexContext = behind('an index', context)): Declared | undefined {
    const owner = node.owner && this.path(node.owner, context, indexContext);
    if (node.owner && !owner) return undefined;
    if (owner && owner.$type !== 'Agent' && owner.$type !== 'Move')
      return this.misplaced(node.owner!, owner, 'an agent or a move');
    if (owner?.$type === 'Move' && node.owner!.arguments.length > 0) {
      return this.findings.report(
        'type',
        `To read an argument, name the move alone: ${quote(`${owner.name}.${node.target.$refText}`)}.`,
        node.owner!,
      );
    }
    const declared = resolve(node);
    if (!declared) return this.unknown(node, owner);

    const isMove = declared.$type === 'Move';
    const binders = isMove || isObservedWhole(node) ? [] : bindersOf(declared);
    const parameters = isMove ? declared.binders : declared.$type === 'Definition' ? declared.parameters : [];
    if (this.findings.broken.has(declared) && (declared.$type === 'Definition' || declared.$type === 'Constant'))
      return this.findings.markBroken();
    if (!this.hasCount(node, node.indexes.length, binders.length, 'index', 'indexes')) return undefined;
    const anyArgument = isMove && node.arguments.length === 0;
    if (!anyArgument && !this.hasCount(node, node.arguments.length, parameters.length, 'argument')) return undefined;
    node.indexes.forEach((index, at) => this.expressions.expect(typeOfDomain(binders[at].domain), index, indexContext));
    node.arguments.forEach((argument, at) => {
      this.expressions.expect(typeOfDomain(parameters[at].domain), argument, behind('an argument', context));
    });
    return declared;
  }

  member(node: ast.Member): void {
    const declared = this.global(node, 'agent or coalition', ['Agent', 'NamedCoalition']);
    if (declared?.$type === 'Agent' && declared.isChance && node.$container.$type !== 'Allow') {
      const message = `${quote(declared.name)} is a \`chance\`, which has no will, so it joins no coalition. To ask what may happen with luck, use \`E\` or \`[[…]]\`.`;
      this.findings.report('type', message, node);
    }
    if (declared) this.slices(node, declared, 'An index in a coalition');
  }

  /** Checks a strategy that a `with` names. */
  strategy(node: ast.Member): void {
    const declared = this.global(node, 'strategy', ['Strategy']);
    if (declared && this.findings.broken.has(declared)) this.findings.markBroken();
    else if (declared) this.slices(node, declared, 'An index of a strategy');
  }

  cost(node: ast.Reference): void {
    const { findings } = this;
    const declared = resolve(node);
    if (isStepCost(node)) this.hasCount(node, node.indexes.length, 0, 'index', 'indexes');
    else if (!declared) findings.unknown('There is no cost', node.target.$refText, node, tablesFor(node), ['Cost']);
    else if (declared.$type !== 'Cost')
      this.misplaced(node, declared, nameOf(declared) === STEPS ? 'a cost such as `cost moves = 1`' : 'a cost');
    else if (findings.broken.has(declared)) findings.markBroken();
    else this.path(node, constantContext('An index of a cost'));
  }

  slices(node: ast.Member, declared: Declared, subject: string): void {
    if (node.slices.length === 0) return;
    const binders = bindersOf(declared);
    if (!this.hasCount(node, node.slices.length, binders.length, 'index', 'indexes')) return;
    node.slices.forEach(({ low, high }, at) => {
      const type = typeOfDomain(binders[at].domain);
      for (const bound of high ? [low, high] : [low]) this.expressions.expect(type, bound, constantContext(subject));
    });
  }

  global(node: ast.Member | ast.StateName, what: string, kinds: readonly Declared['$type'][]): Declared | undefined {
    const declared = resolve(node);
    if (!declared)
      return this.findings.unknown(
        `There is no ${what}`,
        node.target.$refText,
        node.target.$refNode!,
        tablesFor(node),
        kinds,
      );
    return kinds.includes(declared.$type)
      ? declared
      : this.misplaced(node, declared, `${what.startsWith('a') ? 'an' : 'a'} ${what}`);
  }

  misplaced(node: Naming, declared: Declared, expected: string): undefined {
    if (this.findings.broken.has(declared)) return this.findings.markBroken();
    const message = `Expected ${expected}, but ${quote(nameOf(declared))} is ${describeKind(declared)}.`;
    return this.findings.report('type', message, node.target.$refNode!);
  }

  private unknown(node: ast.Reference, owner: Declared | undefined): undefined {
    const { $refText: name, $refNode: place = node } = node.target;
    if (owner) return this.findings.unknown(`${quote(nameOf(owner))} has nothing named`, name, place, tablesFor(node));
    const property = propertyNamedBy(node);
    if (property) {
      const message = `${quote(name)} is ${describeKind(property)}, and a formula cannot use one.`;
      return this.findings.report('unknown-name', message, place, adviceOnSharing(property, node));
    }
    const explanation = explainUnknown(node);
    if (explanation) {
      const { sentence: message, repair } = explanation;
      return this.findings.reject({ severity: 'error', code: 'unknown-name', message, span: spanOf(place), repair });
    }
    return this.findings.unknown('Nothing here is named', name, place, tablesFor(node));
  }

  hasCount(node: Naming, actual: number, expected: number, singular: string, plural?: string): boolean {
    if (actual === expected) return true;
    const given = actual === 0 ? 'none' : actual;
    this.findings.report(
      'type',
      `${quote(node.target.$refText)} takes ${counted(expected, singular, plural)}, but has ${given} here.`,
      node,
    );
    return false;
  }

  private read(reads: Reads, type: Type | undefined, node: ast.Reference, context: CheckContext): Type | undefined {
    this.findings.reads = Math.max(this.findings.reads, reads);
    if (reads <= context.mayRead) return type;
    const cause = `${quote(node.target.$refText)} depends on ${reads === Reads.Moves ? 'the moves played' : 'the state'}`;
    const message =
      context.mayRead === Reads.Nothing
        ? `${context.subject} must be constant, but ${cause}.`
        : `${capitalise(cause)}, which only a \`next\`, an effect, \`acts when\`, a \`cost\` or \`fairness\` can see. ${context.subject} sees just the state.`;
    return this.findings.report('type', message, node);
  }

  /** A guard or an effect covers every move on its list, so each must have the parameter that it uses. */
  private sharedByGuard(node: ast.Reference, binder: ast.Binder): Type | undefined {
    const type = typeOfDomain(binder.domain);
    if (binder.$container.$type !== 'Move' || AstUtils.hasContainerOfType(node, ast.isMove)) return type;
    const lacking = binder.$container.$container.moves.find((move) => {
      const own = tableOf(move).get(binder.name);
      return !ast.isBinder(own) || typeOfDomain(own.domain) !== type;
    });
    if (!lacking) return type;
    const isInWeight = AstUtils.hasContainerOfType(node, (each) => each.$containerProperty === 'weight');
    const user = AstUtils.hasContainerOfType(node, ast.isEffect) ? 'effect' : isInWeight ? 'weight' : 'guard';
    const message = `This ${user} also covers ${quote(lacking.name)}, which has no such parameter ${quote(binder.name)}. Give it its own \`move\` line.`;
    return this.findings.report('type', message, node);
  }
}
