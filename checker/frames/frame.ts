// What the engines know of a frame. A game frame and an effectivity frame differ only in the families they give.
import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import type { Coalition } from '../model/system.js';
import type { StateSpace } from '../space/state-space.js';

const UNKNOWN = -1;

/**
 * What one coalition can do. A state has a numbered *slot* for each next state. In each state the coalition chooses one
 * set of slots from a *family*, and the other agents then pick a slot from that set. A family is stored as its sets in
 * a row, each preceded by its size.
 */
export class Choices {
  readonly families = new SequenceTable();
  private readonly familyByClass = new IntList();

  constructor(
    private readonly frame: Frame,
    private readonly coalition: Coalition,
  ) {}

  /** Gives the id of an expanded state's family. It is worked out when first needed, once for each class of states. */
  familyOf(state: number, budget: Budget): number {
    const { familyByClass } = this;
    const stateClass = this.frame.classOf(state);
    if (stateClass < familyByClass.length && familyByClass.data[stateClass] !== UNKNOWN) {
      return familyByClass.data[stateClass];
    }
    const family = this.frame.workOutFamily(state, this.coalition, budget);
    return this.record(state, family.data, 0, family.length);
  }

  /** Enters `sets[from..to]` as the family of the state's class. */
  record(state: number, sets: Int32Array, from: number, to: number): number {
    const stateClass = this.frame.classOf(state);
    this.familyByClass.pad(stateClass + 1, UNKNOWN);
    return (this.familyByClass.data[stateClass] = this.families.intern(sets, from, to));
  }
}

export abstract class Frame {
  private readonly choicesByCoalition = new Map<string, Choices>();

  private readonly others = new WeakMap<StateSpace, Frame>();

  constructor(readonly space: StateSpace) {}

  /** Gives the frame of this kind over a space with the same states, and keeps it. */
  over(space: StateSpace): Frame {
    if (space === this.space) return this;
    if (!this.others.has(space)) this.others.set(space, this.sameKindOver(space));
    return this.others.get(space) as Frame;
  }

  choices(coalition: Coalition): Choices {
    const key = coalition.join();
    const choices = this.choicesByCoalition.get(key) ?? new Choices(this, coalition);
    this.choicesByCoalition.set(key, choices);
    return choices;
  }

  protected abstract sameKindOver(space: StateSpace): Frame;

  /** States of one class have the same families. */
  abstract classOf(state: number): number;

  /** Works out a coalition's family in a state. The list is scratch space, which the next call overwrites. */
  abstract workOutFamily(state: number, coalition: Coalition, budget: Budget): IntList;
}

/** Unpacks the sets of a family. It allocates, so the solvers' inner loops read the family in place. */
export function setsOf(family: Int32Array): number[][] {
  const sets: number[][] = [];
  for (let at = 0; at < family.length; at += 1 + family[at])
    sets.push([...family.subarray(at + 1, at + 1 + family[at])]);
  return sets;
}
