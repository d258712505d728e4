import type { BitSet } from '../base/collections/bit-set.js';
import { DenseSpace } from '../space/dense-space.js';
import type { System, UpdateDynamics } from '../model/system.js';
import type { SharedShapes } from '../space/shapes.js';
import type { StateSpace } from '../space/state-space.js';
import { PackedStates } from '../space/states.js';
import { Stepper } from '../space/stepper.js';

const LISTS = ['initial', 'shapeOf', 'firstOffset', 'offsets'] as const;

/** A fully explored space, as it crosses to another thread. */
export type SpaceCopy = Record<(typeof LISTS)[number] | 'words', Int32Array> & {
  members: BitSet;
  shapes: SharedShapes;
  count: number;
  edgeCount: number;
};

export function shareSpace(space: StateSpace): SpaceCopy {
  const [initial, shapeOf, firstOffset, offsets] = LISTS.map((name) => space[name].share());
  const { members, count, edgeCount } = space;
  const [words, shapes] = [space.states.words.share(), space.shapes.share()];
  return { initial, shapeOf, firstOffset, offsets, words, members, shapes, count, edgeCount };
}

/** The copy serves for solving and converting only, since it cannot look a state up by its valuation. */
export function receiveSpace(system: System, copy: SpaceCopy): StateSpace {
  const stepper = new Stepper(system, system.dynamics as UpdateDynamics);
  const space = new DenseSpace(stepper, new PackedStates(stepper.layout, copy.members));
  for (const name of LISTS) space[name].adopt(copy[name]);
  space.states.words.adopt(copy.words);
  space.shapes.addAll(copy.shapes);
  space.states.count = space.expandedCount = copy.count;
  space.edgeCount = copy.edgeCount;
  return space;
}
