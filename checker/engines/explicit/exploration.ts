import type { Budget } from '../../base/budget.js';
import type { Problem } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { Frames } from '../../frames/frames.js';
import { countGrandMoves } from '../../model/admissible-moves.js';
import { DenseSpace, MAX_DENSE_RANGE } from '../../space/dense-space.js';
import type { System } from '../../model/system.js';
import type { StateSpace } from '../../space/state-space.js';
import { Stepper } from '../../space/stepper.js';
import { spaceOfTable } from '../../space/recording-space.js';
import { VariableSpace } from '../../space/variable-space.js';
import type { TeamSource } from '../../threads/team.js';

/** With fewer steps from a state than this, there is little to gain from sharing lists of steps. */
const MIN_DENSE_DEGREE = threshold('dense', { usual: 4, forced: 0 });
/** The cost of looking up a next state, by its hash or by its packed value. */
const NANOSECONDS_PER_EDGE = { hashed: 50, dense: 30 };
/** A search is expected to take this share of the work for all valuations, since many are not reached. */
const SHARE_LIKELY_SEARCHED = 1 / 5;
const NANOSECONDS_PER_STATE = 200;
/** With more grand moves to a slot than the most, making a table takes longer than all its uses save. */
const SHARED_TABLES = { statesPerShape: 2, slots: 8, grandMovesPerSlot: { least: 1.25, most: 200 } };
const MIN_DENSE_EDGES = threshold('dense', { usual: 50_000, forced: 0 });
const DENSE_EDGES_PER_VALUATION = threshold('dense', { usual: 1 / 8, forced: 0 });

/** A system's state space, as far as it has been explored, and the frames over it. */
export class Exploration {
  frames: Frames;

  constructor(system: System) {
    const { dynamics } = system;
    this.frames = new Frames(
      dynamics.kind === 'table' ? spaceOfTable(system, dynamics) : new VariableSpace(new Stepper(system, dynamics)),
    );
  }

  get space(): StateSpace {
    return this.frames.space;
  }

  /**
   * Whether states share large outcome tables in which many grand moves have one outcome. Enumeration works each such
   * table out once. Diagrams do badly on them, as the agents' moves cannot be taken one by one.
   */
  get sharesOutcomeTables(): boolean {
    const { shapes, expandedCount } = this.space;
    return expandedCount >= SHARED_TABLES.statesPerShape * shapes.size && this.hasTablesWorthSharing;
  }

  /** Whether the outcome tables so far are of that kind. This is known well before states turn out to share them. */
  get hasTablesWorthSharing(): boolean {
    const { shapes, states } = this.space;
    // The tables save little where each next state must still be looked up by its hash.
    if (states.layout.range > MAX_DENSE_RANGE || shapes.size === 0) return false;
    let [grandMoves, slots] = [0, 0];
    for (let shape = 0; shape < shapes.size; shape++) {
      grandMoves += shapes.grandMoveCount(shape);
      slots += shapes.slotCount(shape);
    }
    const { least, most } = SHARED_TABLES.grandMovesPerSlot;
    return slots >= SHARED_TABLES.slots * shapes.size && grandMoves >= least * slots && grandMoves <= most * slots;
  }

  /** The number of grand moves in the state that is being expanded, or was last. */
  get grandMovesAtHand(): number {
    const { space } = this;
    if (!(space instanceof VariableSpace) || space.stepper.lastAdmissibleId < 0) return 0;
    return countGrandMoves(space.stepper.guards.admissible(space.stepper.lastAdmissibleId));
  }

  /** Estimates the nanoseconds until so many states are expanded. */
  workToReach(count: number): number {
    const { space } = this;
    const degree = (space.edgeCount + 1) / (space.expandedCount + 1);
    const isDense = space.states.layout.range <= MAX_DENSE_RANGE && degree >= MIN_DENSE_DEGREE.value;
    const perState = NANOSECONDS_PER_STATE + degree * NANOSECONDS_PER_EDGE[isDense ? 'dense' : 'hashed'];
    return Math.max(0, count - space.expandedCount) * perState;
  }

  /**
   * Gives the warnings that the explored part establishes. That something never happens takes the whole space to tell.
   */
  warnings(): Problem[] {
    const { space } = this;
    if (space.isComplete) return space.warnings();
    return space instanceof VariableSpace ? space.deadEnds() : [];
  }

  /** Explores all reachable states. It may number them afresh, and then replaces `frames` and `space`. */
  complete(budget: Budget, teamFor?: TeamSource): void {
    const { space } = this;
    budget.progress.phase = 'explore';
    space.start(budget);
    budget.admitStates(space.count);
    if (!(space instanceof VariableSpace) || space.isComplete) return;

    // Once the steps are many beside the number of all valuations, it pays to number states by their packed value.
    const { range } = space.states.layout;
    const edgesToSwitch =
      range > MAX_DENSE_RANGE ? Infinity : Math.max(MIN_DENSE_EDGES.value, range * DENSE_EDGES_PER_VALUATION.value);
    space.explore(
      budget,
      () => space.edgeCount >= edgesToSwitch && space.edgeCount >= MIN_DENSE_DEGREE.value * space.expandedCount,
    );
    if (space.isComplete) return;
    const team = teamFor?.(this.workToReach(range) * SHARE_LIKELY_SEARCHED);
    this.frames = new Frames(DenseSpace.explore(space, budget, team));
  }
}
