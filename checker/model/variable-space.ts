import type { Budget } from '../budget.js';
import { IntList } from '../collections/int-list.js';
import { SequenceTable } from '../collections/sequence-table.js';
import { error, type Problem, Refusal } from '../problem.js';
import { type CompiledUpdates, compileUpdates, NO_FAILURE } from './compile.js';
import { evaluate, isFault } from './evaluate.js';
import type { Fault } from './expression.js';
import { Guards, MoveCensus } from './guards.js';
import { forEachValuation } from './initial-states.js';
import { admitMenu, forEachGrandMove, grandMoveAt, type Menu } from './menu.js';
import type { System, UpdateDynamics } from './model.js';
import { grandMoveName, stateName } from './names.js';
import { errorInState } from './paths.js';
import { StateSpace } from './state-space.js';

const UNKNOWN = -1;
/** Integers of effects to keep. A model with nearly as many menus as states would gain nothing from more. */
const MAX_KEPT_EFFECTS = 2 ** 24;

/** The reachable valuations of a model with variables. A shape has one slot for each distinct effect on its menu. */
export class VariableSpace extends StateSpace {
  private readonly guards: Guards;
  private readonly updates: CompiledUpdates;
  private readonly census: MoveCensus;
  /** By menu number. */
  private readonly menuShape = new IntList();
  private readonly menuFirstEffect = new IntList();
  private readonly effects = new IntList();
  private readonly distinctEffects = new SequenceTable();
  private readonly packedSuccessors = new IntList();

  constructor(
    system: System,
    private readonly dynamics: UpdateDynamics,
  ) {
    super(system);
    this.guards = new Guards(this);
    this.updates = compileUpdates(system, dynamics.updates, this.states.layout);
    this.census = new MoveCensus(system);
  }

  start(budget: Budget): void {
    if (this.initial.length > 0) return;
    const { system, states, dynamics } = this;
    const packed = new Int32Array(states.layout.width);
    forEachValuation(system, dynamics.initial, budget, (valuation, certain) => {
      if (!certain) {
        const { message, origin } = evaluate(system.expressions, dynamics.initial, valuation) as Fault;
        throw new Refusal(error('out-of-range', `${message} when ${stateName(system, valuation)}.`, origin));
      }
      states.layout.pack(valuation, packed);
      states.intern(packed, 0);
      budget.admitStates(this.size);
      budget.tick(10 * valuation.length);
    });
    if (this.size === 0) {
      const message = 'There is no initial state: no values of the variables meet all the initial conditions.';
      throw new Refusal(error('no-initial-state', message, dynamics.initialOrigin));
    }
    this.coverNewStates();
    for (let state = 0; state < this.size; state++) this.initial.push(state);
  }

  expand(state: number, budget: Budget): void {
    const menu = this.guards.menuNumber(state);
    if (menu >= this.menuShape.length || this.menuShape.data[menu] === UNKNOWN) this.tabulate(menu, state, budget);
    const shape = this.menuShape.data[menu];
    const count = this.shapes.slotCount(shape);
    const { words, layout } = this.states;
    const packed = this.packedSuccessors;
    packed.reserve(count * layout.width);

    const firstEffect = this.menuFirstEffect.data[menu];
    const failed = this.updates.successors(
      words.data,
      state * layout.width,
      this.effects.data,
      firstEffect,
      count,
      packed.data,
    );
    if (failed !== NO_FAILURE) throw this.failedStep(state, this.shapes.slots(shape).indexOf(failed));
    this.states.internAll(packed.data, count, this.targets);
    this.markExpanded(state, shape);
    budget.admitStates(this.size);
    budget.tick(count * (1 + this.dynamics.updates.length) + 10);
  }

  menuOf(state: number): Menu {
    return this.guards.menu(this.guards.menuNumber(state));
  }

  warnings(): Problem[] {
    return this.census.deadMoves();
  }

  /** Goes through the grand moves of a menu, once for all the states that have it. */
  private tabulate(number: number, state: number, budget: Budget): void {
    const menu = this.guards.menu(number);
    const stuck = this.system.agents.find((_, agent) => menu[agent].length === 0);
    if (stuck) {
      throw new Refusal(
        errorInState(this, state, 'no-admissible-move', `'${stuck.name}' has no admissible move`, stuck.origin),
      );
    }
    admitMenu(menu, budget);
    this.census.note(menu);

    const { distinctEffects, updates } = this;
    const effect = new Int32Array(updates.effectWidth);
    distinctEffects.clear();
    const shape = this.shapes.add(menu, (slots) => {
      forEachGrandMove(menu, (moves) => {
        updates.effectOf(moves, effect);
        slots.push(distinctEffects.intern(effect));
        budget.tick(10 + 4 * effect.length);
      });
      return distinctEffects.size;
    });

    if (this.effects.length > MAX_KEPT_EFFECTS) this.effects.length = this.menuShape.length = 0;
    this.menuShape.pad(number + 1, UNKNOWN);
    this.menuFirstEffect.pad(number + 1, 0);
    this.menuShape.data[number] = shape;
    this.menuFirstEffect.data[number] = this.effects.length;
    this.effects.append(distinctEffects.items.data, 0, distinctEffects.items.length);
  }

  private failedStep(state: number, grandMove: number): Refusal {
    const { system } = this;
    const moves = grandMoveAt(this.menuOf(state), grandMove);
    const faults = this.dynamics.updates.flatMap(({ variable, value, origin }): Fault[] => {
      const result = evaluate(system.expressions, value, this.states.valuation(state), moves);
      if (isFault(result)) return [result];
      const { name, low, high } = system.variables[variable];
      const message = `'${name}' would become ${result}, outside its range ${low}..${high}`;
      return result < low || result > high ? [{ message, origin }] : [];
    });
    const [{ message, origin }] = faults;
    const what = moves.length > 0 ? `${message}, on the grand move ${grandMoveName(system, moves)}` : `${message},`;
    return new Refusal(errorInState(this, state, 'out-of-range', what, origin));
  }
}
