import type { ParityAutomaton, Step } from '../../automata/automaton.js';
import { parityAutomaton } from '../../automata/parity-automaton.js';
import type { Budget } from '../../base/budget.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import type { UniformNode } from '../../logic/nodes.js';
import type { StateSpace } from '../../space/state-space.js';
import type { Objective, Demand } from '../../strategies/objective.js';

/** True or false once the play is won or lost, and else the automaton's step. */
export type Ruling = Step | boolean;

/** Reads the states of a play with the goal's automaton, whose own state is the *memory*. It rules on each case once. */
export class GoalMonitor implements Objective {
  private readonly automaton: ParityAutomaton;
  /** A binary tree that branches on each atom in turn. Node `n` has the children `letters[2n]` and `letters[2n + 1]`. */
  private readonly letters = new IntList();
  /** By state, a leaf of that tree, or -1 until the state is read. */
  private readonly letterOf: Int32Array;
  /** By memory and letter. */
  private readonly rulings: Ruling[][] = [];
  /** Where plays can end, a path formula is judged by the endless ones alone, so its fate is never sealed early. */
  private readonly rulesEarly: boolean;

  /** `atoms` are the values of the node's. The coalition has won in an `unfair` state. */
  constructor(
    space: StateSpace,
    private readonly node: UniformNode,
    private readonly atoms: readonly BitSet[],
    private readonly unfair: BitSet | undefined,
    private readonly budget: Budget,
  ) {
    this.automaton = parityAutomaton(node.goal.ltl, node.goal.formula, budget);
    this.letterOf = new Int32Array(space.bound).fill(-1);
    this.letters.pad(2, 0);
    this.rulesEarly = node.isOneOperator || !hasDeadEnds(space);
  }

  get firstStage(): number {
    return this.automaton.initial;
  }

  read(memory: number, state: number): Ruling {
    if (this.unfair && has(this.unfair, state)) return true;
    if (this.letterOf[state] < 0) this.letterOf[state] = this.letterIn(state);
    return ((this.rulings[memory] ??= [])[this.letterOf[state]] ??= this.rule(memory, state));
  }

  demandAt(memory: number, state: number): Demand {
    const ruling = this.read(memory, state);
    if (typeof ruling === 'boolean') return { kind: 'end', isWon: ruling };
    const { coalition } = this.node.goal;
    return { kind: 'step', priority: ruling.priority, coalition, isReply: false, next: ruling.target };
  }

  private letterIn(state: number): number {
    const { letters } = this;
    let node = 0;
    for (const atom of this.atoms) {
      const branch = 2 * node + Number(has(atom, state));
      if (letters.data[branch] === 0) {
        letters.data[branch] = letters.length / 2;
        letters.pad(letters.length + 2, 0);
      }
      node = letters.data[branch];
    }
    return node;
  }

  private rule(memory: number, state: number): Ruling {
    const { automaton, atoms, node } = this;
    this.budget.tick(1000);
    const step = automaton.step(memory, (atom) => has(atoms[node.goal.atoms.indexOf(atom)], state));
    return (this.rulesEarly ? automaton.verdict(step.target) : undefined) ?? step;
  }
}

function hasDeadEnds({ shapes }: StateSpace): boolean {
  for (let shape = 0; shape < shapes.size; shape++) if (shapes.hasDeadEnd(shape)) return true;
  return false;
}
