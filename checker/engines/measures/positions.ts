// The positions of a stochastic game. They are the model's states where the goal is one temporal operator, and else pairs
// of a state and a step of the goal's automaton.
import { cyclicComponents } from '../../automata/components.js';
import type { Budget } from '../../base/budget.js';
import { add, type BitSet, emptySet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import type { AutomatonTable } from '../../logic/automaton-table.js';
import type { Numbering } from './numbering.js';

export interface Positions {
  /** This grows while `next` finds further positions. */
  readonly count: number;
  /** The position in which play starts from a state. */
  startIn(state: number): number;
  next(position: number, state: number): number;
  stateOf(position: number): number;
}

export function plainPositions({ states, indexOf }: Numbering): Positions {
  return {
    count: states.length,
    startIn: (state) => indexOf[state],
    next: (_, state) => indexOf[state],
    stateOf: (position) => states[position],
  };
}

export function positionsWhere(positions: Positions, isMember: (position: number) => boolean): BitSet {
  const set = emptySet(positions.count);
  for (let position = 0; position < positions.count; position++) if (isMember(position)) add(set, position);
  return set;
}

export class Product implements Positions {
  /** Each pair is a state and an index into the table's `options`. */
  private readonly pairs = new SequenceTable();
  private readonly starts: Int32Array;
  private readonly draft = new Int32Array(2);

  constructor(
    readonly table: AutomatonTable,
    /** By state, the index of its letter. */
    private readonly letterOf: Int32Array,
    private readonly numbering: Numbering,
  ) {
    this.starts = numbering.states.map((state) => this.reading(0, state));
  }

  get count(): number {
    return this.pairs.size;
  }

  startIn(state: number): number {
    return this.starts[this.numbering.indexOf[state]];
  }

  next(position: number, state: number): number {
    return this.reading(this.memoryOf(position), state);
  }

  stateOf(position: number): number {
    return this.pairs.items.data[2 * position];
  }

  optionOf(position: number): number {
    return this.pairs.items.data[2 * position + 1];
  }

  /** The automaton's state once it has read the position's letter. */
  memoryOf(position: number): number {
    return this.table.options[this.optionOf(position)][0].target;
  }

  priorityOf(position: number): number {
    return this.table.options[this.optionOf(position)][0].priority;
  }

  /** The positions from which every way on is accepted, or every way on is rejected. */
  settled(isAccepted: boolean, budget: Budget): BitSet {
    const { rows, options } = this.table;
    const arcs = rows.flatMap((row, source) => [...new Set(row)].map((option) => ({ source, ...options[option][0] })));
    const open = new IntList();
    const isOpen = emptySet(rows.length);
    const note = (state: number): void => {
      if (!has(isOpen, state)) open.push(state);
      add(isOpen, state);
    };
    // The other outcome stays open wherever a cycle can be reached whose highest priority gives it.
    for (const highest of new Set(arcs.map(({ priority }) => priority))) {
      if ((highest % 2 === 0) === isAccepted) continue;
      budget.tick(200 * arcs.length);
      for (const arc of cyclicComponents(arcs.filter(({ priority }) => priority <= highest)).flat())
        if (arc.priority === highest) note(arc.source);
    }
    const sources = rows.map((): number[] => []);
    for (const { source, target } of arcs) sources[target].push(source);
    for (let head = 0; head < open.length; head++) sources[open.data[head]].forEach(note);
    return positionsWhere(this, (position) => !has(isOpen, this.memoryOf(position)));
  }

  private reading(memory: number, state: number): number {
    this.draft[0] = state;
    this.draft[1] = this.table.rows[memory][this.letterOf[state]];
    return this.pairs.intern(this.draft);
  }
}
