import type { Expansion } from '../operators/expansion.js';
import { isTemporal, type KindWith, type LtlKind, TEMPORAL } from '../operators/temporal.js';

/** The set of atoms that hold at one position of a word. Automata ask only about the atoms that matter to them. */
export type Letter = (atom: number) => boolean;

export type Shape =
  | { readonly kind: 'true' | 'false' }
  | { readonly kind: 'atom'; readonly atom: number; readonly isNegated: boolean }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Ltl[] }
  | { readonly kind: KindWith<{ arity: 1 }>; readonly operand: Ltl }
  | { readonly kind: KindWith<{ arity: 2 }>; readonly left: Ltl; readonly right: Ltl };

/** Where a formula stands, by its syntax, in the hierarchy of Manna and Pnueli ("A hierarchy of temporal properties"). */
export interface Classes {
  /** It has no temporal operator. */
  readonly isCondition: boolean;
  /** It has no F, U or M. */
  readonly isSafety: boolean;
  /** It has no G, W or R. */
  readonly isReachability: boolean;
  /** It has no G, W or R under an F, U or M. */
  readonly isRecurrence: boolean;
  /** It has no F, U or M under a G, W or R. */
  readonly isPersistence: boolean;
  /** It means the same as its own F. */
  readonly isEventual: boolean;
  /** It means the same as its own G. */
  readonly isUniversal: boolean;
}

/** A formula in negation normal form. Within one `LtlBuilder`, equal formulas are the same object. */
export type Ltl = Shape & Classes & { readonly id: number; readonly negation: Ltl };

const DUALS = { true: 'false', false: 'true', and: 'or', or: 'and' } as const;

export function operandsOf(formula: Shape): readonly Ltl[] {
  if ('operands' in formula) return formula.operands;
  if ('operand' in formula) return [formula.operand];
  return 'left' in formula ? [formula.left, formula.right] : [];
}

/** Whether a formula is a constant or an atom. */
export function isLeaf(formula: Ltl): formula is Extract<Ltl, { kind: 'true' | 'false' | 'atom' }> {
  return formula.kind === 'atom' || formula.kind === 'true' || formula.kind === 'false';
}

export function conjunctsOf(formula: Ltl): Ltl[] {
  if (formula.kind === 'and') return [...formula.operands];
  return formula.kind === 'true' ? [] : [formula];
}

/** Whether the operator promises that something will happen: a least fixpoint. */
export function isPromise(formula: Shape): boolean {
  return isTemporal(formula) && expansionOf(formula).kind === 'mu';
}

/** Whether the operator may go on for ever: a greatest fixpoint. */
export function isInvariant(formula: Shape): boolean {
  return isTemporal(formula) && expansionOf(formula).kind === 'nu';
}

export function expansionOf({ kind }: { kind: LtlKind }): Expansion {
  return TEMPORAL[kind].expansion;
}

/** Whether no finite prefix of a word matters to the formula, as with `G F p`. */
export function isLimit(formula: Ltl): boolean {
  return formula.isEventual && formula.isUniversal;
}

/** The value of a formula without temporal operators. */
export function holds(condition: Ltl, letter: Letter, known?: Map<Ltl, boolean>): boolean {
  if (condition.kind === 'atom') return letter(condition.atom) !== condition.isNegated;
  if (!('operands' in condition)) return condition.kind === 'true';
  let value = known?.get(condition);
  if (value !== undefined) return value;
  const decisive = condition.kind === 'or';
  value = !decisive;
  for (const operand of condition.operands) {
    if ('operands' in operand) known ??= new Map();
    if (holds(operand, letter, known) !== decisive) continue;
    value = decisive;
    break;
  }
  known?.set(condition, value);
  return value;
}

/** Makes formulas, each together with its negation, and simplifies them on the way. */
export class LtlBuilder {
  private readonly formulas = new Map<string, Ltl>();
  readonly true = this.intern({ kind: 'true' });
  readonly false = this.true.negation;

  /** How many formulas there are so far. */
  get size(): number {
    return 2 * this.formulas.size;
  }

  constant(value: boolean): Ltl {
    return value ? this.true : this.false;
  }

  atom(atom: number): Ltl {
    return this.intern({ kind: 'atom', atom, isNegated: false });
  }

  and(conjuncts: readonly Ltl[]): Ltl {
    const all = new Set<Ltl>();
    for (const conjunct of conjuncts) {
      if (conjunct === this.false) return conjunct;
      if (conjunct.kind === 'and') for (const operand of conjunct.operands) all.add(operand);
      else if (conjunct !== this.true) all.add(conjunct);
    }
    const operands: Ltl[] = [];
    for (const operand of all) {
      if (all.has(operand.negation)) return this.false;
      const isAbsorbed = operand.kind === 'or' && operand.operands.some((disjunct) => all.has(disjunct));
      if (!isAbsorbed) operands.push(operand);
    }
    if (operands.length <= 1) return operands[0] ?? this.true;
    return this.intern({ kind: 'and', operands: operands.sort((a, b) => a.id - b.id) });
  }

  or(disjuncts: readonly Ltl[]): Ltl {
    return this.and(disjuncts.map((disjunct) => disjunct.negation)).negation;
  }

  implies(left: Ltl, right: Ltl): Ltl {
    return this.or([left.negation, right]);
  }

  iff(left: Ltl, right: Ltl): Ltl {
    return this.or([this.and([left, right]), this.and([left.negation, right.negation])]);
  }

  next(operand: Ltl): Ltl {
    if (isLimit(operand)) return operand;
    // Of two formulas that negate each other, only the one with the even id is interned.
    if (operand.id % 2 === 1) return this.next(operand.negation).negation;
    return this.intern({ kind: 'next', operand });
  }

  eventually(operand: Ltl): Ltl {
    if (operand.isEventual) return operand;
    if (operand.kind === 'until') return this.eventually(operand.right);
    if (operand.kind === 'strong-release') return this.eventually(this.and([operand.left, operand.right]));
    return this.intern({ kind: 'eventually', operand });
  }

  always(operand: Ltl): Ltl {
    return this.eventually(operand.negation).negation;
  }

  until(left: Ltl, right: Ltl): Ltl {
    if (right.isEventual || left === this.false || left === right) return right;
    if (left === this.true || left === right.negation) return this.eventually(right);
    if (right.kind === 'until' && right.left === left) return right;
    return this.intern({ kind: 'until', left, right });
  }

  release(left: Ltl, right: Ltl): Ltl {
    return this.until(left.negation, right.negation).negation;
  }

  weakUntil(left: Ltl, right: Ltl): Ltl {
    if (right === this.true || left === this.false || left === right) return right;
    if (right === this.false) return this.always(left);
    if (left.isUniversal || left === right.negation) return this.or([left, right]);
    return this.intern({ kind: 'weak-until', left, right });
  }

  strongRelease(left: Ltl, right: Ltl): Ltl {
    return this.weakUntil(left.negation, right.negation).negation;
  }

  /** Makes `G F goal`. */
  recurs(goal: Ltl): Ltl {
    return this.always(this.eventually(goal));
  }

  /** A unary operator leaves `second` aside. */
  temporal(kind: LtlKind, first: Ltl, second: Ltl): Ltl {
    switch (kind) {
      case 'next':
      case 'eventually':
      case 'always':
        return this[kind](first);
      case 'until':
      case 'release':
        return this[kind](first, second);
      case 'weak-until':
        return this.weakUntil(first, second);
      case 'strong-release':
        return this.strongRelease(first, second);
    }
  }

  /** The formula's own operator, applied to other operands. */
  withOperands(formula: Ltl, operands: readonly Ltl[]): Ltl {
    if ('operands' in formula) return this[formula.kind](operands);
    return isTemporal(formula) ? this.temporal(formula.kind, operands[0], operands[1]) : formula;
  }

  private intern(shape: Shape): Ltl {
    const key = shape.kind + (shape.kind === 'atom' ? shape.atom : operandsOf(shape).map((operand) => operand.id));
    let formula = this.formulas.get(key);
    if (!formula) this.formulas.set(key, (formula = withNegation(shape, this.size)));
    return formula;
  }
}

function withNegation(shape: Shape, id: number): Ltl {
  const dual = dualOf(shape);
  const formula = Object.assign(shape, classesOf(shape), { id });
  const negation = Object.assign(dual, classesOf(dual), { id: id + 1, negation: formula });
  return Object.assign(formula, { negation }) as Ltl;
}

function dualOf(shape: Shape): Shape {
  if (shape.kind === 'atom') return { ...shape, isNegated: !shape.isNegated };
  if ('operands' in shape) return { kind: DUALS[shape.kind], operands: shape.operands.map((each) => each.negation) };
  if ('operand' in shape) return { kind: TEMPORAL[shape.kind].dual, operand: shape.operand.negation };
  if ('left' in shape)
    return { kind: TEMPORAL[shape.kind].dual, left: shape.left.negation, right: shape.right.negation };
  return { kind: DUALS[shape.kind] };
}

function classesOf(shape: Shape): Classes {
  const operands = operandsOf(shape);
  const all = (name: keyof Classes): boolean => operands.every((operand) => operand[name]);
  const isSafety = !isPromise(shape) && all('isSafety');
  const isReachability = !isInvariant(shape) && all('isReachability');
  return {
    isCondition: !isTemporal(shape) && all('isCondition'),
    isSafety,
    isReachability,
    isRecurrence: isPromise(shape) ? isReachability : all('isRecurrence'),
    isPersistence: isInvariant(shape) ? isSafety : all('isPersistence'),
    isEventual: shape.kind === 'eventually' || (shape.kind !== 'atom' && all('isEventual')),
    isUniversal: shape.kind === 'always' || (shape.kind !== 'atom' && all('isUniversal')),
  };
}
