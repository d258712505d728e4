import { type BitSet, highestBit } from '../../base/collections/bit-set.js';
import type { EpistemicNode } from '../../logic/nodes.js';
import { Partition } from '../../space/partition.js';
import type { Task } from '../common/solver.js';

/** A knowledge operator applied to a set of states, kept up to date as that set moves one way. */
export class KnowledgeStep {
  /** Where the operator holds. */
  readonly image: BitSet;
  private readonly partition: Partition;
  private readonly allStates: BitSet;
  /** For each class of states that look alike, how many more of them must move before the whole class does. */
  private readonly awaited: Int32Array;

  /** Each word of the image that changes is added to `touched`. */
  constructor(
    task: Task,
    private readonly node: EpistemicNode,
    private readonly operand: BitSet,
    private readonly isRising: boolean,
    private readonly touched: Set<number>,
  ) {
    this.partition = Partition.of(task.frame.space, node.agents, task.budget);
    this.allStates = task.frame.space.members;
    this.image = new Int32Array(this.allStates.length);
    this.awaited = new Int32Array(this.partition.size);
  }

  /** Works the image out afresh. */
  restart(): void {
    const { awaited, image, allStates, operand, isRising } = this;
    const { first } = this.partition;
    const needsAll = (this.node.kind === 'knows') === isRising;
    for (let each = 0; each < awaited.length; each++) awaited[each] = needsAll ? first[each + 1] - first[each] : 1;
    if (isRising) image.fill(0);
    else image.set(allStates);
    for (let word = 0; word < image.length; word++)
      this.operandMoved(word, isRising ? operand[word] : allStates[word] & ~operand[word]);
  }

  operandMoved(word: number, states: number): void {
    const { partition, awaited, image } = this;
    for (let rest = states; rest !== 0; rest &= rest - 1) {
      const state = (word << 5) | highestBit(rest & -rest);
      if (--awaited[partition.classOf[state]] !== 0) continue;
      for (const member of partition.alike(state)) {
        image[member >>> 5] ^= 1 << member;
        this.touched.add(member >>> 5);
      }
    }
  }
}
