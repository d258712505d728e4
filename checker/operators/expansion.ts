// How a temporal operator is defined from the next step and fixpoints. The types are plain data, so that each reader can
// build from them what it needs: closure nodes, text, an automaton's steps, or sets of states.

/** The operator's own formula, one step later: the fixpoint's variable under a modality. */
export const AGAIN = 'again';

/** The body of a fixpoint. It joins one operand after another to the `rest`, as `q | (p & AGAIN)` does. */
export type Body = typeof AGAIN | { connective: 'and' | 'or'; operand: number; rest: Body };

/** A `step` leads to its one operand. The others are a least and a greatest fixpoint. */
export type Expansion = { kind: 'step' } | { kind: 'mu' | 'nu'; body: Body };

/** Makes the formulas of the fixpoint logic, in whatever form the caller keeps them. */
export interface FixpointLogic<Term> {
  and(...operands: Term[]): Term;
  or(...operands: Term[]): Term;
  /** The modality of the quantifier that the operator stands under. */
  next(operand: Term): Term;
  mu(body: (variable: Term) => Term): Term;
  nu(body: (variable: Term) => Term): Term;
}

/** Writes an operator out as a formula of the fixpoint logic. */
export function expand<Term>(expansion: Expansion, operands: readonly Term[], logic: FixpointLogic<Term>): Term {
  const write = (body: Body, variable: Term): Term =>
    body === AGAIN ? logic.next(variable) : logic[body.connective](operands[body.operand], write(body.rest, variable));
  switch (expansion.kind) {
    case 'step':
      return logic.next(operands[0]);
    case 'mu':
    case 'nu':
      return logic[expansion.kind]((variable) => write(expansion.body, variable));
  }
}

/** Gives a value to what a formula asks of the present position of a path, and to what it leaves to the next. */
export interface Unrolling<Operand, Value> {
  /** The `operand` is asked now. If it decides the connective, `rest` need not be called. */
  join(connective: 'and' | 'or', operand: Operand, rest: () => Value): Value;
  /** The `operand` is asked at the next position. */
  next(operand: Operand): Value;
  /** The whole formula is asked at the next position. */
  again(): Value;
}

/** Applies the operator's law once, as in `F p = p | X F p`. */
export function unroll<Operand, Value>(
  expansion: Expansion,
  operands: readonly Operand[],
  unrolling: Unrolling<Operand, Value>,
): Value {
  const valueOf = (body: Body): Value =>
    body === AGAIN
      ? unrolling.again()
      : unrolling.join(body.connective, operands[body.operand], () => valueOf(body.rest));
  switch (expansion.kind) {
    case 'step':
      return unrolling.next(operands[0]);
    case 'mu':
    case 'nu':
      return valueOf(expansion.body);
  }
}

/** A fixpoint as an until: all of `hold` must hold until all the parts of one of the `goals` do. */
export interface Until<Operand> {
  hold: Operand[];
  /** The first part of each is the operand that ends the waiting. */
  goals: Operand[][];
}

/** For example, `p R q` holds `q` until `p & q`, and `G p` has no goal. */
export function asUntil<Operand>(body: Body, operands: readonly Operand[]): Until<Operand> {
  const until: Until<Operand> = { hold: [], goals: [] };
  for (let part = body; part !== AGAIN; part = part.rest) {
    if (part.connective === 'and') until.hold.push(operands[part.operand]);
    else until.goals.push([operands[part.operand], ...until.hold]);
  }
  return until;
}
