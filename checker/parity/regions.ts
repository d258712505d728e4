import type { ParityGame } from './game.js';
import { type Predecessors, reverseEdges } from './indexes.js';
import type { Tangles } from './tangles.js';
import type { WorkMeter } from './work-meter.js';

/** This stands in `position` for a node that is in no region. */
export const FREE = 0x7fffffff;

/**
 * Following a link to a tangle, there and back, counts as this much work. Links lie scattered, and can far outnumber
 * the edges.
 */
const WORK_PER_LINK = 2;

/**
 * Splits a game into regions, each an attractor of nodes and whole tangles among what the earlier ones left free.
 * `order` holds the solved nodes up to `solved`, then the earlier regions, then the current one from `start` to `end`.
 */
export class Regions {
  readonly order: Int32Array;
  /** The inverse of `order`. */
  readonly position: Int32Array;
  /** The move by which the region's player attracts a node of her own, or -1 for a node that was put there. */
  readonly strategy: Int32Array;
  solved = 0;
  start = 0;
  end = 0;
  player = 0;
  /** Up to here in `order`, the edges into a node have been followed back. */
  private followed = 0;
  private readonly reversed: Predecessors;
  /** For each free node, its edges that have not been followed back. */
  private readonly edgesLeft: Int32Array;

  constructor(
    private readonly game: ParityGame,
    private readonly tangles: Tangles,
    private readonly meter: WorkMeter,
  ) {
    const size = game.owner.length;
    this.reversed = reverseEdges(game);
    this.order = new Int32Array(size);
    this.position = new Int32Array(size).fill(FREE);
    this.strategy = new Int32Array(size);
    this.edgesLeft = this.order.map((_, node) => game.firstSuccessor[node + 1] - game.firstSuccessor[node]);
  }

  /** Undoes the regions from `start` on. */
  freeFrom(start: number): void {
    const { order, position, edgesLeft, end } = this;
    const { firstSuccessor, successors } = this.game;
    const { firstLink, nextLink, linkedTangle, escapesLeft } = this.tangles;
    let work = 0;
    for (let i = start; i < end; i++) {
      const node = order[i];
      work += 1 + firstSuccessor[node + 1] - firstSuccessor[node];
      position[node] = FREE;
      edgesLeft[node] = 0;
      for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
        if (position[successors[edge]] >= start) edgesLeft[node]++;
      }
      for (let link = firstLink[node]; link >= 0; link = nextLink.data[link]) {
        escapesLeft.data[linkedTangle.data[link]]++;
        work += WORK_PER_LINK;
      }
    }
    this.meter.spend(work);
    this.end = this.followed = start;
  }

  open(player: number): void {
    this.start = this.end;
    this.player = player;
  }

  add(node: number, move: number): void {
    this.strategy[node] = move;
    this.position[node] = this.end;
    this.order[this.end++] = node;
  }

  /** Adds the free nodes of a tangle, if it is the player's and no earlier region has a part of it. */
  addTangle(tangle: number): void {
    const { position, start } = this;
    const { player, firstNode, nodes, moves } = this.tangles;
    if (player.data[tangle] !== this.player) return;
    const first = firstNode.data[tangle];
    const last = firstNode.data[tangle + 1];
    this.meter.spend(last - first);
    for (let i = first; i < last; i++) if (position[nodes.data[i]] < start) return;
    for (let i = first; i < last; i++) if (position[nodes.data[i]] === FREE) this.add(nodes.data[i], moves.data[i]);
  }

  /** Grows the current region by all from which its player forces the play into it, or wins on the way. */
  attract(): void {
    const { order, position, edgesLeft, player } = this;
    const { owner } = this.game;
    const { firstPredecessor, predecessors } = this.reversed;
    const { firstLink, nextLink, linkedTangle, escapesLeft } = this.tangles;
    while (this.followed < this.end) {
      const target = order[this.followed++];
      const lastEdge = firstPredecessor[target + 1];
      this.meter.spend(1 + lastEdge - firstPredecessor[target]);
      for (let edge = firstPredecessor[target]; edge < lastEdge; edge++) {
        const node = predecessors[edge];
        if (position[node] === FREE && (owner[node] === player || --edgesLeft[node] === 0)) this.add(node, target);
      }
      for (let link = firstLink[target]; link >= 0; link = nextLink.data[link]) {
        const tangle = linkedTangle.data[link];
        if (--escapesLeft.data[tangle] === 0) this.addTangle(tangle);
      }
    }
  }
}
