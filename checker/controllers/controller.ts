// A strategy in a form that runs without its model. It is plain data, and as JSON it is the `mealy` export, which
// `schemas/controller.schema.json` describes. This file imports nothing, so that the library can publish its types.

export interface Controller {
  /** The name of the property that it wins, or of the value that it attains. */
  property: string;
  /** A coalition that sees everything has one machine. Under hidden information, each member has its own. */
  machines: Machine[];
}

/** An enum's value is its name. */
export type Value = boolean | number | string;

/**
 * A Mealy machine, which starts in memory 0. In each state of a play it reads its inputs, goes on to the memory that
 * `updates` gives, and plays by the rules of that new memory.
 */
export interface Machine {
  agents: string[];
  inputs: Input[];
  /** The model's labels and `let`s that conditions mention. They read only the inputs. */
  definitions: Definition[];
  memories: MachineMemory[];
  /** A machine that attains a number may have to draw its moves at random. It then has these, and its memories `draws`. */
  mixes?: Mix[];
  /**
   * The nodes of a decision diagram, which reads the inputs in their order. Each node has the branches for one input,
   * and node 0 is the end. Play can reach just those inputs for which there is always a branch.
   */
  reachable: Branch[][];
}

export type Input = {
  name: string;
  /** It is no variable of the model, but says whether the last step met the fairness constraint of that name. */
  recordsFairness?: true;
} & ({ type: 'bool' } | { type: 'int'; low: number; high: number } | { type: 'enum'; values: string[] });

export interface Definition {
  name: string;
  value: Formula;
}

export interface MachineMemory {
  /** What holds of the play so far, as in `still owes: F done`. It is for display only. */
  description: string;
  /** The node of `Machine.reachable` for the inputs that can come next. */
  reachable: number;
  updates: Rule<number>[];
  /** A memory that play never comes back to has none. The move is `null` where the agent has no move at all. */
  plays: { agent: string; rules: Rule<string | null>[] }[];
  /** These stand in for `plays`, and give an index into the machine's `mixes`. */
  draws?: Rule<number>[];
}

/** Joint moves, each with the probability of playing it. */
export type Mix = { odds: number; moves: Record<string, string> }[];

export interface Branch {
  values: Value[];
  next: number;
}

/** The first rule of a list whose condition holds decides. The last one's is `true`. */
export type Rule<Outcome> = {
  when: Formula;
  /** The condition as the model's file would have it. */
  text: string;
} & ({ gives: Outcome } | { rules: Rule<Outcome>[] });

export type Formula = Value | { input: string } | { definition: string } | { operator: Operator; operands: Formula[] };

/**
 * `div` rounds down, and `mod` has the sign of the divisor. `select` gives the operand that its first one counts to, from
 * 0 among the others. `position` is its inverse: it says where its first operand stands among the others.
 */
export type Operator =
  | ('not' | 'and' | 'or' | 'if' | 'select' | 'position')
  | ('==' | '!=' | '<' | '<=' | '>' | '>=')
  | ('+' | '-' | '*' | 'div' | 'mod' | 'min' | 'max' | 'abs');

export function needsMemory({ machines }: Controller): boolean {
  return machines.some(({ memories }) => memories.length > 1);
}
