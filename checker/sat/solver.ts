/** A variable's number, counted from 1, or the negative of that for its negation. */
export type Literal = number;

/** An incremental SAT solver. Equal calls give equal answers on every run. */
export interface SatSolver {
  newVariable(): Literal;
  addClause(literals: readonly Literal[]): void;
  /**
   * Says whether the clauses and the assumptions can all hold. Gives nothing if that takes more than so many conflicts.
   */
  solve(assumptions: readonly Literal[], conflicts: number): boolean | undefined;
  /** Reads the solution just found, which is valid until a clause is added. */
  isTrue(variable: Literal): boolean;
  /** Whether the refutation just found rests on this assumption. */
  isInCore(assumption: Literal): boolean;
  /** Forgets all variables and clauses. */
  clear(): void;
}
