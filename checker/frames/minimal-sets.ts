import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { Marks } from '../base/collections/marks.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { threshold } from '../base/thresholds.js';

const NONE = -1;
/** Up to this length, sorting by insertion is quicker. */
const LONGEST_TO_INSERT = threshold('sortedSets', { usual: 16, forced: 1 });

/** Reduces families to their ⊆-minimal sets. It keeps its scratch space between calls. */
export class Minimiser {
  private readonly distinct = new SequenceTable();
  private readonly marks = new Marks();
  /** The kept sets, chained by their least member: a subset of a set starts with one of its members. */
  private readonly firstWithLeast = new IntList();
  private readonly nextWithLeast = new IntList();
  private readonly order = new IntList();

  /** Rewrites `family`, whose members are below `universe`, with small sets first and each in ascending order. */
  minimise(family: IntList, universe: number, budget: Budget): void {
    const { distinct, firstWithLeast, nextWithLeast } = this;
    distinct.clear();
    for (let at = 0; at < family.length;) {
      const end = at + 1 + family.data[at];
      distinct.intern(family.data, at + 1, sortWithoutRepeats(family.data, at + 1, end));
      budget.tick(4 * (end - at));
      at = end;
    }

    family.length = firstWithLeast.length = nextWithLeast.length = 0;
    firstWithLeast.pad(universe, NONE);
    nextWithLeast.pad(distinct.size, NONE);
    const [items, starts] = [distinct.items.data, distinct.starts.data];
    for (const id of this.bySize(universe)) {
      const [from, to] = [starts[id], starts[id + 1]];
      if (to - from > 1 && this.containsKeptSet(from, to, universe, budget)) continue;
      family.push(to - from);
      family.append(items, from, to);
      if (from === to) return;
      nextWithLeast.data[id] = firstWithLeast.data[items[from]];
      firstWithLeast.data[items[from]] = id;
    }
  }

  /** Orders the distinct sets by size, with a counting sort. */
  private bySize(universe: number): Int32Array {
    const { order, distinct } = this;
    const starts = distinct.starts.data;
    const count = distinct.size;
    order.length = 0;
    order.pad(count + universe + 2, 0);
    const position = order.data.subarray(count);
    for (let id = 0; id < count; id++) position[starts[id + 1] - starts[id] + 1]++;
    for (let size = 1; size <= universe; size++) position[size] += position[size - 1];
    for (let id = 0; id < count; id++) order.data[position[starts[id + 1] - starts[id]]++] = id;
    return order.data.subarray(0, count);
  }

  private containsKeptSet(from: number, to: number, universe: number, budget: Budget): boolean {
    const { marks } = this;
    const items = this.distinct.items.data;
    const starts = this.distinct.starts.data;
    marks.reset(universe);
    for (let at = from; at < to; at++) marks.add(items[at]);
    for (let at = from; at < to; at++) {
      for (let kept = this.firstWithLeast.data[items[at]]; kept !== NONE; kept = this.nextWithLeast.data[kept]) {
        let member = starts[kept] + 1;
        while (member < starts[kept + 1] && marks.has(items[member])) member++;
        if (member === starts[kept + 1]) return true;
        budget.tick(2);
      }
    }
    return false;
  }
}

/** Sorts `values[from..to]` in place, drops the repeats, and returns the new end. */
function sortWithoutRepeats(values: Int32Array, from: number, to: number): number {
  if (to - from > LONGEST_TO_INSERT.value) values.subarray(from, to).sort();
  let end = from;
  for (let next = from; next < to; next++) {
    const value = values[next];
    let at = end;
    while (at > from && values[at - 1] > value) at--;
    if (at > from && values[at - 1] === value) continue;
    for (let shifted = end++; shifted > at; shifted--) values[shifted] = values[shifted - 1];
    values[at] = value;
  }
  return end;
}
