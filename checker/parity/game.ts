/** Even (0) wins a play if the highest priority seen infinitely often is even; Odd (1) wins otherwise. */
export type Player = 0 | 1;
export const EVEN = 0;
export const ODD = 1;

/** A max-parity game on the nodes `0..owner.length - 1`. Every node has a successor; edges may repeat. */
export interface ParityGame {
  owner: Uint8Array;
  priority: Int32Array;
  /** The successors of node `n` are `successors[firstSuccessor[n]..firstSuccessor[n + 1]]`, the end excluded. */
  firstSuccessor: Int32Array;
  successors: Int32Array;
}

export interface ParitySolution {
  winner: Uint8Array;
  /** For each node whose owner wins it, the successor to move to. The other nodes have -1. */
  strategy: Int32Array;
}

/** A solver calls `tick` now and then with the work done since the last call, and lets whatever it throws pass. */
export type ParitySolver = (game: ParityGame, tick?: (work: number) => void) => ParitySolution;

/** A solver at work on one game. It can be left after any step, and taken up again with nothing lost. */
export interface Solving {
  /** Does some work, and gives the solution if that completes it. */
  step(): ParitySolution | undefined;
}

export function finish(solving: Solving): ParitySolution {
  for (;;) {
    const solution = solving.step();
    if (solution) return solution;
  }
}
