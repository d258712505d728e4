// Tangle learning (van Dijk, CAV 2018). Each round splits the game into regions from the top priority down, and learns
// the tangles that are closed within a region. Later rounds attract those whole, so what Zielonka's algorithm would
// solve again and again is solved once. A tangle with no escape is a dominion: its player has won it.
import { IntList } from '../base/collections/int-list.js';
import { EVEN, finish, ODD, type ParityGame, type ParitySolver, type ParitySolution, type Solving } from './game.js';
import { sortedIndexes } from './indexes.js';
import { FREE, Regions } from './regions.js';
import { Tangles } from './tangles.js';
import { WorkMeter } from './work-meter.js';

/** These stand in `place` for a node that is not open. */
const UNVISITED = -1;
const FINISHED = -2;

export const solveByTangles: ParitySolver = (game, tick) => finish(new TangleLearning(game, new WorkMeter(tick)));

export class TangleLearning implements Solving {
  private readonly winner: Uint8Array;
  /** The unsolved nodes, by ascending priority. The next round starts from the index `rank` in this list. */
  private unsolved: Int32Array;
  private rank: number;
  private readonly tangles: Tangles;
  private readonly regions: Regions;
  /** The nodes that the current region was attracted to. Every tangle that is new passes through one. */
  private readonly heads = new IntList();
  private readonly dominions = new IntList();
  /** For each region, where it starts and the rank of its top node. */
  private readonly levels: { start: number; rank: number }[] = [];
  /** The first position at which a tangle of this round can be attracted. The regions before it stay as they are. */
  private firstChange = 0;
  // For Tarjan's search: a node's place in `open`, and for each depth its node, next edge and lowest place reached.
  private readonly place: Int32Array;
  private readonly open: Int32Array;
  private readonly path: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly lowest: Int32Array;

  constructor(
    private readonly game: ParityGame,
    private readonly meter: WorkMeter,
  ) {
    const size = game.owner.length;
    this.winner = new Uint8Array(size);
    this.unsolved = sortedIndexes(game.priority);
    this.rank = size - 1;
    this.tangles = new Tangles(size);
    this.regions = new Regions(game, this.tangles, meter);
    this.place = new Int32Array(size);
    this.open = new Int32Array(size);
    this.path = new Int32Array(size);
    this.nextEdge = new Int32Array(size);
    this.lowest = new Int32Array(size);
  }

  /** Does one round. */
  step(): ParitySolution | undefined {
    const { regions, winner, unsolved } = this;
    if (unsolved.length === 0) {
      const { owner } = this.game;
      return { winner, strategy: regions.strategy.map((move, node) => (owner[node] === winner[node] ? move : -1)) };
    }
    this.learnRound(unsolved, this.rank);
    if (this.dominions.length === 0) {
      this.rank = this.undoChangedRegions();
      return undefined;
    }
    this.awardDominions(winner);
    let kept = 0;
    for (const node of unsolved) if (regions.position[node] === FREE) unsolved[kept++] = node;
    this.unsolved = unsolved.subarray(0, kept);
    this.rank = kept - 1;
    return undefined;
  }

  private learnRound(byPriority: Int32Array, rank: number): void {
    const { regions, heads, place } = this;
    const { priority } = this.game;
    this.firstChange = FREE;
    this.meter.spend(rank + 1);
    while (rank >= 0) {
      this.levels.push({ start: regions.end, rank });
      regions.open(priority[byPriority[rank]] & 1);
      heads.length = 0;
      // Priorities of one parity with no free node of the other between them share a region.
      for (; rank >= 0; rank--) {
        const node = byPriority[rank];
        if (regions.position[node] !== FREE) continue;
        if ((priority[node] & 1) !== regions.player) break;
        heads.push(node);
        regions.add(node, -1);
        regions.attract();
      }
      for (let i = regions.start; i < regions.end; i++) place[regions.order[i]] = UNVISITED;
      for (let i = 0; i < heads.length; i++) if (place[heads.data[i]] === UNVISITED) this.searchFrom(heads.data[i]);
    }
  }

  /** Returns the rank to go on from. */
  private undoChangedRegions(): number {
    let level = this.levels.pop()!;
    while (level.start > this.firstChange) level = this.levels.pop()!;
    this.regions.freeFrom(level.start);
    return level.rank;
  }

  private awardDominions(winner: Uint8Array): void {
    const { regions, dominions } = this;
    regions.freeFrom(regions.solved);
    this.levels.length = 0;
    for (const player of [EVEN, ODD]) {
      regions.open(player);
      for (const dominion of dominions.view()) regions.addTangle(dominion);
      regions.attract();
      for (let i = regions.start; i < regions.end; i++) winner[regions.order[i]] = player;
    }
    regions.solved = regions.end;
    dominions.length = 0;
  }

  /**
   * Looks for a component of the region that the opponent can leave only for earlier regions. The search ends at the
   * first component or the first way out, since every node still open leads there and so lies in no other.
   */
  private searchFrom(head: number): void {
    const { place, open, path, nextEdge, lowest } = this;
    const { position, start } = this.regions;
    let openNodes = 0;
    path[0] = head;
    let work = 0;
    for (let depth = 0; ; work++) {
      const node = path[depth];
      if (place[node] === UNVISITED) {
        place[node] = lowest[depth] = openNodes;
        open[openNodes++] = node;
        nextEdge[depth] = 0;
      }
      const next = this.successor(node, nextEdge[depth]++);
      if (next < 0) {
        if (lowest[depth] === place[node]) {
          this.learn(open.subarray(place[node], openNodes));
          break;
        }
        depth--;
        lowest[depth] = Math.min(lowest[depth], lowest[depth + 1]);
      } else if (position[next] >= start) {
        if (position[next] === FREE || place[next] === FINISHED) break;
        if (place[next] === UNVISITED) path[++depth] = next;
        else lowest[depth] = Math.min(lowest[depth], place[next]);
      }
    }
    this.meter.spend(openNodes + work);
    for (let i = 0; i < openNodes; i++) place[open[i]] = FINISHED;
  }

  /** Gives a node's successor by its index among those that the region's strategy leaves, or -1 past the last. */
  private successor(node: number, index: number): number {
    const { owner, firstSuccessor, successors } = this.game;
    if (owner[node] === this.regions.player) return index === 0 ? this.moveAt(node) : -1;
    const edge = firstSuccessor[node] + index;
    return edge < firstSuccessor[node + 1] ? successors[edge] : -1;
  }

  /** A head stays in the region if it can, and otherwise moves to a free node. */
  private moveAt(node: number): number {
    const { firstSuccessor, successors } = this.game;
    const { strategy, position, start } = this.regions;
    if (strategy[node] >= 0) return strategy[node];
    for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
      const next = successors[edge];
      if (position[next] < start) continue;
      strategy[node] = next;
      if (position[next] !== FREE) break;
    }
    return strategy[node];
  }

  private learn(nodes: Int32Array): void {
    const { tangles } = this;
    const { owner, firstSuccessor, successors } = this.game;
    const { player, strategy, position, solved, start } = this.regions;
    const tangle = tangles.add(player, nodes, strategy);
    let lastEscape = -1;
    for (const node of nodes) {
      if (owner[node] === player) continue;
      for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
        const next = successors[edge];
        if (position[next] < solved || position[next] >= start) continue;
        tangles.addEscape(next);
        lastEscape = Math.max(lastEscape, position[next]);
      }
    }
    if (lastEscape < 0) this.dominions.push(tangle);
    else this.firstChange = Math.min(this.firstChange, lastEscape);
  }
}
