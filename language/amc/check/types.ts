import type { AstNode } from 'langium';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { type Declared, isBare, resolve } from '../names.js';

export type Type = 'bool' | 'int' | ast.Enumeration;

/** What an expression depends on. Each includes those before it. */
export enum Reads {
  Nothing,
  State,
  Moves,
}

/** What may appear at some position. */
export interface CheckContext {
  mayRead: Reads;
  /** The position, as the subject of a sentence: `A guard`. */
  subject: string;
  /** This is present where modalities, fixpoints and fixpoint variables may appear. */
  polarity?: EnclosingNegations;
  /** Only connectives and temporal operators lie between here and a path quantifier. */
  isOnPath?: boolean;
  /** What shuts modalities and fixpoints out, within a property: `a comparison`. */
  barrier?: string;
}

/** How many negations and `<->` lie around a subformula. */
export interface EnclosingNegations {
  negations: number;
  equivalences: number;
}

export const WHOLE_NUMBERS_ONLY = 'Only a weight and the bound of a measure may be other than whole numbers.';

export function constantContext(subject: string): CheckContext {
  return { mayRead: Reads.Nothing, subject };
}

export function behind(barrier: string, context: CheckContext): CheckContext {
  return context.polarity || context.barrier ? { ...context, polarity: undefined, barrier } : context;
}

export function describeType(type: Type): string {
  return type === 'bool' ? 'a boolean' : type === 'int' ? 'a number' : `a value of ${quote(type.name)}`;
}

/** Gives nothing if the domain is neither a range nor the name of a type. */
export function typeOfDomain({ primitive, low, high }: ast.Domain): Type | undefined {
  if (primitive) return primitive;
  if (high) return 'int';
  const named = low?.$type === 'Reference' && isBare(low) ? resolve(low) : undefined;
  return named?.$type === 'Enumeration' ? named : undefined;
}

export function valueNames(type: Exclude<Type, 'int'>): string[] {
  return type === 'bool' ? ['false', 'true'] : type.values.map((value) => value.name);
}

export function showValue(value: number, type: Type | undefined): string {
  if (typeof type === 'object') return type.values[value].name;
  return `${type === 'bool' ? value !== 0 : value}`;
}

const KINDS: Record<Declared['$type'], string> = {
  Constant: 'a constant',
  Enumeration: 'an enum',
  EnumValue: 'an enum value',
  Agent: 'an agent',
  Move: 'a move',
  Variable: 'a variable',
  Definition: 'a `let`',
  NamedCoalition: 'a coalition',
  State: 'a state',
  Binder: 'an index',
  Reference: 'an index',
  Parameter: 'a parameter',
  Fixpoint: 'a fixpoint variable',
  Strategy: 'a strategy',
  Cost: 'a cost',
};

/** A declaration whose name is not for use in expressions, and so clashes only with its own kind. */
export type PropertyOrFairness = ast.Property | ast.Fairness;

export function describeKind(declared: Declared | PropertyOrFairness): string {
  if (declared.$type === 'Fairness') return 'a fairness constraint';
  if (declared.$type === 'Property') return declared.kind === 'value' ? 'a `value`' : 'a property';
  if (declared.$type === 'Agent' && declared.isChance) return 'a `chance`';
  return declared.$type === 'Definition' && declared.kind === 'label' ? 'a label' : KINDS[declared.$type];
}

export function quoteText(node: AstNode): string {
  return quote(node.$cstNode!.text.replace(/\s+/g, ' '));
}
