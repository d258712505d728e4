import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { Frame } from './frame.js';
import { GameFrame } from './game-frame.js';
import type { Coalition } from '../model/system.js';
import type { StateSpace } from '../space/state-space.js';
import { Minimiser } from './minimal-sets.js';

const UNKNOWN = -1;

/**
 * The effectivity frame at the level of *shapes*, the outcome tables that states share. A family has the sets of slots
 * that are minimal for the shape. That is the true effectivity of every state with the shape, though where two slots
 * hold one state it could be said in fewer sets. It costs one conversion for each shape, however many states there are.
 */
export class ShapeEffectivityFrame extends Frame {
  private readonly gameFrame: GameFrame;
  private readonly minimiser = new Minimiser();

  constructor(space: StateSpace) {
    super(space);
    this.gameFrame = new GameFrame(space);
  }

  protected sameKindOver(space: StateSpace): Frame {
    return new ShapeEffectivityFrame(space);
  }

  classOf(state: number): number {
    return this.space.shapeOf.data[state];
  }

  workOutFamily(state: number, coalition: Coalition, budget: Budget): IntList {
    const family = this.gameFrame.workOutFamily(state, coalition, budget);
    this.minimiser.minimise(family, this.space.shapes.slotCount(this.classOf(state)), budget);
    return family;
  }
}

/** The effectivity frame proper: a family has exactly the minimal sets of next states, each state in its first slot. */
export class EffectivityFrame extends Frame {
  /** A class is a shape, and for each slot the first one that holds the same state. */
  private readonly classes = new SequenceTable();
  private readonly classByState = new IntList();
  private readonly firstSlotOf = new IntList();
  private readonly key = new IntList();
  private readonly family = new IntList();
  private readonly minimiser = new Minimiser();

  constructor(private readonly byShape: ShapeEffectivityFrame) {
    super(byShape.space);
  }

  protected sameKindOver(space: StateSpace): Frame {
    return new EffectivityFrame(new ShapeEffectivityFrame(space));
  }

  classOf(state: number): number {
    const { classByState } = this;
    if (state >= classByState.length) classByState.pad(this.space.bound, UNKNOWN);
    if (classByState.data[state] === UNKNOWN) classByState.data[state] = this.classify(state);
    return classByState.data[state];
  }

  workOutFamily(state: number, coalition: Coalition, budget: Budget): IntList {
    const { family, space } = this;
    const given = space.given.get(state);
    family.length = 0;
    if (given) {
      given.appendForcedSets(coalition, family);
    } else {
      const choices = this.byShape.choices(coalition);
      const sets = choices.families.get(choices.familyOf(state, budget));
      const firstSlot = this.classes.get(this.classOf(state)).subarray(1);
      family.append(sets, 0, sets.length);
      if (firstSlot.every((first, slot) => first === slot)) return family;
      for (let header = 0; header < sets.length; header += 1 + sets[header]) {
        for (let at = header + sets[header]; at > header; at--) family.data[at] = firstSlot[sets[at]];
      }
    }
    this.minimiser.minimise(family, space.shapes.slotCount(space.shapeOf.data[state]), budget);
    return family;
  }

  private classify(state: number): number {
    const { space, key, firstSlotOf } = this;
    if (space.given.has(state)) return this.classes.intern(Int32Array.of(UNKNOWN, state));
    const shape = space.shapeOf.data[state];
    const count = space.shapes.slotCount(shape);
    const [offsets, first] = [space.offsets.data, space.firstOffset.data[state]];
    firstSlotOf.pad(space.bound, 0);
    for (let slot = count - 1; slot >= 0; slot--) firstSlotOf.data[state + offsets[first + slot]] = slot;
    key.length = 0;
    key.push(shape);
    for (let slot = 0; slot < count; slot++) key.push(firstSlotOf.data[state + offsets[first + slot]]);
    return this.classes.intern(key.data, 0, key.length);
  }
}
