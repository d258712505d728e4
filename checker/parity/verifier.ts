// Checks a solution without solving anything, and shares no code with the solvers: each player's region must be a trap
// for the other, and with the winner's moves fixed, every cycle in it must have a top priority of the winner's parity.
import type { ParityGame, Solution } from './game.js';

/** The first flaw in words, or `undefined` if the solution is right. */
export function verifySolution(game: ParityGame, solution: Solution): string | undefined {
  const size = game.owner.length;
  if (solution.winner.length !== size || solution.strategy.length !== size) {
    return `The solution does not cover exactly the game's ${size} nodes.`;
  }
  for (let node = 0; node < size; node++) {
    const flaw = flawInMoves(game, solution, node);
    if (flaw) return flaw;
  }
  return flawInCycles(game, solution);
}

function flawInMoves(game: ParityGame, { winner, strategy }: Solution, node: number): string | undefined {
  const player = winner[node];
  const choice = strategy[node];
  if (player > 1) return `Node ${node} is won by neither player.`;
  const isWinnersTurn = game.owner[node] === player;
  if (!isWinnersTurn && choice !== -1) return `Node ${node} has a strategy, but its owner loses it.`;
  for (let edge = game.firstSuccessor[node]; edge < game.firstSuccessor[node + 1]; edge++) {
    const next = game.successors[edge];
    if (isWinnersTurn && next !== choice) continue;
    if (winner[next] !== player) return `Play can leave player ${player}'s region, from node ${node} to node ${next}.`;
    if (isWinnersTurn) return undefined;
  }
  return isWinnersTurn ? `Player ${player}'s strategy at node ${node} names none of its successors.` : undefined;
}

function flawInCycles(game: ParityGame, solution: Solution): string | undefined {
  const { priority } = game;
  const search = new ComponentSearch(game, solution.strategy);
  const pending: Int32Array[] = [priority.map((_, node) => node)];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    for (const component of search.cyclicComponents(nodes)) {
      const player = solution.winner[component[0]];
      let top = component[0];
      let topLosing = -1;
      for (const node of component) {
        if (priority[node] > priority[top]) top = node;
        if (priority[node] % 2 !== player) topLosing = Math.max(topLosing, priority[node]);
      }
      if (priority[top] === topLosing) {
        return `Player ${player}'s strategy allows a cycle through node ${top} whose highest priority is ${topLosing}.`;
      }
      // A cycle through any higher priority is won, so only cycles that avoid them all are left to look at.
      if (topLosing >= 0) pending.push(component.filter((node) => priority[node] <= topLosing));
    }
  }
  return undefined;
}

const UNVISITED = -1;
const FINISHED = 0x7fffffff;

/** Tarjan's algorithm with its own stack, on the edges that the strategies leave. */
class ComponentSearch {
  /** A visited node's place in `open`. Nodes outside the search are `FINISHED`, so edges to them have no effect. */
  private readonly place: Int32Array;
  private readonly lowest: Int32Array;
  private readonly edgesTaken: Int32Array;
  private readonly open: Int32Array;
  private readonly path: Int32Array;

  constructor(
    private readonly game: ParityGame,
    private readonly strategy: Int32Array,
  ) {
    const size = strategy.length;
    this.place = new Int32Array(size);
    this.lowest = new Int32Array(size);
    this.edgesTaken = new Int32Array(size);
    this.open = new Int32Array(size);
    this.path = new Int32Array(size);
  }

  /** The strongly connected components among `nodes` that hold a cycle. Each is valid until the next is asked for. */
  *cyclicComponents(nodes: Int32Array): Generator<Int32Array> {
    const { place, lowest, edgesTaken, open, path } = this;
    for (let i = 0; i < nodes.length; i++) place[nodes[i]] = UNVISITED;
    let openNodes = 0;
    for (let i = 0; i < nodes.length; i++) {
      if (place[nodes[i]] !== UNVISITED) continue;
      path[0] = nodes[i];
      for (let depth = 0; depth >= 0;) {
        const node = path[depth];
        if (place[node] === UNVISITED) {
          place[node] = lowest[node] = openNodes;
          open[openNodes++] = node;
          edgesTaken[node] = 0;
        }
        const next = this.successor(node, edgesTaken[node]++);
        if (next >= 0) {
          if (place[next] === UNVISITED) path[++depth] = next;
          else lowest[node] = Math.min(lowest[node], place[next]);
          continue;
        }
        if (--depth >= 0) lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[node]);
        const first = place[node];
        if (lowest[node] < first) continue;
        if (openNodes - first > 1 || this.loopsAt(node)) yield open.subarray(first, openNodes);
        while (openNodes > first) place[open[--openNodes]] = FINISHED;
      }
    }
  }

  /** -1 past the last. */
  private successor(node: number, index: number): number {
    if (this.strategy[node] >= 0) return index === 0 ? this.strategy[node] : -1;
    const edge = this.game.firstSuccessor[node] + index;
    return edge < this.game.firstSuccessor[node + 1] ? this.game.successors[edge] : -1;
  }

  private loopsAt(node: number): boolean {
    for (let index = 0; ; index++) {
      const next = this.successor(node, index);
      if (next === node || next < 0) return next === node;
    }
  }
}
