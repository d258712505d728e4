// The values of the constants, and the numbering and ranges of the variables and actions.
import type { Bounds } from '../../../checker/model/bounds.js';
import { MAX_INTEGER, MIN_INTEGER } from '../../../checker/model/expression.js';
import { Origins, spanOf } from '../../common/origins.js';
import { type Problems, refuse, SourceError } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type { TextLimits } from '../../limits.js';
import type * as ast from '../generated/ast.js';
import { fullName, isKind, type Meaning, type LcgsNames, scopeOf } from '../names.js';
import { Resolver } from '../resolver.js';
import { LcgsExpressionLowering, type LcgsNumbering } from './expressions.js';

/** This stands in for a range with an error, so that the variable's uses can still be checked. */
const ANY_VALUE: Bounds = { low: MIN_INTEGER, high: MAX_INTEGER };

export class LcgsLayout implements LcgsNumbering {
  readonly resolver: Resolver;
  readonly variables: Meaning<ast.Variable>[];
  /** The actions of each player. */
  readonly actions: Meaning<ast.Action>[][];
  readonly initialValues = new Map<Meaning, number>();
  /** This lowers what is evaluated or checked but is no part of the model. */
  readonly scratch = new LcgsExpressionLowering(this, new Origins());
  /** Whether a declaration had an error. */
  isBroken = false;
  private readonly indexes: Map<Meaning, number>;
  private readonly ranges = new Map<Meaning, Bounds>();
  /** A use of a constant with an error runs into that same error, which is thus reported once. */
  private readonly values = new Map<ast.Constant, number | SourceError>();

  constructor(
    readonly names: LcgsNames,
    overrides: ReadonlyMap<string, number>,
    readonly limits: TextLimits,
    private readonly problems: Problems,
  ) {
    this.resolver = new Resolver(names);
    const all = names.all();
    this.variables = all.filter(isKind('Variable'));
    this.actions = [...names.instances.values()].map(({ members }) => [...members.values()].filter(isKind('Action')));
    const lists: Meaning[][] = [this.variables, ...this.actions];
    this.indexes = new Map(lists.flatMap((list) => list.map((meaning, index) => [meaning, index] as const)));
    for (const constant of all.filter(isKind('Constant'))) {
      const error = this.attempt(constant, () => {
        const value = overrides.get(constant.name) ?? this.scratch.constant(constant.declaration.value, {});
        this.values.set(constant.declaration, value);
      });
      if (error) this.values.set(constant.declaration, error);
    }
    for (const variable of this.variables) this.attempt(variable, () => this.measure(variable));
  }

  /** Gives the index among the variables, or among the player's actions. */
  indexOf(meaning: Meaning): number {
    return this.indexes.get(meaning)!;
  }

  rangeOf(variable: Meaning): Bounds {
    return this.ranges.get(variable) ?? ANY_VALUE;
  }

  valueOf(constant: ast.Constant, use: ast.Reference): number {
    const value = this.values.get(constant);
    if (value instanceof SourceError) throw value;
    if (value !== undefined) return value;
    const { offset, end } = constant.$cstNode!;
    const at = use.$cstNode!.offset;
    if (offset <= at && at < end) refuse('cycle', `${quote(constant.name)} is defined in terms of itself.`, use);
    return refuse('unknown-name', `A constant can use only those above it, and ${quote(constant.name)} is below.`, use);
  }

  /** Works on one declaration. Reports and gives its error, which names the player if it lies in a template. */
  attempt({ owner }: Meaning, work: () => void): SourceError | undefined {
    try {
      work();
      return undefined;
    } catch (thrown) {
      // Past a limit, every further declaration would be too.
      if (!(thrown instanceof SourceError) || thrown.code === 'limit') throw thrown;
      const message = owner ? `For player ${quote(owner.player.name)}: ${thrown.message}` : thrown.message;
      this.problems.error(thrown.code, message, thrown.span, thrown.repair);
      this.isBroken = true;
      return thrown;
    }
  }

  private measure(variable: Meaning<ast.Variable>): void {
    const { declaration, owner } = variable;
    const scope = scopeOf(owner);
    const name = quote(fullName(variable));
    const [low, high] = [declaration.low, declaration.high].map((bound) => this.scratch.constant(bound, scope));
    if (low > high) {
      const message = `${name} can have no value, since ${low}..${high} is empty.`;
      throw new SourceError('out-of-range', message, spanOf(declaration.low, declaration.high));
    }
    this.ranges.set(variable, { low, high });
    const { initial } = declaration;
    const value = this.scratch.constant(initial, scope);
    if (value < low || value > high) {
      const given = initial.$type === 'Reference' && !initial.owner && owner?.relabellings.get(initial.target.$refText);
      refuse(
        'out-of-range',
        `${name} starts at ${value}, outside its range ${low}..${high}.`,
        given ? given.value : initial,
      );
    }
    this.initialValues.set(variable, value);
  }
}
