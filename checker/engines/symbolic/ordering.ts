// This file chooses the first order of the variables. It decides how large the diagrams get until sifting has something
// to go by.
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import { arrange } from './arrangement.js';
import type { Item, Ties } from './ties.js';

/** Variables or moves whose bits alternate, from the highest to the lowest. Most groups hold just one. */
export type Interleaving = Item[];

/** Comparing variables with more bits than this blows up unless they are interleaved, whatever else that costs. */
const MAX_BITS_APART = threshold('interleaved', { usual: 6, forced: 1 });
const MIN_BITS_TO_INTERLEAVE = threshold('interleaved', { usual: 3, forced: 1 });
/** An item is a hub if it has more neighbours than this, and than so many times the median. */
const HUB = { neighbours: 5, timesMedian: 2.5 };

/** Orders the variables and moves from the top of the diagrams down. `widths` has the number of bits of each. */
export function orderItems(ties: Ties, widths: number[], variableCount: number, budget: Budget): Interleaving[] {
  const groups = interleaved(ties.aligned, widths);
  const groupOf = new Map(groups.flatMap((group) => group.map((item) => [item, group])));
  const neighbours = new Map(groups.map((group) => [group, new Map<Interleaving, number>()]));
  for (const [item, group] of groupOf) {
    const own = neighbours.get(group) as Map<Interleaving, number>;
    for (const [other, strength] of ties.strengths[item]) {
      const theirs = groupOf.get(other);
      if (theirs && theirs !== group) own.set(theirs, (own.get(theirs) ?? 0) + strength);
    }
  }
  const around = (group: Interleaving): Map<Interleaving, number> => neighbours.get(group) as Map<Interleaving, number>;
  const isMove = ([item]: Interleaving): boolean => item >= variableCount;
  const arranged = (members: Interleaving[]): Interleaving[] => {
    const indexOf = new Map(members.map((group, index) => [group, index]));
    const graph = members.map((group) => {
      const edges = [...around(group)].filter(([other]) => indexOf.has(other));
      return new Map(edges.map(([other, strength]) => [indexOf.get(other) as number, strength]));
    });
    return arrange(graph, budget).map((index) => members[index]);
  };
  // A move comes just above the first variable that it has to do with.
  const withMovesRaised = (members: Interleaving[]): Interleaving[] => {
    const moves = new Set(members.filter(isMove));
    const movesOf = (group: Interleaving): Interleaving[] =>
      [...moves].filter((move) => around(group).has(move) && moves.delete(move));
    const placed = members.filter((group) => !isMove(group)).flatMap((group) => [...movesOf(group), group]);
    return [...moves, ...placed];
  };

  // A hub, such as a scheduler's move or a turn counter, is far from most of its neighbours in any order, and would
  // blur the others' places.
  const degrees = groups.map((group) => around(group).size).sort((a, b) => a - b);
  const mostNeighbours = Math.max(HUB.neighbours, HUB.timesMedian * degrees[degrees.length >> 1], groups.length / 4);
  const isHub = (group: Interleaving): boolean => around(group).size > mostNeighbours;
  const hubs = groups.filter(isHub);
  const others = withMovesRaised(groups.filter((group) => !isHub(group)));
  const order = [
    ...hubs.filter((group) => !isMove(group)),
    ...hubs.filter(isMove),
    ...withMovesRaised(arranged(others)),
  ];
  return withIndexesRaised(order, ties.picks);
}

/**
 * An index goes above its array. Below it, a diagram would have to remember every cell until it learns which one
 * counts.
 */
function withIndexesRaised(order: Interleaving[], picks: Ties['picks']): Interleaving[] {
  const placeOf = new Map(order.flatMap((group, place) => group.map((item) => [item, place])));
  const raised = order.map((group, own) => {
    const picked = group.flatMap((item) => [...(picks.get(item) ?? [])]);
    return {
      group,
      place: picked.reduce((least, item) => Math.min(least, (placeOf.get(item) ?? Infinity) - 0.5), own),
    };
  });
  return raised.sort((a, b) => a.place - b.place).map(({ group }) => group);
}

/** Interleaving `k` numbers of `w` bits puts about 2^k nodes on a level, where keeping them apart puts 2^w. */
function interleaved(aligned: Ties['aligned'], widths: number[]): Interleaving[] {
  const alone = new Map([...widths.keys()].filter((item) => widths[item] > 0).map((item) => [item, [item]]));
  const joinedFrom = (fewestBits: number): Map<Item, Interleaving> => {
    const groupOf = new Map(alone);
    for (const [a, b] of aligned) {
      if (Math.min(widths[a], widths[b]) < fewestBits || groupOf.get(a) === groupOf.get(b)) continue;
      const joined = [a, b].flatMap((item) => groupOf.get(item) as Interleaving).sort((x, y) => x - y);
      for (const item of joined) groupOf.set(item, joined);
    }
    return groupOf;
  };
  const [wide, all] = [joinedFrom(MAX_BITS_APART.value + 1), joinedFrom(MIN_BITS_TO_INTERLEAVE.value)];
  const pays = (group: Interleaving): boolean => group.length <= Math.max(...group.map((item) => widths[item]));
  return [...new Set([...all].map(([item, group]) => (pays(group) ? group : (wide.get(item) as Interleaving))))];
}
