import { type BitSet, countBits, countMembers, emptySet, fullSet } from '../collections/bit-set.js';
import type { Block } from '../logic/blocks.js';
import { isModal, type NodeId } from '../logic/closure.js';
import { OneStep } from './one-step.js';
import type { Task } from './solver.js';
import { Worklist } from './worklist.js';

interface Equation {
  value: BitSet;
  operands: BitSet[];
  isConjunction: boolean;
  step: OneStep | undefined;
  /** Whether a modality in the block reads it, so that a change concerns the state's predecessors. */
  isWatched: boolean;
  isHead: boolean;
}

/**
 * Moves the values of a block one way, up for `mu` and down for `nu`, until they are stable. It works on 32 states at a
 * time. It sweeps while much changes, which needs no predecessors, and then follows the changes with a worklist.
 */
export class Propagation {
  private readonly modal: Equation[];
  private readonly local: Equation[];
  /** All ones if values fall: a bit that differs from this has moved, and is final. */
  private readonly start: number;
  private readonly allStates: BitSet;
  private headsMoved = false;
  /** Evaluations of a modality in a state. */
  private steps = 0;

  constructor(
    private readonly task: Task,
    block: Block,
    valueOf: (id: NodeId) => BitSet,
  ) {
    const { nodes } = task.closure;
    const watched = new Set(block.nodes.filter((id) => isModal(nodes[id])).map((id) => nodes[id].operands[0]));
    const heads = new Set(block.heads);
    const equations = block.nodes.map((id): Equation => {
      const node = nodes[id];
      const operands = node.operands.map(valueOf);
      const step = isModal(node) ? new OneStep(task, node, operands[0]) : undefined;
      const isConjunction = node.kind === 'and';
      return { value: valueOf(id), operands, isConjunction, step, isWatched: watched.has(id), isHead: heads.has(id) };
    });
    this.modal = equations.filter(({ step }) => step);
    this.local = equations.filter(({ step }) => !step);
    this.start = block.kind === 'nu' ? -1 : 0;
    this.allStates = fullSet(task.frame.space.size);
  }

  /** Returns whether any head moved. */
  run(): boolean {
    const { space } = this.task.frame;
    const changed = emptySet(space.size);
    this.headsMoved = false;
    for (let word = 0; word < changed.length; word++) this.settleLocally(word);
    for (;;) {
      this.steps = 0;
      // States are numbered breadth first, and values flow against the steps.
      for (let word = changed.length - 1; word >= 0; word--) changed[word] = this.visit(word, -1);
      const changes = countMembers(changed);
      if (changes === 0) break;
      const worklist = Worklist.ifCheaperThanSweep(space, changes, this.steps / this.modal.length, this.task.budget);
      if (!worklist) continue;
      changed.forEach((states, word) => worklist.addPredecessors(word, states));
      worklist.drain((word, states) => worklist.addPredecessors(word, this.visit(word, states)));
      break;
    }
    return this.headsMoved;
  }

  /** Takes another look at some states of a word. Returns those in which a watched value moved. */
  private visit(word: number, states: number): number {
    const { start } = this;
    let [anyMoved, watchedMoved] = [0, 0];
    for (const equation of this.modal) {
      const open = ~(equation.value[word] ^ start) & states & this.allStates[word];
      if (open === 0) continue;
      this.steps += countBits(open);
      const moved = ((equation.step as OneStep).holdsAmong(word, open) ^ start) & open;
      anyMoved |= moved;
      watchedMoved |= this.move(equation, word, moved);
    }
    return anyMoved === 0 ? 0 : watchedMoved | this.settleLocally(word);
  }

  private settleLocally(word: number): number {
    const { start } = this;
    let watchedMoved = 0;
    for (let anyMoved = -1; anyMoved !== 0;) {
      anyMoved = 0;
      for (const equation of this.local) {
        const { operands, isConjunction } = equation;
        let holds = isConjunction ? -1 : 0;
        for (const operand of operands) holds = isConjunction ? holds & operand[word] : holds | operand[word];
        const moved = (holds ^ start) & ~(equation.value[word] ^ start) & this.allStates[word];
        anyMoved |= moved;
        watchedMoved |= this.move(equation, word, moved);
      }
      this.task.budget.tick(4 * this.local.length);
    }
    return watchedMoved;
  }

  private move(equation: Equation, word: number, states: number): number {
    if (states === 0) return 0;
    equation.value[word] ^= states;
    this.headsMoved ||= equation.isHead;
    return equation.isWatched ? states : 0;
  }
}
