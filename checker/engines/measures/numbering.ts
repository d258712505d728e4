import type { StateSpace } from '../../space/state-space.js';

/** The solvers want their states numbered without gaps, which a space that goes by packed values has. */
export interface Numbering {
  states: Int32Array;
  /** By state, its index in `states`. */
  indexOf: Int32Array;
}

export function numberingOf(space: StateSpace): Numbering {
  const [states, indexOf] = [space.allStates(), new Int32Array(space.bound)];
  for (let index = 0; index < states.length; index++) indexOf[states[index]] = index;
  return { states, indexOf };
}
