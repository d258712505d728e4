import { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { Refusal } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import { Branching } from './branching.js';
import { compileUpdates } from '../compile/updates.js';
import type { Effects } from '../compile/effects.js';
import { NO_FAILURE } from '../compile/predicates.js';
import { faultOfGrandMove, faultOfGuards, type StateProblem, stuckAgent } from '../model/faults.js';
import { FAULTY, Guards, MoveUsage } from './guards.js';
import { StateLayout } from '../compile/layout.js';
import {
  admitGrandMoves,
  countGrandMoves,
  forEachGrandMove,
  grandMoveAt,
  type AdmissibleMoves,
} from '../model/admissible-moves.js';
import type { System, UpdateDynamics } from '../model/system.js';
import { errorInState } from './paths.js';
import { Shapes } from './shapes.js';
import type { StateSpace } from './state-space.js';
import type { CompiledUpdates } from '../compile/compiled-updates.js';

const UNKNOWN = -1;
/**
 * This many integers of effects are kept. A model with nearly as many sets of admissible moves as states would gain
 * nothing from more.
 */
const MAX_KEPT_EFFECTS = threshold('forgetsEffects', { usual: 2 ** 24, forced: 0 });

/**
 * Finds the steps from a packed state of a model with variables. A grand move's *effect* is all that the updates
 * compute from moves alone. The state's *shape*, its outcome table, has an outcome for each distinct effect.
 */
export class Stepper {
  readonly layout: StateLayout;
  readonly guards: Guards;
  readonly shapes: Shapes;
  readonly moveUsage: MoveUsage;
  /** The `data` of this list holds the packed successors from the last step, by slot, with room for two more words. */
  readonly successors = new IntList();
  /** The id of the admissible moves in the last step. */
  lastAdmissibleId = UNKNOWN;
  private lastFailedEffect = NO_FAILURE;
  /** The updates are compiled at the first step, since only a step has a budget. */
  private updates: CompiledUpdates | undefined;
  private readonly notes = new IntList();
  private readonly branching: Branching;
  /** These two lists are indexed by the id of the admissible moves. */
  private readonly shapeById = new IntList();
  private readonly firstEffectById = new IntList();
  private readonly effects = new IntList();
  /** The table that is being filled in, the id of its admissible moves, and its effects so far. */
  private readonly table = new IntList();
  private tabulating = UNKNOWN;
  private readonly distinctEffects = new SequenceTable();

  constructor(
    readonly system: System,
    readonly dynamics: UpdateDynamics,
  ) {
    this.layout = new StateLayout(system.variables);
    this.guards = new Guards(system, this.layout);
    this.shapes = new Shapes(system.agents.length);
    this.moveUsage = new MoveUsage(system);
    this.branching = new Branching(this.layout.width);
  }

  /** Returns the shape of the state packed at `words[at]`, or `FAULTY`. */
  step(words: Int32Array, at: number, budget: Budget): number {
    const updates = this.updates ?? this.compile(budget);
    const admissible = (this.lastAdmissibleId = this.guards.admissibleId(words, at));
    if (admissible === FAULTY) return FAULTY;
    const isKnown = admissible < this.shapeById.length && this.shapeById.data[admissible] !== UNKNOWN;
    if (!isKnown && !this.tabulate(admissible, updates.effects, budget)) return FAULTY;
    const shape = this.shapeById.data[admissible];
    const count = this.shapes.slotCount(shape);
    budget.tick((count + 1) * updates.cost + this.guards.work);
    this.successors.reserve(count * this.layout.width + 2);
    const firstEffect = this.firstEffectById.data[admissible];
    const { notes, successors, branching } = this;
    notes.length = 0;
    this.lastFailedEffect = updates.successors(
      words,
      at,
      this.effects.data,
      firstEffect,
      count,
      successors.data,
      notes,
      budget,
    );
    if (this.lastFailedEffect !== NO_FAILURE) return FAULTY;
    if (notes.length === 0) return shape;
    branching.apply(successors, count, notes, budget);
    return this.shapes.addBranching(shape, branching.firstSlots, branching.faults);
  }

  /** Says what is wrong in a state whose step is `FAULTY`. */
  faultIn(space: StateSpace, state: number): Refusal {
    const { system, dynamics, layout } = this;
    const valuation = space.states.valuation(state);
    const refusal = (finding: StateProblem): Refusal => new Refusal(errorInState(space, state, finding));
    const inGuards = faultOfGuards(system, valuation);
    if (inGuards) return refusal(inGuards);
    const admissible = space.admissibleIn(state);
    const stuck = admissible.findIndex((moves) => moves.length === 0);
    if (stuck >= 0) return refusal(stuckAgent(system, stuck));

    this.step(space.states.words.data, state * layout.width, new Budget());
    const grandMove = this.shapes.outcomes(this.shapeById.data[this.lastAdmissibleId]).indexOf(this.lastFailedEffect);
    return refusal(faultOfGrandMove(system, dynamics, valuation, grandMoveAt(admissible, grandMove)));
  }

  private compile(budget: Budget): CompiledUpdates {
    return (this.updates = budget.unbroken(() => compileUpdates(this.system, this.dynamics, this.layout, budget)));
  }

  /**
   * Finds the effect of each grand move, once for all the states that admit just those. Returns false if there is none
   * and that is an error. A table can take seconds, so an interrupted one is taken up where it stopped.
   */
  private tabulate(admissibleId: number, { effect, key, run }: Effects, budget: Budget): boolean {
    const admissible = this.guards.admissible(admissibleId);
    if (countGrandMoves(admissible) === 0 && !this.dynamics.choices) return false;
    const { distinctEffects, effects, table } = this;
    if (this.tabulating !== admissibleId) this.beginTable(admissibleId, admissible, budget);
    const visit = (moves: Int32Array, firstChanged: number): void => {
      run(moves, firstChanged, budget);
      const known = distinctEffects.size;
      table.push(distinctEffects.intern(key));
      if (distinctEffects.size > known) effects.append(effect, 0, effect.length);
      budget.tick(20 + 4 * effect.length);
    };
    forEachGrandMove(admissible, visit, table.length - admissible.length);
    this.shapeById.data[admissibleId] = this.shapes.addTable(table, distinctEffects.size);
    this.tabulating = UNKNOWN;
    return true;
  }

  private beginTable(admissibleId: number, admissible: AdmissibleMoves, budget: Budget): void {
    const { effects, table } = this;
    admitGrandMoves(admissible, budget);
    this.moveUsage.note(admissible);
    if (effects.length > MAX_KEPT_EFFECTS.value) effects.length = this.shapeById.length = 0;
    this.shapeById.pad(admissibleId + 1, UNKNOWN);
    this.firstEffectById.pad(admissibleId + 1, 0);
    this.firstEffectById.data[admissibleId] = effects.length;
    this.distinctEffects.clear();
    table.length = 0;
    for (const moves of admissible) table.push(moves.length);
    this.tabulating = admissibleId;
  }
}
