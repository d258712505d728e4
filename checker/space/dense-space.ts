import { host } from '../base/host.js';
import type { Budget } from '../base/budget.js';
import { add, emptySet, highestBit } from '../base/collections/bit-set.js';
import type { Problem } from '../base/problem.js';
import { COUNTERS, DenseSearch, type ThreadFindings, type SearchBoard, type SearchTeam, TAIL } from './dense-search.js';
import { deadEndWarnings } from './dead-ends.js';
import type { AdmissibleMoves } from '../model/admissible-moves.js';
import type { Shapes } from './shapes.js';
import { StateSpace, UNEXPANDED } from './state-space.js';
import { PackedStates } from './states.js';
import type { Stepper } from './stepper.js';
import type { VariableSpace } from './variable-space.js';

export const MAX_DENSE_RANGE = 2 ** 26;

const interrupted = new WeakMap<VariableSpace, DenseSearch>();

/**
 * A fully explored space whose states are numbered by their packed value, for models that reach a fair share of all
 * valuations. A move then shifts the number by the same amount in most states, so states share their lists of offsets
 * and the steps take next to no memory. Nor do the numbers depend on the order of discovery, so threads can search.
 */
export class DenseSpace extends StateSpace {
  readonly shapes: Shapes;

  constructor(
    readonly stepper: Stepper,
    readonly states: PackedStates,
  ) {
    super(stepper.system);
    this.shapes = stepper.shapes;
  }

  /** Starts again from the initial states of `begun`. After an interruption, a search on one thread goes on. */
  static explore(begun: VariableSpace, budget: Budget, team?: SearchTeam): DenseSpace {
    const { stepper } = begun;
    const initial = begun.states.words.data.slice(0, begun.initial.length);
    const newSearch = (threads: number): DenseSearch =>
      new DenseSearch(stepper, boardFor(stepper.layout.range, initial, threads), 0);
    const search = team ? newSearch(team.size) : (interrupted.get(begun) ?? newSearch(1));
    const { board } = search;
    host.track?.('search', search);
    const helpers = team && budget.unbroken(() => team.search(board, budget, (idle) => search.run(budget, idle)));
    // Only a search on one thread meets a fault at the end of a shortest path, and the same one every time.
    if (team && !helpers) return DenseSpace.explore(begun, budget);
    if (!team) {
      interrupted.set(begun, search);
      search.run(budget, () => {});
    }
    interrupted.delete(begun);

    const space = new DenseSpace(stepper, new PackedStates(stepper.layout, board.found));
    space.initial.append(initial.sort(), 0, initial.length);
    budget.unbroken(() => space.gather(board, [search.findings, ...(helpers ?? [])], budget));
    if (search.faultyState !== undefined) throw stepper.faultIn(space, search.faultyState);
    budget.admitStates(space.count);
    return space;
  }

  start(): void {}

  expand(): void {}

  admissibleIn(state: number): AdmissibleMoves {
    return this.stepper.guards.admissibleIn(this.states, state);
  }

  warnings(): Problem[] {
    return this.stepper.dynamics.choices ? deadEndWarnings(this) : this.stepper.moveUsage.deadMoves();
  }

  private gather(
    { found, listOf, queue, threads }: SearchBoard,
    findings: (ThreadFindings | undefined)[],
    budget: Budget,
  ): void {
    const longest = Math.max(...findings.map((each) => each?.witnesses.length ?? 0));
    const [shapeOfList, startOfList] = [0, 1].map(() => new Int32Array(longest * threads + 1));
    shapeOfList[0] = UNEXPANDED;
    findings.forEach((each, thread) => {
      if (!each) return;
      const { offsets, starts, witnesses } = each;
      const ourShapes = new Map<number, number>();
      witnesses.forEach((witness, id) => {
        // Stepping once for each id of admissible moves also tells `moveUsage` of them.
        const theirs = offsets[starts[id + 1] - 2] * MAX_DENSE_RANGE + offsets[starts[id + 1] - 1];
        if (!ourShapes.has(theirs)) ourShapes.set(theirs, this.stepper.step(Int32Array.of(witness), 0, budget));
        shapeOfList[id * threads + thread + 1] = ourShapes.get(theirs) as number;
        startOfList[id * threads + thread + 1] = this.offsets.length + starts[id];
      });
      if (this.offsets.length === 0) this.offsets.adopt(offsets);
      else this.offsets.append(offsets, 0, offsets.length);
    });

    // The queue and `listOf` are no longer needed, and have just the size for two of the space's lists.
    const [words, firstOffset, shapeOf] = [queue, listOf, new Int32Array(queue.length)];
    for (let word = 0; word < found.length; word++) {
      for (let rest = found[word]; rest !== 0; rest &= rest - 1) {
        const state = (word << 5) | highestBit(rest & -rest);
        const list = listOf[state];
        words[state] = state;
        firstOffset[state] = startOfList[list];
        shapeOf[state] = shapeOfList[list];
        this.states.count++;
        if (list === 0) continue;
        this.expandedCount++;
        this.edgeCount += this.shapes.slotCount(shapeOfList[list]);
      }
    }
    this.states.words.adopt(words);
    this.firstOffset.adopt(firstOffset);
    this.shapeOf.adopt(shapeOf);
  }
}

function boardFor(range: number, initial: Int32Array, threads: number): SearchBoard {
  const Memory = threads > 1 ? SharedArrayBuffer : ArrayBuffer;
  const [found, queue, listOf, counters] = [emptySet(range).length, range, range, COUNTERS].map(
    (length) => new Int32Array(new Memory(length * Int32Array.BYTES_PER_ELEMENT) as ArrayBufferLike),
  );
  for (const state of initial) add(found, state);
  queue.set(initial);
  counters[TAIL] = initial.length;
  return { found, queue, listOf, threads, counters };
}
