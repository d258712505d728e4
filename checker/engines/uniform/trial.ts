// Plays a candidate strategy against everything, to see what the clauses still lack.
import { type Arc, cyclicComponents } from '../../automata/components.js';
import { type Arena, WON } from './arena.js';
import { jointMovesIn, optionsOf } from './joint-moves.js';
import { Ranks } from './ranks.js';
import type { Views } from './views.js';

export interface Trial {
  /** By view, for those that play meets. */
  choice: Map<number, number>;
  /** The open positions that play reaches, nearest first. */
  reached: number[];
  meetsLoss: boolean;
  /** Some on which the highest priority is odd, if there are any. */
  losingCycles: number[][];
}

/** Where `proposed` has no option for a view, it takes the one that leads to the lowest rank where it first is. */
export function tryOut(
  arena: Arena,
  views: Views,
  starts: readonly number[],
  proposed: (view: number) => number | undefined,
  isLost: (position: number) => boolean,
): Trial {
  const [choice, reached, arcs] = [new Map<number, number>(), new Set(starts), [] as Arc[]];
  let meetsLoss = false;
  for (const source of reached) {
    const own = arena.viewsAt(source, views);
    const counts = own.map((view) => views.movesIn(view).length);
    const fixed = own.map((view, member) => (counts[member] === 1 ? 0 : (choice.get(view) ?? proposed(view))));
    const options = fixed.includes(undefined) ? suggest(arena, source, fixed, counts, isLost) : (fixed as number[]);
    own.forEach((view, member) => choice.set(view, options[member]));
    const joint = options.reduce((number, option, member) => number * counts[member] + option, 0);
    const [slots, targets] = [arena.slotsOf(source)[joint], arena.targetsOf(source)];
    for (const slot of slots) {
      const target = targets[slot];
      if (isLost(target)) meetsLoss = true;
      else if (target !== WON) {
        reached.add(target);
        arcs.push({ source, target });
      }
    }
    arena.budget().tick(1000 + 300 * slots.length);
  }
  return { choice, reached: [...reached], meetsLoss, losingCycles: losingCycles(arena, arcs) };
}

function suggest(
  arena: Arena,
  position: number,
  fixed: readonly (number | undefined)[],
  counts: readonly number[],
  isLost: (position: number) => boolean,
): number[] {
  const box = fixed.map((option, member) => (option === undefined ? [...Array(counts[member]).keys()] : [option]));
  const [joints, slots, targets] = [jointMovesIn(box, counts), arena.slotsOf(position), arena.targetsOf(position)];
  const ranks = Ranks.of(arena);
  const after = joints.map((joint) =>
    slots[joint].some((slot) => isLost(targets[slot])) ? Infinity : ranks.after(position, slots[joint]),
  );
  // Among moves that are equally fast, the one with the fewest outcomes leaves the least to go wrong.
  const excess = (at: number, other: number): number =>
    after[at] - after[other] || slots[joints[at]].length - slots[joints[other]].length;
  const best = joints.reduce((least, _, at) => (excess(at, least) < 0 ? at : least), 0);
  arena.budget().tick(50 * joints.length);
  return optionsOf(joints[best], counts);
}

function losingCycles(arena: Arena, arcs: Arc[]): number[][] {
  const cycles: number[][] = [];
  const priority = ({ source }: Arc): number => arena.priorityOf(source);
  const pending = arcs.some((arc) => priority(arc) % 2 === 1) ? cyclicComponents(arcs) : [];
  for (const component of pending) {
    const top = component.reduce((best, arc) => (priority(arc) > priority(best) ? arc : best));
    arena.budget().tick(500 * component.length);
    if (priority(top) % 2 === 1) cycles.push(shortestCycle(component, top.source));
    else
      for (const part of cyclicComponents(component.filter((arc) => priority(arc) < priority(top)))) pending.push(part);
  }
  return cycles;
}

function shortestCycle(component: readonly Arc[], through: number): number[] {
  const sources = new Map<number, number[]>();
  for (const { source, target } of component) {
    if (!sources.has(target)) sources.set(target, []);
    sources.get(target)?.push(source);
  }
  /** By position, the next on a shortest way to `through`. */
  const next = new Map((sources.get(through) as number[]).map((source) => [source, through]));
  for (const position of next.keys()) {
    if (next.has(through)) break;
    for (const source of sources.get(position) as number[]) if (!next.has(source)) next.set(source, position);
  }
  const cycle = [through];
  for (let at = next.get(through) as number; at !== through; at = next.get(at) as number) cycle.push(at);
  return cycle;
}
