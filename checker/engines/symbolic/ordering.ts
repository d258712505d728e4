// The first order of the variables. It decides how large the diagrams get until sifting has something to go by.
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import { arrange } from './arrangement.js';
import type { Item, Ties } from './ties.js';

/** Items whose bits alternate, from the highest to the lowest. Most hold just one. */
export type Weave = Item[];

/** Comparing wider variables blows up unless they are interleaved, whatever else that costs. */
const MAX_BITS_APART = threshold('interleaved', { usual: 6, forced: 1 });
const MIN_BITS_TO_INTERLEAVE = threshold('interleaved', { usual: 3, forced: 1 });
/** An item is a hub if it has more neighbours than this, and than so many times the median. */
const HUB = { neighbours: 5, timesMedian: 2.5 };

/** From the top down. `widths` are in bits, by item. */
export function orderItems(ties: Ties, widths: number[], variableCount: number, budget: Budget): Weave[] {
  const weaves = interleaved(ties.aligned, widths);
  const weaveOf = new Map(weaves.flatMap((weave) => weave.map((item) => [item, weave])));
  const neighbours = new Map(weaves.map((weave) => [weave, new Map<Weave, number>()]));
  for (const [item, weave] of weaveOf) {
    const own = neighbours.get(weave) as Map<Weave, number>;
    for (const [other, strength] of ties.strengths[item]) {
      const theirs = weaveOf.get(other);
      if (theirs && theirs !== weave) own.set(theirs, (own.get(theirs) ?? 0) + strength);
    }
  }
  const around = (weave: Weave): Map<Weave, number> => neighbours.get(weave) as Map<Weave, number>;
  const isMove = ([item]: Weave): boolean => item >= variableCount;
  const arranged = (members: Weave[]): Weave[] => {
    const indexOf = new Map(members.map((weave, index) => [weave, index]));
    const graph = members.map((weave) => {
      const edges = [...around(weave)].filter(([other]) => indexOf.has(other));
      return new Map(edges.map(([other, strength]) => [indexOf.get(other) as number, strength]));
    });
    return arrange(graph, budget).map((index) => members[index]);
  };
  // A move comes just above the first variable that it has to do with.
  const withMovesRaised = (members: Weave[]): Weave[] => {
    const moves = new Set(members.filter(isMove));
    const movesOf = (weave: Weave): Weave[] =>
      [...moves].filter((move) => around(weave).has(move) && moves.delete(move));
    const placed = members.filter((weave) => !isMove(weave)).flatMap((weave) => [...movesOf(weave), weave]);
    return [...moves, ...placed];
  };

  // A hub, such as a scheduler's move or a turn counter, is far from most in any order, and would blur the others.
  const degrees = weaves.map((weave) => around(weave).size).sort((a, b) => a - b);
  const mostNeighbours = Math.max(HUB.neighbours, HUB.timesMedian * degrees[degrees.length >> 1], weaves.length / 4);
  const isHub = (weave: Weave): boolean => around(weave).size > mostNeighbours;
  const hubs = weaves.filter(isHub);
  const others = withMovesRaised(weaves.filter((weave) => !isHub(weave)));
  const order = [
    ...hubs.filter((weave) => !isMove(weave)),
    ...hubs.filter(isMove),
    ...withMovesRaised(arranged(others)),
  ];
  return withIndexesRaised(order, ties.picks);
}

/** Below its array, an index would make a diagram remember every cell until it learns which one counts. */
function withIndexesRaised(order: Weave[], picks: Ties['picks']): Weave[] {
  const placeOf = new Map(order.flatMap((weave, place) => weave.map((item) => [item, place])));
  const raised = order.map((weave, own) => {
    const picked = weave.flatMap((item) => [...(picks.get(item) ?? [])]);
    return {
      weave,
      place: picked.reduce((least, item) => Math.min(least, (placeOf.get(item) ?? Infinity) - 0.5), own),
    };
  });
  return raised.sort((a, b) => a.place - b.place).map(({ weave }) => weave);
}

/** Interleaving `k` numbers of `w` bits puts about 2^k nodes on a level, where keeping them apart puts 2^w. */
function interleaved(aligned: Ties['aligned'], widths: number[]): Weave[] {
  const alone = new Map([...widths.keys()].filter((item) => widths[item] > 0).map((item) => [item, [item]]));
  const joinedFrom = (fewestBits: number): Map<Item, Weave> => {
    const weaveOf = new Map(alone);
    for (const [a, b] of aligned) {
      if (Math.min(widths[a], widths[b]) < fewestBits || weaveOf.get(a) === weaveOf.get(b)) continue;
      const joined = [a, b].flatMap((item) => weaveOf.get(item) as Weave).sort((x, y) => x - y);
      for (const item of joined) weaveOf.set(item, joined);
    }
    return weaveOf;
  };
  const [wide, all] = [joinedFrom(MAX_BITS_APART.value + 1), joinedFrom(MIN_BITS_TO_INTERLEAVE.value)];
  const pays = (weave: Weave): boolean => weave.length <= Math.max(...weave.map((item) => widths[item]));
  return [...new Set([...all].map(([item, weave]) => (pays(weave) ? weave : (wide.get(item) as Weave))))];
}
