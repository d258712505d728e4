import { BddManager, type BddSupervisor, not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import type { Budget } from '../../base/budget.js';
import type { Expression } from '../../model/expression.js';
import type { System } from '../../model/system.js';
import { withWritesInUpdates } from '../../model/writes.js';
import { spaceOfTable } from '../../space/recording-space.js';
import type { StateSpace } from '../../space/state-space.js';
import { type Problem, Refusal } from '../../base/problem.js';
import { admitBits, BitEncoding } from './encoding.js';
import { rulesInBestOrder } from './order-trial.js';
import { type Order, proposeOrders } from './ordering.js';
import { type FaultyStates, faultyStatesOf, problemAmong, refuseFaultyStart, symbolicWarnings } from './problems.js';
import { type SymbolicRules, rulesOfTable } from './rules.js';
import { SymbolicSteps } from './steps.js';
import { findTies } from './ties.js';

/** One step of an operation on diagrams takes this many units of work. */
const WORK_PER_STEP = 160;

/** A system's states and steps as decision diagrams, explored breadth first. Interrupted work can be taken up again. */
export class SymbolicSpace {
  /** This is the `declared` system, with its writes to arrays turned into updates. */
  readonly system: System;
  readonly bdd: BddManager;
  readonly encoding: BitEncoding;
  readonly rules: SymbolicRules;
  readonly steps: SymbolicSteps;
  /** The states first found after so many steps. The last ring is not yet expanded, and is empty once all are found. */
  readonly rings: Bdd[];
  /** All the states found. */
  found: Bdd;
  /** The numbers of states as last counted. Unlike `count`, this can be read in the middle of an operation. */
  readonly counted = { initial: 0, found: 0 };
  /** A model of named states is enumerated too, which finds its problems and its paths. */
  readonly table: StateSpace | undefined;
  private faults: FaultyStates[] | undefined;
  private knownWarnings: Problem[] | undefined;

  /**
   * The owner replaces `budget` for each piece of work. `conditions` only help to choose the first order of the bits.
   */
  constructor(
    readonly declared: System,
    conditions: readonly Expression[],
    public budget: Budget,
  ) {
    const system = (this.system = withWritesInUpdates(declared));
    const { dynamics } = system;
    const supervisor = {
      tick: (steps: number) => this.budget.tick(steps * WORK_PER_STEP),
      admitBytes: (bytes: number) => this.budget.admitBytes(bytes),
    };
    admitBits(system);
    const encodings = encodingsOf(
      system,
      proposeOrders(system, findTies(system, conditions, budget), budget),
      supervisor,
    );
    if (dynamics.kind === 'table') {
      [this.encoding] = encodings;
      this.table = spaceOfTable(system, dynamics);
      this.table.start(budget);
      this.rules = rulesOfTable(this.encoding, dynamics, this.table);
    } else {
      ({ encoding: this.encoding, rules: this.rules } = rulesInBestOrder(encodings, dynamics));
    }
    this.bdd = this.encoding.bdd;
    this.encoding.letBitsMove();
    this.steps = new SymbolicSteps(this.encoding, this.rules);
    this.rings = [this.rules.initial];
    this.found = this.rules.initial;
    this.bdd.holders.add(() => [
      ...Object.values(this.rules).flat(),
      ...this.rings,
      this.found,
      ...(this.faults ?? []).map(({ states }) => states),
    ]);
    refuseFaultyStart(this);
    this.counted.initial = this.counted.found = Number(this.count());
    // Named states count even if they cannot be reached.
    const { table } = this;
    if (table)
      this.found = this.bdd.any(
        Array.from(table.allStates(), (state) => this.encoding.state(table.states.valuation(state))),
      );
  }

  get frontier(): Bdd {
    return this.table ? FALSE : this.rings[this.rings.length - 1];
  }

  get isComplete(): boolean {
    return this.frontier === FALSE;
  }

  /** Whether each grand move has exactly one outcome. */
  get isDeterministic(): boolean {
    return !('choices' in this.system.dynamics && this.system.dynamics.choices);
  }

  count(states: Bdd = this.found): bigint {
    return this.encoding.states.count(states);
  }

  /** The states found that are not in a set. */
  outside(states: Bdd): Bdd {
    return this.bdd.and(this.found, not(states));
  }

  /** Explores until all states are found, or those within `depth` steps of an initial one. */
  explore(depth = Infinity): void {
    const { bdd, budget, rings } = this;
    budget.progress.phase = 'explore';
    for (let nextCount = 0; !this.isComplete && rings.length <= depth;) {
      // Counting takes a pass over the diagram, too much to repeat at each step of a long path.
      if (rings.length >= nextCount) {
        nextCount = rings.length * 1.1;
        const count = this.count();
        this.counted.found = Number(count);
        budget.admitImplicitStates(count);
        const [done, total] = [count - this.count(this.frontier), count].map((states) =>
          Math.min(Number(states), Number.MAX_VALUE),
        );
        Object.assign(budget.progress, { done, total });
      }
      this.faults ??= faultyStatesOf(this);
      const fault = this.faults.find(({ states }) => bdd.meets(this.frontier, states));
      if (fault) throw new Refusal(problemAmong(this, bdd.and(this.frontier, fault.states), fault.describe));
      const ring = bdd.and(this.steps.successors(this.frontier), not(this.found));
      this.found = bdd.or(this.found, ring);
      rings.push(ring);
      if (ring === FALSE) {
        this.counted.found = Number(this.count());
        this.steps.narrowTo(this.found);
      }
      budget.tick(2000);
      bdd.dropTemporaries();
    }
    budget.admitImplicitStates(this.count());
  }

  /** Gives the warnings that the explored part establishes. */
  warnings(): Problem[] {
    if (!this.isComplete) return symbolicWarnings(this);
    return (this.knownWarnings ??= this.table?.warnings() ?? symbolicWarnings(this));
  }
}

/** Each order gets diagrams of its own. */
function* encodingsOf(system: System, orders: Iterable<Order>, supervisor: BddSupervisor): Generator<BitEncoding> {
  for (const order of orders) yield new BitEncoding(new BddManager(supervisor), system, order);
}
