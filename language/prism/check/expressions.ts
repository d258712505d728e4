// Checks the names and types in an expression. That needs no values, so it works while constants are still undefined.
import { refuse } from '../../common/problems.js';
import { counted, quote, respelling } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { type Meaning, type ModuleInstance, nameUsedBy, type PrismNames, renamed } from '../names.js';
import { declaredType, isNumeric, requireType, type Type, type ValueType, widest } from './types.js';

/** Where an expression stands. Only a `concurrent-update` may read `x'`. */
export interface Site {
  purpose: 'constant' | 'state' | 'concurrent-update' | 'property';
  module?: ModuleInstance;
}

/** What only a property may hold. */
export type PropertyOperator = ast.Temporal | ast.Measure | ast.Quantifier | ast.Strategic | ast.Filter | ast.LabelName;

const ARITIES = new Map(Object.entries({ floor: 1, ceil: 1, round: 1, pow: 2, mod: 2, log: 2 }));
const OF_SEVERAL_OBJECTIVES = ['multi', 'comp', 'and', 'or', 'not', 'impl', 'equiv'];

export class ExpressionChecker {
  /** The types of the definitions that are checked, by site and name. One that is being checked has none yet. */
  private readonly definitions = new Map<string, Type | undefined>();

  constructor(
    readonly names: PrismNames,
    private readonly typeOfOperator?: (node: PropertyOperator) => Type,
  ) {}

  expect(node: ast.Expression, wanted: Type, site: Site): Type {
    return requireType(this.typeOf(node, site), wanted, node);
  }

  typeOf(node: ast.Expression, site: Site): Type {
    switch (node.$type) {
      case 'Numeral':
        return /^\d+$/.test(node.digits) ? 'int' : 'double';
      case 'Truth':
        return 'bool';
      case 'Group':
        return this.typeOf(node.inner, site);
      case 'Not':
        return this.expect(node.operand, 'path', site);
      case 'Minus':
        return this.expect(node.operand, 'double', site);
      case 'Chain':
        return this.chain(node, site);
      case 'Conditional':
        return this.conditional(node, site);
      case 'Call':
        return this.call(node, site);
      case 'Reference':
        return this.reference(node, site);
      case 'NextValue':
        if (site.purpose !== 'concurrent-update')
          refuse('type', 'Only the right side of an assignment in a `csg` can read a next value.', node);
        return this.typeOfVariable(node, site.module);
      case 'Temporal':
      case 'Measure':
      case 'Quantifier':
      case 'Strategic':
      case 'Filter':
      case 'LabelName':
        if (site.purpose === 'property') return this.typeOfOperator!(node);
        if (site.purpose === 'constant') refuse('type', 'Only constants can be used here.', node);
        return refuse(
          'type',
          `Only a property can use ${node.$type === 'LabelName' ? 'a label' : 'this operator'}.`,
          node,
        );
    }
  }

  typeOfVariable(node: ast.NextValue | ast.Assignment, module: ModuleInstance | undefined): ValueType {
    const meaning = this.meaningOf(node, module);
    if (meaning.kind === 'variable') return declaredType(meaning.declaration);
    return refuse('type', `${quote(meaning.name)} is a ${meaning.kind}, not a variable.`, node.target.$refNode!);
  }

  /** Checks what a name stands for, once. `use` is to blame if that leads back to the name. */
  definition(name: string, site: Site, use: ast.Expression, check: () => Type): Type {
    const key = `${site.purpose} ${site.module?.name ?? ''} ${name}`;
    const known = this.definitions.get(key);
    if (known) return known;
    if (this.definitions.has(key)) refuse('cycle', `${quote(name)} is defined in terms of itself.`, use);
    this.definitions.set(key, undefined);
    try {
      const type = check();
      this.definitions.set(key, type);
      return type;
    } catch (thrown) {
      this.definitions.delete(key);
      throw thrown;
    }
  }

  private meaningOf(node: ast.Reference | ast.NextValue | ast.Assignment, module?: ModuleInstance): Meaning {
    const name = nameUsedBy(node);
    const meaning = this.names.meaningOf(name, module);
    if (meaning) return meaning;
    const renaming = module?.renamings.get(name);
    const missing = renaming?.name ?? name;
    const spelt = (each: string): string => (node.$type === 'Reference' ? each : `${each}'`);
    const advice = renaming
      ? undefined
      : this.names.labels.has(`"${name}"`) && node.$type === 'Reference'
        ? { sentence: 'A label stands in quotes.', repair: { kind: 'respell', text: `"${name}"` } as const }
        : respelling(spelt(name), [...this.names.values.keys()].map(spelt));
    const message = `No constant, formula or variable is named ${quote(missing)}.`;
    return refuse('unknown-name', message, renaming ?? node.target.$refNode!, advice);
  }

  private reference(node: ast.Reference, site: Site): Type {
    const { kind, name, declaration } = this.meaningOf(node, site.module);
    if (kind === 'formula') {
      const inner: Site = site.purpose === 'property' ? { purpose: 'state' } : site;
      return this.definition(name, inner, node, () => this.typeOf(declaration.value, inner));
    }
    const type = declaredType(declaration);
    if (kind === 'variable' && site.purpose === 'constant')
      refuse('type', `${quote(name)} is a variable, but only constants can be used here.`, node);
    if (kind === 'constant' && declaration.value) {
      const [value, inner] = [declaration.value, { purpose: 'constant' } as const];
      this.definition(name, inner, node, () => this.expect(value, type, inner));
    }
    return type;
  }

  private chain({ operands, operators }: ast.Chain, site: Site): Type {
    const all = (wanted: Type): Type => widest(operands.map((operand) => this.expect(operand, wanted, site)));
    switch (operators[0]) {
      case '=>':
      case '<=>':
      case '|':
      case '&':
        return all('path');
      case '=':
      case '!=': {
        const first = this.typeOf(operands[0], site);
        if (first === 'path') requireType(first, 'bool', operands[0]);
        operands
          .slice(1)
          .forEach((each, at) => this.expect(each, at === 0 && isNumeric(first) ? 'double' : 'bool', site));
        return 'bool';
      }
      case '<':
      case '<=':
      case '>':
      case '>=':
        if (operands.length > 2) refuse('type', 'Comparisons do not chain. Join them with `&`.', operands[2]);
        all('double');
        return 'bool';
      case '+':
      case '-':
      case '*':
      case '/':
      case '^': {
        const type = all('double');
        return operators.includes('/') ? 'double' : type;
      }
    }
  }

  private conditional({ operands }: ast.Conditional, site: Site): Type {
    const results: Type[] = [];
    for (const [at, operand] of operands.entries()) {
      const type = this.typeOf(operand, site);
      if (at % 2 === 0 && at + 1 < operands.length) requireType(type, 'bool', operand);
      else results.push(requireType(type, isNumeric(results[0] ?? type) ? 'double' : 'bool', operand));
    }
    return widest(results);
  }

  private call(node: ast.Call, site: Site): Type {
    const [callee, { operands }] = [renamed(node.callee, site.module), node];
    if (OF_SEVERAL_OBJECTIVES.includes(callee))
      refuse('unsupported', `Several objectives at once (${quote(callee)}) are not supported.`, node);
    const arity = ARITIES.get(callee);
    if (arity === undefined && callee !== 'min' && callee !== 'max')
      refuse('unknown-name', `No function is named ${quote(callee)}.`, node);
    if (arity !== undefined && operands.length !== arity)
      refuse('type', `${quote(callee)} takes ${counted(arity, 'argument')}.`, node);
    const type = widest(operands.map((operand) => this.expect(operand, callee === 'mod' ? 'int' : 'double', site)));
    return callee === 'log' ? 'double' : arity === 1 ? 'int' : type;
  }
}
