// Checks a solution without solving anything, and shares no code with the solvers: each player's region must be a trap
// for the other, and with the winner's moves fixed, every cycle in it must have a top priority of the winner's parity.
import type { ParityGame, ParitySolution } from './game.js';

/** Gives the first flaw in words, or `undefined` if the solution is right. */
export function verifySolution(game: ParityGame, solution: ParitySolution): string | undefined {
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

function flawInMoves(game: ParityGame, { winner, strategy }: ParitySolution, node: number): string | undefined {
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

/** The moves that the strategies leave. `from` and `to` change as components shrink to one of their nodes. */
interface Edges {
  source: Int32Array;
  from: Int32Array;
  to: Int32Array;
}

function edgesLeftBy(strategy: Int32Array, { firstSuccessor, successors }: ParityGame): Edges {
  const source = new Int32Array(successors.length);
  const to = new Int32Array(successors.length);
  let count = 0;
  for (let node = 0; node < strategy.length; node++) {
    for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
      if (strategy[node] >= 0 && successors[edge] !== strategy[node]) continue;
      source[count] = node;
      to[count++] = successors[edge];
    }
  }
  return { source, from: source.slice(0, count), to };
}

/**
 * An edge has the priority of its source. Each step finds the components of the edges up to the median losing priority.
 * A lower cycle lies inside one of them, and a higher one survives shrinking each to a node. No edge is needed for
 * both, so an edge is looked at only a logarithmic number of times.
 */
function flawInCycles(game: ParityGame, { winner, strategy }: ParitySolution): string | undefined {
  const graph = edgesLeftBy(strategy, game);
  const { source, from, to } = graph;
  const priority = from.map((node) => game.priority[node]);
  const isLosing = (edge: number): boolean => priority[edge] % 2 !== winner[source[edge]];
  const search = new ComponentSearch(graph, winner.length);
  const pending = [{ edges: from.map((_, edge) => edge), clearedUpTo: -1 }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { edges, clearedUpTo } = task;
    const suspects = select(edges, (edge) => priority[edge] > clearedUpTo && isLosing(edge));
    if (suspects.length === 0) continue;
    const median = suspects.map((edge) => priority[edge]).sort()[suspects.length >> 1];
    const root = search.roots(edges, (edge) => priority[edge] <= median);
    const isInside = (edge: number): boolean => priority[edge] <= median && root[from[edge]] === root[to[edge]];
    const culprit = suspects.find((edge) => priority[edge] === median && isInside(edge));
    if (culprit !== undefined) {
      const top = source[culprit];
      return `Player ${winner[top]}'s strategy allows a cycle through node ${top} whose highest priority is ${median}.`;
    }
    const lower = select(edges, (edge) => priority[edge] < median && isInside(edge));
    const higher = select(edges, (edge) => !isInside(edge));
    for (const edge of higher) {
      from[edge] = root[from[edge]];
      to[edge] = root[to[edge]];
    }
    pending.push({ edges: lower, clearedUpTo }, { edges: higher, clearedUpTo: median });
  }
  return undefined;
}

/** A typed array's own `filter` gathers its result on the heap, which a large game would overflow. */
function select(edges: Int32Array, isWanted: (edge: number) => boolean): Int32Array<ArrayBuffer> {
  const wanted = new Int32Array(edges.length);
  let count = 0;
  for (let i = 0; i < edges.length; i++) if (isWanted(edges[i])) wanted[count++] = edges[i];
  return wanted.subarray(0, count);
}

const UNVISITED = -1;
const FINISHED = 0x7fffffff;

/** Tarjan's algorithm for strongly connected components, with a stack of its own. */
class ComponentSearch {
  /** A visited node's place in `open`. */
  private readonly place: Int32Array;
  private readonly lowest: Int32Array;
  private readonly open: Int32Array;
  private readonly path: Int32Array;
  private readonly root: Int32Array;
  /** Each node's edges that are still to take, as a linked list that -1 ends. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;

  constructor(
    private readonly graph: Edges,
    size: number,
  ) {
    this.place = new Int32Array(size);
    this.lowest = new Int32Array(size);
    this.open = new Int32Array(size);
    this.path = new Int32Array(size);
    this.root = new Int32Array(size);
    this.firstEdge = new Int32Array(size).fill(-1);
    this.nextEdge = new Int32Array(graph.from.length);
  }

  /** For each end of `edges`, the node that stands for its strongly connected component under the usable ones. */
  roots(edges: Int32Array, isUsable: (edge: number) => boolean): Int32Array {
    const { place, root, firstEdge, nextEdge } = this;
    const { from, to } = this.graph;
    for (const edge of edges) {
      place[from[edge]] = place[to[edge]] = UNVISITED;
      root[to[edge]] = to[edge];
      if (!isUsable(edge)) continue;
      nextEdge[edge] = firstEdge[from[edge]];
      firstEdge[from[edge]] = edge;
    }
    for (const edge of edges) if (place[from[edge]] === UNVISITED) this.searchFrom(from[edge]);
    return root;
  }

  private searchFrom(start: number): void {
    const { place, lowest, open, path, root, firstEdge, nextEdge } = this;
    let openNodes = 0;
    path[0] = start;
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      if (place[node] === UNVISITED) {
        place[node] = lowest[node] = openNodes;
        open[openNodes++] = node;
      }
      const edge = firstEdge[node];
      if (edge >= 0) {
        firstEdge[node] = nextEdge[edge];
        const next = this.graph.to[edge];
        if (place[next] === UNVISITED) path[++depth] = next;
        else lowest[node] = Math.min(lowest[node], place[next]);
        continue;
      }
      if (--depth >= 0) lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[node]);
      const first = place[node];
      if (lowest[node] < first) continue;
      while (openNodes > first) {
        place[open[--openNodes]] = FINISHED;
        root[open[openNodes]] = node;
      }
    }
  }
}
