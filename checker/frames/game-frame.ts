import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { Marks } from '../base/collections/marks.js';
import type { Coalition } from '../model/system.js';
import type { StateSpace } from '../space/state-space.js';
import { Frame } from './frame.js';

/** A concurrent game frame: a family has one set for each joint move, in order, holding the outcomes of all replies. */
export class GameFrame extends Frame {
  private readonly family = new IntList();
  private readonly jointMoves = new IntList();
  private readonly replies = new IntList();
  private readonly seen = new Marks();

  protected sameKindOver(space: StateSpace): Frame {
    return new GameFrame(space);
  }

  classOf(state: number): number {
    return this.space.shapeOf.data[state];
  }

  workOutFamily(state: number, coalition: Coalition, budget: Budget): IntList {
    const { family, jointMoves, replies, seen } = this;
    const { shapes } = this.space;
    const shape = this.classOf(state);
    const [moveCounts, outcomes, slotCount] = [
      shapes.moveCounts(shape),
      shapes.outcomes(shape),
      shapes.slotCount(shape),
    ];
    const firstSlots = shapes.firstSlots(shape);
    family.length = 0;
    if (outcomes.length === 0) {
      if (coalition.length === 0) family.push(0);
      return family;
    }
    listOffsets(moveCounts, (agent) => coalition.includes(agent), jointMoves);
    listOffsets(moveCounts, (agent) => !coalition.includes(agent), replies);

    for (let joint = 0; joint < jointMoves.length; joint++) {
      family.reserve(1 + slotCount);
      const { data, length: header } = family;
      let end = header + 1;
      seen.reset(firstSlots?.length ?? slotCount);
      for (let reply = 0; reply < replies.length; reply++) {
        const outcome = outcomes[jointMoves.data[joint] + replies.data[reply]];
        if (!seen.add(outcome)) continue;
        if (!firstSlots) data[end++] = outcome;
        else for (let slot = firstSlots[outcome]; slot < firstSlots[outcome + 1]; slot++) data[end++] = slot;
      }
      data[header] = end - header - 1;
      family.length = end;
      budget.tick(5 * replies.length + 20);
    }
    return family;
  }
}

/** What each joint move of the members adds to the number of a grand move, in order. */
function listOffsets(moveCounts: Int32Array, isMember: (agent: number) => boolean, offsets: IntList): void {
  offsets.length = 0;
  offsets.push(0);
  for (let agent = moveCounts.length - 1, stride = 1; agent >= 0; stride *= moveCounts[agent--]) {
    if (moveCounts[agent] === 1 || !isMember(agent)) continue;
    const { length } = offsets;
    for (let move = 1; move < moveCounts[agent]; move++) {
      for (let index = 0; index < length; index++) offsets.push(offsets.data[index] + move * stride);
    }
  }
}
