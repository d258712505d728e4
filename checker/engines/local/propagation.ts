import type { BitSet } from '../../base/collections/bit-set.js';
import { threshold } from '../../base/thresholds.js';
import type { Block } from '../../logic/blocks.js';
import { isModal, isOpaque, type NodeId } from '../../logic/nodes.js';
import { Flow } from './flow.js';
import { KnowledgeStep } from './knowledge-step.js';
import { OneStep } from './one-step.js';
import type { Alphabet, Alphabets } from '../common/alphabet.js';
import type { Task } from '../common/solver.js';
import { Worklist } from './worklist.js';
import { IntList } from '../../base/collections/int-list.js';
import { Marks } from '../../base/collections/marks.js';

/** The first sweep has to look at every state, and the second often finds all settled. */
const SWEEPS = threshold('worklist', { usual: 2, forced: 1 });
/** A round that changes more than this share of the words is followed by one over all of them. */
const BROAD_SHARE = threshold('worklist', { usual: 1 / 8, forced: Infinity });

/** For a propagation whose order matters, since a strategy will be read off it. */
export interface Tracing {
  /** The states in which the node is known to move in the end. No others are looked at. */
  movableIn(node: NodeId): BitSet;
  moved(node: NodeId, word: number, states: number): void;
}

interface Equation {
  node: NodeId;
  value: BitSet;
  movable: BitSet;
  operands: BitSet[];
  isConjunction: boolean;
  step: OneStep | undefined;
  reading: { alphabet: Alphabet; branches: Int32Array } | undefined;
  /** Whether a modality in the block reads this value, so that a change concerns the state's predecessors. */
  isWatched: boolean;
  isHead: boolean;
  /** The knowledge operators in the block that read this value. */
  observers: KnowledgeStep[];
}

/**
 * Moves the values of a block one way, up for `mu` and down for `nu`, until they are stable. It works on 32 states at a
 * time. After its first sweeps, which need no predecessors, it follows the changes with a worklist.
 */
export class Propagation {
  private readonly modal: Equation[];
  private readonly local: Equation[];
  /**
   * The word that values start from: all ones if they fall, and else 0. A bit that differs from it has moved, and is
   * final.
   */
  private readonly start: number;
  private readonly knowledge: KnowledgeStep[] = [];
  /** Words in which a knowledge operator has changed since they were last settled. */
  private readonly touched = new Set<number>();
  private headsMoved = false;

  constructor(
    private readonly task: Task,
    block: Block,
    valueOf: (id: NodeId) => BitSet,
    alphabets: Alphabets,
    private readonly tracing?: Tracing,
  ) {
    const { nodes } = task.closure;
    const watched = new Set(block.nodes.filter((id) => isModal(nodes[id])).map((id) => nodes[id].operands[0]));
    const heads = new Set(block.heads);
    const observers = new Map(block.nodes.map((id) => [id, [] as KnowledgeStep[]]));
    const equations = block.nodes.map((id): Equation => {
      const node = nodes[id];
      const operands = node.operands.map(valueOf);
      const equation: Equation = {
        node: id,
        value: valueOf(id),
        movable: tracing?.movableIn(id) ?? task.frame.space.members,
        operands,
        isConjunction: false,
        step: undefined,
        reading: undefined,
        isWatched: watched.has(id),
        isHead: heads.has(id),
        observers: observers.get(id) as KnowledgeStep[],
      };
      if (node.kind === 'condition' || isOpaque(node)) throw new Error(`A ${node.kind} node must be given its value`);
      switch (node.kind) {
        case 'or':
        case 'mu':
        case 'nu':
        case 'quantifier':
          return equation;
        case 'and':
          equation.isConjunction = true;
          return equation;
        case 'enforce':
        case 'allow':
          equation.step = new OneStep(task, node, operands[0]);
          return equation;
        case 'read':
          equation.reading = { alphabet: alphabets.get(node.quantifier) as Alphabet, branches: node.branches };
          return equation;
        case 'knows':
        case 'considers': {
          const knowledge = new KnowledgeStep(task, node, operands[0], block.kind !== 'nu', this.touched);
          this.knowledge.push(knowledge);
          observers.get(node.operands[0])?.push(knowledge);
          equation.operands = [knowledge.image];
          return equation;
        }
      }
    });
    this.modal = equations.filter(({ step }) => step);
    this.local = equations.filter(({ step }) => !step);
    this.start = block.kind === 'nu' ? -1 : 0;
  }

  /** Returns whether any head, which is one of the block's outermost fixpoints, has moved. */
  run(): boolean {
    const flow = this.begin();
    let changed: number[] = [];
    for (let sweep = 0; sweep < SWEEPS.value && (sweep === 0 || changed.length > 0); sweep++) {
      changed = [];
      for (let rank = flow.words - 1; rank >= 0; rank--)
        if (this.settle(flow.rank(rank))) changed.push(flow.rank(rank));
    }
    const worklist = new Worklist(flow, this.task.budget);
    for (const word of changed) worklist.addPredecessors(word);
    do {
      for (const word of this.touched) {
        this.touched.delete(word);
        if (this.settleLocally(word) === 0) continue;
        this.settle(word);
        worklist.addPredecessors(word);
      }
      worklist.drain((word) => this.settle(word) && worklist.addPredecessors(word));
    } while (this.touched.size > 0);
    return this.headsMoved;
  }

  /** As `run`, but breadth first: each round takes one step from what the round before has settled. */
  runInRounds(): boolean {
    const { budget } = this.task;
    const flow = this.begin();
    const [allWords, found, seen] = [new Int32Array(flow.words).map((_, word) => word), new IntList(), new Marks()];
    for (let words = allWords; words.length > 0;) {
      found.length = 0;
      this.modal.forEach((equation, index) => {
        for (const word of words) {
          const moved = this.stepped(equation, word);
          if (moved !== 0) for (const part of [index, word, moved]) found.push(part);
        }
        budget.tick(2 * words.length);
      });
      for (let at = 0; at < found.length; at += 3) {
        this.move(this.modal[found.data[at]], found.data[at + 1], found.data[at + 2]);
        this.touched.add(found.data[at + 1]);
      }
      const changed = this.settleTouched();
      // Finding the predecessors takes a pass over all steps, which a few broad rounds would not repay.
      if (changed.length > flow.words * BROAD_SHARE.value) {
        words = allWords;
        continue;
      }
      const next: number[] = [];
      seen.reset(flow.words);
      for (const word of changed) {
        const { first, sources } = flow.predecessors(budget);
        for (const source of [word, ...sources.subarray(first[word], first[word + 1])])
          if (seen.add(source)) next.push(source);
      }
      words = Int32Array.from(next);
    }
    return this.headsMoved;
  }

  /** Settles all that takes no step. */
  private begin(): Flow {
    const flow = Flow.of(this.task.frame.space);
    this.headsMoved = false;
    for (const knowledge of this.knowledge) {
      knowledge.restart();
      this.task.budget.tick(20 * this.task.frame.space.count);
    }
    for (let word = 0; word < flow.words; word++) this.settleLocally(word);
    if (this.tracing) this.settleTouched();
    return flow;
  }

  /** Returns the words that it has settled. */
  private settleTouched(): number[] {
    const words: number[] = [];
    for (const word of this.touched) {
      this.touched.delete(word);
      this.settleLocally(word);
      words.push(word);
    }
    return words;
  }

  /** Makes one word stable, given the others. Returns whether a watched value moved. */
  private settle(word: number): boolean {
    let hasMoved = false;
    while (this.takeStep(word) !== 0) hasMoved = true;
    return hasMoved;
  }

  /** Returns the states in which a watched value moved. */
  private takeStep(word: number): number {
    let anyMoved = 0;
    let watchedMoved = 0;
    for (const equation of this.modal) {
      const moved = this.stepped(equation, word);
      anyMoved |= moved;
      watchedMoved |= this.move(equation, word, moved);
    }
    return anyMoved === 0 ? 0 : watchedMoved | this.settleLocally(word);
  }

  /** The states of a word in which a modality is due to move. */
  private stepped({ value, movable, step }: Equation, word: number): number {
    const open = ~(value[word] ^ this.start) & movable[word];
    return open === 0 ? 0 : ((step as OneStep).holdsAmong(word, open) ^ this.start) & open;
  }

  private settleLocally(word: number): number {
    const { start } = this;
    let watchedMoved = 0;
    for (let anyMoved = -1; anyMoved !== 0;) {
      anyMoved = 0;
      for (const equation of this.local) {
        const { operands, isConjunction, reading } = equation;
        const open = ~(equation.value[word] ^ start) & equation.movable[word];
        if (open === 0) continue;
        let holds = isConjunction ? -1 : 0;
        if (reading) holds = reading.alphabet.holdsAmong(reading.branches, operands, word, open);
        else for (const operand of operands) holds = isConjunction ? holds & operand[word] : holds | operand[word];
        const moved = (holds ^ start) & open;
        anyMoved |= moved;
        watchedMoved |= this.move(equation, word, moved);
      }
      this.task.budget.tick(15 * this.local.length);
    }
    return watchedMoved;
  }

  private move(equation: Equation, word: number, states: number): number {
    if (states === 0) return 0;
    equation.value[word] ^= states;
    this.tracing?.moved(equation.node, word, states);
    for (const observer of equation.observers) observer.operandMoved(word, states);
    this.headsMoved ||= equation.isHead;
    return equation.isWatched ? states : 0;
  }
}
