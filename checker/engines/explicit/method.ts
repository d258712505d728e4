import type { EngineName } from '../../base/options.js';
import type { FrameKind } from '../../frames/frames.js';
import type { Solver, Task } from '../common/solver.js';

/** How an engine works on enumerated states. */
export interface Method {
  name: EngineName;
  frame: FrameKind;
  Solver: new (task: Task) => Solver;
  /**
   * Whether threads may each solve some of the properties. A game engine says no, as its games would add up in memory.
   */
  sharesProperties: boolean;
}
