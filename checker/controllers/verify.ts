// Holds a finished controller against the model. It runs the data as a user would, by the names of inputs and moves.
import type { Budget } from '../base/budget.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { NO_MOVE } from '../model/admissible-moves.js';
import type { Coalition } from '../model/system.js';
import { CoalitionStep } from '../space/joint-moves.js';
import type { StateSpace } from '../space/state-space.js';
import type { Objective } from '../strategies/objective.js';
import type { MemoryState, Strategy } from '../strategies/strategy.js';
import { Verification } from '../strategies/verifier.js';
import type { Controller } from './controller.js';
import { movesOf, nextMemory, type Reading } from './run.js';
import { numberIn, sensorsOf, sensorsOfAll, valueFor } from './sensors.js';

/** Who is to be controlled, and where. */
export interface Setting {
  space: StateSpace;
  coalition: Coalition;
  /** Whether each member goes by its own view, and so has a machine of its own. */
  isUniform: boolean;
  /** The states that a play may start in. */
  starts: readonly number[];
}

/** The controller has refused its inputs. */
const REFUSED = -1;

/** The controller must meet the goal from the states that it is `wonFrom`, and must never be at a loss for a move. */
export function verifyController(
  controller: Controller,
  setting: Setting,
  goal: { objective: Objective; wonFrom: ArrayLike<number> },
  budget: Budget,
): void {
  const { space, coalition, starts } = setting;
  const strategy = strategyOf(controller, setting, budget);
  new Verification({ space, strategy, objective: goal.objective, starts: goal.wonFrom }, budget).requireNo(
    'the controller',
  );
  const goesOn: Objective = {
    firstStage: 0,
    demandAt: (_, state) =>
      new CoalitionStep(space, state, coalition).isStuck
        ? { kind: 'end', isWon: true }
        : { kind: 'step', priority: 0, coalition, isReply: false, next: 0 },
  };
  new Verification({ space, strategy, objective: goesOn, starts }, budget).requireNo('the controller');
}

/** The strategy's memory numbers the combinations of the machines' memories. */
function strategyOf({ machines }: Controller, { space, coalition, isUniform }: Setting, budget: Budget): Strategy {
  const { system } = space;
  const sensors = (isUniform ? coalition.map((agent) => sensorsOf(system, agent)) : [sensorsOfAll(system)]).map(
    (own) => new Map(own.map((sensor) => [sensor.input.name, sensor])),
  );
  const combinations = new SequenceTable();
  const memoryOf = (combination: MemoryState, machine: number): number =>
    combinations.items.data[combination * machines.length + machine];
  const readingIn = (state: number, machine: number): Reading => {
    const valuation = space.states.valuation(state);
    return (name) => {
      const sensor = sensors[machine].get(name);
      budget.tick(100);
      return sensor && valueFor(sensor, numberIn(system, sensor, valuation));
    };
  };
  const update = (memory: MemoryState, state: number): MemoryState => {
    const next = machines.map((machine, at) => nextMemory(machine, memoryOf(memory, at), readingIn(state, at)));
    return next.includes(undefined) ? REFUSED : combinations.intern(Int32Array.from(next as number[]));
  };
  const fresh = combinations.intern(new Int32Array(machines.length));
  const numbers = coalition.map((agent) => new Map(system.agents[agent].moves.map(({ name }, move) => [name, move])));
  return {
    first: (state) => update(fresh, state),
    update,
    move(memory, state) {
      if (memory === REFUSED) return undefined;
      const played = new Map(machines.flatMap((each, at) => movesOf(each, memoryOf(memory, at), readingIn(state, at))));
      const names = coalition.map((agent) => played.get(system.agents[agent].name));
      return { moves: names.map((name, member) => numbers[member].get(name as string) ?? NO_MOVE) };
    },
  };
}
