// Zielonka's algorithm. All nodes stand in one array, `order`, and every subgame is a suffix of it. An attractor is
// swapped to the front of its subgame, so what is left is again a suffix, and a level of recursion is three numbers.
import { finish, type ParityGame, type ParitySolver, type ParitySolution, type Solving } from './game.js';
import { allNodes, type Predecessors, reverseEdges, sortedIndexes } from './indexes.js';
import { WorkMeter } from './work-meter.js';

/** This stands in `winner` for the nodes that a level has taken off and not yet given to a player. */
const UNDECIDED = 2;
/** No entry of `winner` has this value. */
const NOBODY = 3;

export const solveZielonka: ParitySolver = (game, tick) => finish(new Zielonka(game, new WorkMeter(tick)));

export class Zielonka implements Solving {
  private readonly size: number;
  private readonly reversed: Predecessors;
  private readonly byPriority: Int32Array;
  private readonly order: Int32Array;
  /** The inverse of `order`: a node is in the subgame from `start` if its position is at least `start`. */
  private readonly position: Int32Array;
  private readonly winner: Uint8Array;
  private readonly strategy: Int32Array;
  /**
   * For each node while attracting, how many edges still lead away from the attractor, or 0 if they have not been
   * counted.
   */
  private readonly escapes: Int32Array;
  private readonly counted: Int32Array;
  /** For each open level: where its subgame starts, where the subgame below starts, and the rank of its top node. */
  private readonly levels: number[] = [];

  constructor(
    private readonly game: ParityGame,
    private readonly meter: WorkMeter,
  ) {
    const size = (this.size = game.owner.length);
    this.reversed = reverseEdges(game);
    this.byPriority = sortedIndexes(game.priority);
    this.order = allNodes(size);
    this.position = allNodes(size);
    this.winner = new Uint8Array(size);
    this.strategy = new Int32Array(size);
    this.escapes = new Int32Array(size);
    this.counted = new Int32Array(size);
    this.descend(0, size - 1);
  }

  /** Closes the deepest level. */
  step(): ParitySolution | undefined {
    const { levels, size, winner, strategy } = this;
    if (levels.length > 0) {
      const rank = levels.pop()!;
      const below = levels.pop()!;
      const start = levels.pop()!;
      this.descend(this.settle(start, below, this.parityAt(rank)), rank);
      return undefined;
    }
    const { owner } = this.game;
    for (let node = 0; node < size; node++) if (owner[node] !== winner[node]) strategy[node] = -1;
    return { winner, strategy };
  }

  /** Opens levels until no node is left. No node of the subgame stands above `rank` in `byPriority`. */
  private descend(start: number, rank: number): void {
    const { byPriority, position, strategy, size } = this;
    const { priority } = this.game;
    while (start < size) {
      const firstRank = rank;
      while (position[byPriority[rank]] < start) rank--;
      const topRank = rank;
      const player = this.parityAt(rank);
      // Priorities of one parity with none of the other between them act as one.
      let end = start;
      for (; end < size; rank--) {
        const node = byPriority[rank];
        if (position[node] < start) continue;
        if ((priority[node] & 1) !== player) break;
        strategy[node] = -1;
        this.place(node, end++);
      }
      this.meter.spend(firstRank - rank);
      end = this.attract(player, start, end, NOBODY);
      this.levels.push(start, end, topRank);
      start = end;
    }
  }

  /**
   * Closes a level whose subgame from `below` is solved. Returns where the part that must be solved again starts. If
   * there is none, the cost is that of the level's own nodes, which keeps games with many priorities fast.
   */
  private settle(start: number, below: number, player: number): number {
    const { order, winner, size } = this;
    const opponent = 1 - player;
    for (let i = start; i < below; i++) winner[order[i]] = UNDECIDED;
    let end = start;
    for (let i = start; i < below; i++) {
      if (this.fallsTo(opponent, order[i], start)) this.place(order[i], end++);
    }
    if (end === start) {
      for (let i = start; i < below; i++) winner[order[i]] = player;
      return size;
    }
    end = this.attract(opponent, start, end, opponent);
    let isRestUntouched = end === below;
    for (let i = start; i < end; i++) {
      if (winner[order[i]] !== UNDECIDED) isRestUntouched = false;
      winner[order[i]] = opponent;
    }
    if (isRestUntouched) return size;
    this.meter.spend(size - end);
    for (let i = end; i < size; i++) if (winner[order[i]] === opponent) this.place(order[i], end++);
    return end;
  }

  /** Whether `opponent` forces one step from `node` into what she has won. Notes the move that does or avoids it. */
  private fallsTo(opponent: number, node: number, start: number): boolean {
    const { position, winner, strategy } = this;
    const { owner, firstSuccessor, successors } = this.game;
    const isHers = owner[node] === opponent;
    if (!isHers && strategy[node] >= 0) return false;
    this.meter.spend(firstSuccessor[node + 1] - firstSuccessor[node]);
    for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
      const next = successors[edge];
      if (position[next] >= start && (winner[next] === opponent) === isHers) {
        strategy[node] = next;
        return isHers;
      }
    }
    return !isHers;
  }

  /**
   * Grows `order[start..end]` to `player`'s attractor within the subgame from `start`, and returns its new end. Nodes
   * won by `absorbed` count as attracted, and stay where they are.
   */
  private attract(player: number, start: number, end: number, absorbed: number): number {
    const { order, position, winner, strategy, escapes, counted, size } = this;
    const { owner, firstSuccessor, successors } = this.game;
    const { firstPredecessor, predecessors } = this.reversed;
    let countedNodes = 0;
    for (let head = start; head < end && end < size; head++) {
      const target = order[head];
      const lastEdge = firstPredecessor[target + 1];
      this.meter.spend(1 + lastEdge - firstPredecessor[target]);
      for (let edge = firstPredecessor[target]; edge < lastEdge; edge++) {
        const node = predecessors[edge];
        if (position[node] < end || winner[node] === absorbed) continue;
        if (owner[node] === player) {
          strategy[node] = target;
        } else {
          let left = escapes[node];
          if (left === 0) {
            counted[countedNodes++] = node;
            this.meter.spend(firstSuccessor[node + 1] - firstSuccessor[node]);
            for (let out = firstSuccessor[node]; out < firstSuccessor[node + 1]; out++) {
              const next = successors[out];
              if (position[next] >= head && winner[next] !== absorbed) left++;
            }
          }
          escapes[node] = --left;
          if (left > 0) continue;
        }
        this.place(node, end++);
      }
    }
    for (let i = 0; i < countedNodes; i++) escapes[counted[i]] = 0;
    return end;
  }

  private place(node: number, index: number): void {
    const { order, position } = this;
    const displaced = order[index];
    order[position[node]] = displaced;
    position[displaced] = position[node];
    order[index] = node;
    position[node] = index;
  }

  private parityAt(rank: number): number {
    return this.game.priority[this.byPriority[rank]] & 1;
  }
}
