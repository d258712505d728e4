/**
 * A game without odds on the states `0..size - 1`. The minimiser picks one of the state's choices, and her opponent then
 * picks one of its edges. Every choice has an edge. From a state without choices, no target is reached.
 */
export interface CostGame {
  readonly size: number;
  /** The choices of state `s` are `firstChoice[s]..firstChoice[s + 1]`, the end excluded. */
  readonly firstChoice: Int32Array;
  /** The edges of choice `c` are `firstEdge[c]..firstEdge[c + 1]`, the end excluded. */
  readonly firstEdge: Int32Array;
  readonly targets: Int32Array;
  /** By edge: a whole number that is not negative. */
  readonly costs: Int32Array | Float64Array;
}

export interface LeastCosts {
  /** By state: the least cost up to a target that the minimiser can guarantee, or infinity. */
  readonly value: Float64Array;
  /** By state: the choice that guarantees it, counted over the whole game. A target or a lost state has -1. */
  readonly choice: Int32Array;
  /** By choice: the opponent's dearest edge. */
  readonly reply: Int32Array;
  /** By state: a number that falls along every edge of `choice`, so that play arrives even where edges are free. */
  readonly rank: Int32Array;
}
