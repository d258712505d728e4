import type { Budget } from '../../base/budget.js';
import { type BitSet, highestBit } from '../../base/collections/bit-set.js';
import type { Choices } from '../../frames/frame.js';
import type { ModalNode } from '../../logic/nodes.js';
import { type StateSpace, UNEXPANDED } from '../../space/state-space.js';
import { frameUnder, type Task } from '../common/solver.js';

/** Finding a state's family and offsets misses the cache. */
const WORK_PER_STATE = 30;

/** A modality applied to a set of states, which may change between calls. */
export class OneStep {
  private readonly space: StateSpace;
  private readonly choices: Choices;
  private readonly budget: Budget;
  private readonly assumption: boolean;
  /** This is 1 for `<C>`, and else 0. A coalition cannot prevent a set just when it cannot enforce the complement. */
  private readonly dual: number;

  constructor(
    task: Task,
    node: ModalNode,
    private readonly goal: BitSet,
  ) {
    const frame = frameUnder(task, node.profile);
    this.space = frame.space;
    this.choices = frame.choices(node.coalition);
    this.budget = task.budget;
    this.assumption = task.assumption;
    this.dual = Number(node.kind === 'allow');
  }

  /** Gives the states among `candidates`, a word of a bit set, in which the modality holds. */
  holdsAmong(word: number, candidates: number): number {
    const { space, choices, goal, dual, budget } = this;
    const offsets = space.offsets.data;
    let holds = 0;
    let work = 0;
    for (let rest = candidates; rest !== 0;) {
      const bit = highestBit(rest);
      const state = (word << 5) | bit;
      rest ^= 1 << bit;
      if (space.shapeOf.data[state] === UNEXPANDED) {
        if (this.assumption) holds |= 1 << bit;
        continue;
      }
      const family = choices.familyOf(state, budget);
      const sets = choices.families.items.data;
      const firstOffset = space.firstOffset.data[state];
      const end = choices.families.starts.data[family + 1];
      let at = choices.families.starts.data[family];
      let enforces = 0;
      work += WORK_PER_STATE + end - at;
      while (at < end) {
        const endOfSet = at + 1 + sets[at];
        for (at++; at < endOfSet; at++) {
          const target = state + offsets[firstOffset + sets[at]];
          if (((goal[target >>> 5] >>> target) & 1) === dual) break;
        }
        if (at === endOfSet) {
          enforces = 1;
          break;
        }
        at = endOfSet;
      }
      holds |= (enforces ^ dual) << bit;
    }
    budget.tick(work);
    return holds;
  }
}
