// This file finds a state behind each problem of a model. The words come from the same code as for enumerated states.
import { type BddManager, not } from '../../bdd/manager.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/node-table.js';
import { describeDeadEnd, MAX_DEAD_END_WARNINGS } from '../../space/dead-ends.js';
import {
  faultAtStart,
  faultOfGrandMove,
  faultOfGuards,
  type StateProblem,
  noInitialState,
  stuckAgent,
} from '../../model/faults.js';
import { MoveUsage } from '../../space/guards.js';
import type { System, UpdateDynamics } from '../../model/system.js';
import { errorInState, errorOnPath } from '../../space/paths.js';
import type { Problem } from '../../base/problem.js';
import type { StateSpace } from '../../space/state-space.js';
import { Circuits } from './circuits.js';
import type { BitEncoding } from './encoding.js';
import type { SymbolicRules } from './rules.js';
import type { SymbolicSteps } from './steps.js';

/** What is read here of a `SymbolicSpace`, which calls these functions while it explores. */
interface Explored {
  readonly system: System;
  readonly bdd: BddManager;
  readonly encoding: BitEncoding;
  readonly rules: SymbolicRules;
  readonly steps: SymbolicSteps;
  readonly rings: readonly Bdd[];
  readonly found: Bdd;
  readonly frontier: Bdd;
  readonly table: StateSpace | undefined;
  readonly isComplete: boolean;
  readonly isDeterministic: boolean;
  outside(states: Bdd): Bdd;
}

export function refuseFaultyStart({ system, rules, encoding }: Explored): void {
  const dynamics = system.dynamics as UpdateDynamics;
  const [faulty] = encoding.valuations(rules.faultyInitial, 1);
  if (faulty) throw faultAtStart(system, dynamics, faulty);
  if (rules.initial === FALSE) throw noInitialState(dynamics);
}

/** The states that are an error to reach, with what is wrong in each. */
export interface FaultyStates {
  states: Bdd;
  describe(valuation: number[]): StateProblem;
}

/** Lists the kinds of faulty states, in the order in which they are reported. */
export function faultyStatesOf(space: Explored): FaultyStates[] {
  const { bdd, rules, system, steps, encoding } = space;
  const everyone = [...system.agents.keys()];
  const faults: FaultyStates[] = [
    { states: rules.faultyGuards, describe: (valuation) => faultOfGuards(system, valuation) as StateProblem },
    ...(space.isDeterministic ? everyone : []).map((agent) => ({
      states: not(steps.forSomeMove([agent], TRUE)),
      describe: () => stuckAgent(system, agent),
    })),
    ...rules.faultyUpdates.map((faulty) => ({
      states: bdd.scoped(() => steps.forSomeMove(everyone, faulty)),
      describe: (valuation: number[]) => {
        const grandMove = someGrandMove(space, encoding.state(valuation), [faulty]);
        return faultOfGrandMove(system, system.dynamics as UpdateDynamics, valuation, grandMove);
      },
    })),
  ];
  return faults.filter(({ states }) => states !== FALSE);
}

export function symbolicWarnings(space: Explored): Problem[] {
  const { bdd, rules, system, steps, found } = space;
  const expanded = space.outside(space.frontier);
  if (expanded === FALSE) return [];
  if (space.isDeterministic) {
    // A move may yet be admissible in a state that is not found.
    if (!space.isComplete) return [];
    const moveUsage = new MoveUsage(system);
    Circuits.with(space.encoding, system.expressions, (circuits) => {
      const isEverAdmissible = (guard: number): boolean => bdd.meets(found, circuits.holds(guard));
      moveUsage.note(
        system.agents.map(({ moves }) => [...moves.keys()].filter((move) => isEverAdmissible(moves[move].guard))),
      );
    });
    return moveUsage.deadMoves();
  }
  const everyone = [...system.agents.keys()];
  const causes = [
    ...everyone.map((agent) => ({ cause: -1 - agent, states: not(steps.forSomeMove([agent], TRUE)) })),
    ...rules.faultyOptions.map((faulty, cause) => ({
      cause,
      states: faulty === FALSE ? FALSE : steps.forSomeMove(everyone, faulty),
    })),
  ];
  return causes
    .filter(({ states }) => bdd.meets(expanded, states))
    .slice(0, MAX_DEAD_END_WARNINGS)
    .map(({ cause, states }) => ({
      ...problemAmong(space, states, () => describeDeadEnd(system, cause)),
      severity: 'warning',
    }));
}

/** Gives an error in the nearest of `states`, or in the first if they are named. One of them must have been found. */
export function problemAmong(space: Explored, states: Bdd, describe: (valuation: number[]) => StateProblem): Problem {
  const { bdd, rings, encoding, steps, table } = space;
  if (table) {
    const [valuation] = encoding.valuations(bdd.and(space.found, states), 1);
    return errorInState(table, valuation[0], describe(valuation));
  }
  const depth = rings.findIndex((ring) => bdd.meets(ring, states));
  const path = encoding.valuations(bdd.and(rings[depth], states), 1);
  for (let ring = depth - 1; ring >= 0; ring--) {
    path.push(
      ...encoding.valuations(bdd.and(rings[ring], steps.predecessors(encoding.state(path[path.length - 1]))), 1),
    );
  }
  path.reverse();
  const [last] = path.slice(-1);
  return errorOnPath(space.system, describe(last), last, {
    length: depth + 1,
    valuation: (index) => path[index],
    grandMove: (index) =>
      someGrandMove(
        space,
        bdd.and(encoding.state(path[index]), bdd.shift(encoding.state(path[index + 1]), 1)),
        space.rules.outcome,
      ),
  });
}

/** Finds an admissible grand move that meets all `conditions`. `point` fixes everything else that they read. */
function someGrandMove({ bdd, encoding, rules }: Explored, point: Bdd, conditions: Bdd[]): number[] {
  const cube = bdd.cube([...encoding.stateBits, ...encoding.nextBits]);
  return encoding.someGrandMove(bdd.all([...rules.protocols, ...conditions].map((f) => bdd.andExists(f, point, cube))));
}
