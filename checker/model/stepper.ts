import { Budget } from '../budget.js';
import { IntList } from '../collections/int-list.js';
import { SequenceTable } from '../collections/sequence-table.js';
import { Refusal } from '../problem.js';
import { Branching } from './branching.js';
import { type CompiledUpdates, compileUpdates } from './compile-updates.js';
import { NO_FAILURE } from './compile.js';
import { faultOfGrandMove, faultOfGuards, type Finding, stuckAgent } from './faults.js';
import { FAULTY, Guards, MoveCensus } from './guards.js';
import { Layout } from './layout.js';
import { admitMenu, countGrandMoves, forEachGrandMove, grandMoveAt } from './menu.js';
import type { System, UpdateDynamics } from './model.js';
import { errorInState } from './paths.js';
import { Shapes } from './shapes.js';
import type { StateSpace } from './state-space.js';

const UNKNOWN = -1;
/** Integers of effects to keep. A model with nearly as many menus as states would gain nothing from more. */
const MAX_KEPT_EFFECTS = 2 ** 24;

/** The steps from a packed state of a model with variables. A shape has an outcome for each distinct effect on its menu. */
export class Stepper {
  readonly layout: Layout;
  readonly guards: Guards;
  readonly shapes: Shapes;
  readonly census: MoveCensus;
  /** Its `data` holds the packed successors from the last step, by slot, with room for two more words. */
  readonly successors = new IntList();
  /** The number of the menu in the last step. */
  lastMenu = UNKNOWN;
  private lastFailedEffect = NO_FAILURE;
  private readonly updates: CompiledUpdates;
  private readonly notes = new IntList();
  private readonly branching: Branching;
  /** By menu number. */
  private readonly menuShape = new IntList();
  private readonly menuFirstEffect = new IntList();
  private readonly effects = new IntList();
  private readonly distinctEffects = new SequenceTable();

  constructor(
    readonly system: System,
    readonly dynamics: UpdateDynamics,
  ) {
    this.layout = new Layout(system.variables);
    this.guards = new Guards(system, this.layout);
    this.shapes = new Shapes(system.agents.length);
    this.census = new MoveCensus(system);
    this.updates = compileUpdates(system, dynamics, this.layout);
    this.branching = new Branching(this.layout.width);
  }

  /** Returns the shape of the state packed at `words[at]`, or `FAULTY`. */
  step(words: Int32Array, at: number, budget: Budget): number {
    const menu = (this.lastMenu = this.guards.menuNumber(words, at));
    if (menu === FAULTY) return FAULTY;
    const isKnown = menu < this.menuShape.length && this.menuShape.data[menu] !== UNKNOWN;
    if (!isKnown && !this.tabulate(menu, budget)) return FAULTY;
    const shape = this.menuShape.data[menu];
    const count = this.shapes.slotCount(shape);
    budget.tick((count + 1) * this.updates.cost);
    this.successors.reserve(count * this.layout.width + 2);
    const firstEffect = this.menuFirstEffect.data[menu];
    const { notes, successors, branching } = this;
    notes.length = 0;
    this.lastFailedEffect = this.updates.successors(
      words,
      at,
      this.effects.data,
      firstEffect,
      count,
      successors.data,
      notes,
    );
    if (this.lastFailedEffect !== NO_FAILURE) return FAULTY;
    if (notes.length === 0) return shape;
    branching.apply(successors, count, notes, budget);
    return this.shapes.addBranching(shape, branching.firstSlots, branching.faults);
  }

  /** For a state whose step is `FAULTY`. */
  faultIn(space: StateSpace, state: number): Refusal {
    const { system, dynamics, layout } = this;
    const valuation = space.states.valuation(state);
    const refusal = (finding: Finding): Refusal => new Refusal(errorInState(space, state, finding));
    const inGuards = faultOfGuards(system, valuation);
    if (inGuards) return refusal(inGuards);
    const menu = space.menuOf(state);
    const stuck = menu.findIndex((moves) => moves.length === 0);
    if (stuck >= 0) return refusal(stuckAgent(system, stuck));

    this.step(space.states.words.data, state * layout.width, new Budget());
    const grandMove = this.shapes.outcomes(this.menuShape.data[this.lastMenu]).indexOf(this.lastFailedEffect);
    return refusal(faultOfGrandMove(system, dynamics, valuation, grandMoveAt(menu, grandMove)));
  }

  /** Goes through the grand moves of a menu, once for all the states that have it. Returns false if it wrongly has none. */
  private tabulate(number: number, budget: Budget): boolean {
    const menu = this.guards.menu(number);
    if (countGrandMoves(menu) === 0 && !this.dynamics.choices) return false;
    admitMenu(menu, budget);
    this.census.note(menu);

    const { distinctEffects, effects } = this;
    const { effect, key, run } = this.updates.effects;
    if (effects.length > MAX_KEPT_EFFECTS) effects.length = this.menuShape.length = 0;
    const firstEffect = effects.length;
    distinctEffects.clear();
    const shape = this.shapes.add(menu, (outcomes) => {
      forEachGrandMove(menu, (moves, firstChanged) => {
        run(moves, firstChanged);
        const known = distinctEffects.size;
        outcomes.push(distinctEffects.intern(key));
        if (distinctEffects.size > known) effects.append(effect, 0, effect.length);
        budget.tick(20 + 4 * effect.length);
      });
      return distinctEffects.size;
    });

    this.menuShape.pad(number + 1, UNKNOWN);
    this.menuFirstEffect.pad(number + 1, 0);
    this.menuShape.data[number] = shape;
    this.menuFirstEffect.data[number] = firstEffect;
    return true;
  }
}
