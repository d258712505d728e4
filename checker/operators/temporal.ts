// The temporal operators. Whatever spells, negates, expands or words one of them reads this table.
import { AGAIN, type Body, type Expansion } from './expansion.js';

interface Entry {
  /** Its letter in every input language. An operator without one arises only as the dual of another. */
  spelling: string | undefined;
  arity: 1 | 2;
  /** The operator that gives its negation, when applied to the negated operands. */
  dual: string;
  expansion: Expansion;
  /** It in words, where the operands are clauses such as "`p` holds". */
  clause(p: string, q: string): string;
  /** It in words, where the operands are the texts of formulas. */
  phrase(p: string, q: string): string;
}

/** The positions of the operands. */
const [P, Q] = [0, 1];
const and = (operand: number, rest: Body): Body => ({ connective: 'and', operand, rest });
const or = (operand: number, rest: Body): Body => ({ connective: 'or', operand, rest });

export const TEMPORAL = {
  next: {
    spelling: 'X',
    arity: 1,
    dual: 'next',
    expansion: { kind: 'step' },
    clause: (p) => `in the next state ${p}`,
    phrase: (p) => `${p} a step later`,
  },
  eventually: {
    spelling: 'F',
    arity: 1,
    dual: 'always',
    expansion: { kind: 'mu', body: or(P, AGAIN) },
    clause: (p) => `eventually ${p}`,
    phrase: (p) => `${p} at some time`,
  },
  always: {
    spelling: 'G',
    arity: 1,
    dual: 'eventually',
    expansion: { kind: 'nu', body: and(P, AGAIN) },
    clause: (p) => `always ${p}`,
    phrase: (p) => `${p} for ever`,
  },
  until: {
    spelling: 'U',
    arity: 2,
    dual: 'release',
    expansion: { kind: 'mu', body: or(Q, and(P, AGAIN)) },
    clause: (p, q) => `eventually ${q}, and until then ${p}`,
    phrase: (p, q) => `${p} until ${q}`,
  },
  release: {
    spelling: 'R',
    arity: 2,
    dual: 'until',
    expansion: { kind: 'nu', body: and(Q, or(P, AGAIN)) },
    clause: (p, q) => `${q} up to and including a state where ${p}, or else for ever`,
    phrase: (p, q) => `${q} until it holds with ${p}, or for ever`,
  },
  'weak-until': {
    spelling: 'W',
    arity: 2,
    dual: 'strong-release',
    expansion: { kind: 'nu', body: or(Q, and(P, AGAIN)) },
    clause: (p, q) => `${p} until ${q}, or else for ever`,
    phrase: (p, q) => `${p} until ${q}, or for ever`,
  },
  // The literature writes this one as M.
  'strong-release': {
    spelling: undefined,
    arity: 2,
    dual: 'weak-until',
    expansion: { kind: 'mu', body: and(Q, or(P, AGAIN)) },
    clause: (p, q) => `${q} up to and including a state where ${p}`,
    phrase: (p, q) => `${q} until it holds with ${p}`,
  },
} as const satisfies Record<string, Entry>;

type Table = typeof TEMPORAL;

/** Any operator of the table. Negation normal form needs them all. */
export type LtlKind = keyof Table;
/** The operators whose entries have these traits, as in `KindWith<{ arity: 1 }>`. */
export type KindWith<Traits> = { [Kind in LtlKind]: Table[Kind] extends Traits ? Kind : never }[LtlKind];
/** The operators that a formula may be written with. */
export type TemporalKind = KindWith<{ spelling: string }>;
export type TemporalSpelling<Arity = 1 | 2> = Table[TemporalKind & KindWith<{ arity: Arity }>]['spelling'];

const WRITTEN = (Object.keys(TEMPORAL) as LtlKind[]).filter(
  (kind): kind is TemporalKind => TEMPORAL[kind].spelling !== undefined,
);

/** Test this before a switch over the other kinds of a formula, so that the switch need not list the table. */
export function isTemporal<Node extends { kind: string }>(node: Node): node is Extract<Node, { kind: LtlKind }> {
  return Object.hasOwn(TEMPORAL, node.kind);
}

export function temporalSpelt(spelling: TemporalSpelling): TemporalKind {
  return WRITTEN.find((kind) => TEMPORAL[kind].spelling === spelling) as TemporalKind;
}

export function temporalSpellings<Arity extends 1 | 2>(arity: Arity): TemporalSpelling<Arity>[] {
  const entries = WRITTEN.map((kind) => TEMPORAL[kind]).filter((entry) => entry.arity === arity);
  return entries.map(({ spelling }) => spelling as TemporalSpelling<Arity>);
}
