// This file puts the nodes of a weighted graph in a row so that the edges are short. It approximates a minimum linear
// arrangement.
import type { Budget } from '../../base/budget.js';

/** For each node, the weight of the edge to each neighbour. */
export type WeightedGraph = ReadonlyMap<number, number>[];

/** Another order must be this much shorter than the given one, whose author may know more than the graph shows. */
const MARGIN = 0.9;
const MAX_PASSES = 6;
/** Looking at one node or edge takes this many units of work. */
const WORK_PER_LOOK = 20;

/** Improves three first orders, and takes the best: the given one, breadth first, and clusters within clusters. */
export function arrange(graph: WeightedGraph, budget: Budget): number[] {
  let best = [...graph.keys()];
  let shortest = MARGIN * totalLength(graph, best);
  for (const order of [[...best], breadthFirst(graph), clustered(graph, budget)]) {
    for (let pass = 0; pass < MAX_PASSES && improve(graph, order); pass++)
      budget.tick(WORK_PER_LOOK * graph.length ** 2);
    const length = totalLength(graph, order);
    if (length < shortest) [best, shortest] = [order, length];
  }
  return best;
}

function positionsIn(order: readonly number[]): number[] {
  const positions: number[] = [];
  order.forEach((node, position) => (positions[node] = position));
  return positions;
}

/** Sums the weighted lengths of the edges among the nodes of `order`. */
function totalLength(graph: WeightedGraph, order: readonly number[]): number {
  const positions = new Map(order.map((node, position) => [node, position]));
  let total = 0;
  order.forEach((node, position) => {
    for (const [other, weight] of graph[node]) total += weight * Math.max(0, (positions.get(other) ?? 0) - position);
  });
  return total;
}

/** Cuthill and McKee's order, which suits chains, rings and grids. Each search starts where a trial one ended. */
function breadthFirst(graph: WeightedGraph): number[] {
  const search = (start: number): number[] => {
    const found = new Set([start]);
    for (const node of found) for (const [other] of [...graph[node]].sort(([, a], [, b]) => b - a)) found.add(other);
    return [...found];
  };
  const order = new Set<number>();
  for (const node of graph.keys()) {
    if (!order.has(node)) for (const each of search(search(node).at(-1) as number)) order.add(each);
  }
  return [...order];
}

/** Joins, again and again, the two rows that are tied most closely for their size, by the ends that suit best. */
function clustered(graph: WeightedGraph, budget: Budget): number[] {
  const rows = graph.map((_, node) => [node]);
  const links = graph.map((neighbours) => new Map(neighbours));
  for (;;) {
    let [kept, joined, closest] = [-1, -1, 0];
    links.forEach((neighbours, row) => {
      budget.tick(WORK_PER_LOOK * neighbours.size);
      for (const [other, weight] of neighbours) {
        const closeness = weight / (rows[row].length * rows[other].length);
        if (row < other && closeness > closest) [kept, joined, closest] = [row, other, closeness];
      }
    });
    if (kept < 0) return rows.flat();
    const ways = [rows[kept], rows[kept].toReversed()].flatMap((first) =>
      [rows[joined], rows[joined].toReversed()].map((second) => [...first, ...second]),
    );
    const lengths = ways.map((way) => totalLength(graph, way));
    [rows[kept], rows[joined]] = [ways[lengths.indexOf(Math.min(...lengths))], []];
    for (const [other, weight] of links[joined]) {
      links[other].delete(joined);
      if (other === kept) continue;
      links[kept].set(other, (links[kept].get(other) ?? 0) + weight);
      links[other].set(kept, links[kept].get(other) as number);
    }
    links[joined].clear();
  }
}

/** Moves each node to its best place, given the others. Returns whether any moved. */
function improve(graph: WeightedGraph, order: number[]): boolean {
  const positions = positionsIn(order);
  /** For each node, the weight of its edges to earlier nodes, less that of its edges to later ones. */
  const pull = graph.map((neighbours, node) =>
    [...neighbours].reduce((sum, [other, weight]) => sum + weight * Math.sign(positions[node] - positions[other]), 0),
  );
  const weightTo = new Float64Array(graph.length);
  let hasMoved = false;
  for (const node of graph.keys()) {
    for (const [other, weight] of graph[node]) weightTo[other] = weight;
    const start = order.indexOf(node);
    let [best, greatestGain] = [start, 1e-9];
    for (const direction of [-1, 1]) {
      for (let at = start + direction, own = pull[node], gain = 0; at >= 0 && at < order.length; at += direction) {
        gain += direction * (pull[order[at]] - own) - 2 * weightTo[order[at]];
        own += 2 * direction * weightTo[order[at]];
        if (gain > greatestGain) [best, greatestGain] = [at, gain + 1e-9];
      }
    }
    for (let at = start, direction = Math.sign(best - start); at !== best; at += direction) {
      const passed = order[at + direction];
      pull[node] += 2 * direction * weightTo[passed];
      pull[passed] -= 2 * direction * weightTo[passed];
      [order[at], order[at + direction]] = [passed, node];
      hasMoved = true;
    }
    for (const other of graph[node].keys()) weightTo[other] = 0;
  }
  return hasMoved;
}
