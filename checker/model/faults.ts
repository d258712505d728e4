// Compiled code only finds that a state is faulty. This says what is wrong, in the user's terms.
import { Refusal } from '../problem.js';
import { evaluate, isFault } from './evaluate.js';
import type { Fault } from './expression.js';
import { grandMoveAt } from './menu.js';
import { grandMoveName } from './names.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';
import type { Stepper } from './stepper.js';

export function faultInGuards(space: StateSpace, state: number): Refusal | undefined {
  const { agents, expressions } = space.system;
  const valuation = space.states.valuation(state);
  const guards = new Set(agents.flatMap((agent) => agent.moves.map((move) => move.guard)));
  const outcomes = [...guards]
    .filter((id) => expressions[id].fallible)
    .map((id) => evaluate(expressions, id, valuation));
  const fault = outcomes.find(isFault);
  return fault && new Refusal(errorInState(space, state, 'out-of-range', fault.message, fault.origin));
}

export function faultInStep(space: StateSpace, stepper: Stepper, state: number): Refusal {
  const { system, states } = space;
  const inGuards = faultInGuards(space, state);
  if (inGuards) return inGuards;
  const menu = space.menuOf(state);
  const stuck = system.agents.find((_, agent) => menu[agent].length === 0);
  if (stuck) {
    return new Refusal(
      errorInState(space, state, 'no-admissible-move', `'${stuck.name}' has no admissible move`, stuck.origin),
    );
  }

  const moves = grandMoveAt(menu, stepper.failingGrandMove(states.words.data, state * states.layout.width));
  const [{ message, origin }] = stepper.dynamics.updates.flatMap(({ variable, value, origin }): Fault[] => {
    const result = evaluate(system.expressions, value, states.valuation(state), moves);
    if (isFault(result)) return [result];
    const { name, low, high } = system.variables[variable];
    const message = `'${name}' would become ${result}, outside its range ${low}..${high}`;
    return result < low || result > high ? [{ message, origin }] : [];
  });
  const what = moves.length > 0 ? `${message}, on the grand move ${grandMoveName(system, moves)}` : `${message},`;
  return new Refusal(errorInState(space, state, 'out-of-range', what, origin));
}
