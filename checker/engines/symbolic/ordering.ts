// This file proposes first orders of the variables. The order decides how large the diagrams get until sifting has
// something to go by.
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import type { System } from '../../model/system.js';
import { arrange } from './arrangement.js';
import { type Item, type Ties, widthsOf } from './ties.js';

/** Variables or moves whose bits alternate, from the highest to the lowest. Most groups hold just one. */
export type Interleaving = Item[];
/** The variables and moves, from the top of the diagrams down. */
export type Order = Interleaving[];

/** Comparing variables with more bits than this blows up unless they are interleaved, whatever else that costs. */
const MAX_BITS_APART = threshold('interleaved', { usual: 6, forced: 1 });
const MIN_BITS_TO_INTERLEAVE = threshold('interleaved', { usual: 3, forced: 1 });
/** An item is a hub if it has more neighbours than this, and than so many times the median. */
const HUB = { neighbours: 5, timesMedian: 2.5 };
/** An agent with more variables than this is likely to keep the books for others, so its variables may scatter. */
const MAX_OWN_VARIABLES = 6;

/**
 * Gives up to three different orders, each worked out when it is asked for. All keep tied items close, and they differ
 * in where the moves go.
 */
export function* proposeOrders(system: System, ties: Ties, budget: Budget): Generator<Order> {
  const layout = new Layout(system, ties, budget);
  const seen = new Set<string>();
  for (const propose of [() => layout.movesFirst(), () => layout.byAgents(), () => layout.movesAtHome()]) {
    const order = withIndexesRaised(propose(), ties.picks);
    if (!seen.has(order.join())) yield order;
    seen.add(order.join());
  }
}

class Layout {
  private readonly groups: Interleaving[];
  /** For each group, how strongly each other group is tied to it. */
  private readonly neighbours: Map<Interleaving, Map<Interleaving, number>>;
  /**
   * A hub, such as a scheduler's move or a turn counter, is far from most of its neighbours in any order, and would
   * blur the others' places. So hubs go to the top.
   */
  private readonly hubs: Interleaving[];
  private readonly others: Interleaving[];

  constructor(
    private readonly system: System,
    ties: Ties,
    private readonly budget: Budget,
  ) {
    const groups = (this.groups = interleaved(ties.aligned, widthsOf(system)));
    const strengths = contracted(groups, (item) => ties.strengths[item]);
    this.neighbours = new Map(
      groups.map((group, index) => [
        group,
        new Map([...strengths[index]].map(([other, strength]) => [groups[other], strength])),
      ]),
    );
    const degrees = strengths.map(({ size }) => size).sort((a, b) => a - b);
    const mostNeighbours = Math.max(HUB.neighbours, HUB.timesMedian * degrees[degrees.length >> 1], groups.length / 4);
    const isHub = (group: Interleaving): boolean => this.around(group).size > mostNeighbours;
    const hubs = groups.filter(isHub);
    this.hubs = [...this.variablesAmong(hubs), ...this.movesAmong(hubs)];
    this.others = groups.filter((group) => !isHub(group));
  }

  /** Each move lies above every variable that it has to do with. That suits few agents who act on a shared board. */
  movesFirst(): Order {
    return this.withMovesAbove((move, variables) => variables.find((each) => this.around(move).has(each)));
  }

  /**
   * Each move lies just above the variable that it has most to do with. Where every agent's fate depends on all moves,
   * a diagram then carries down only their gist, such as the highest bid so far, and not the grand move.
   */
  movesAtHome(): Order {
    return this.withMovesAbove((move, variables) => {
      const strengths = variables.map((each) => this.around(move).get(each) ?? 0);
      const strongest = Math.max(...strengths);
      return variables[strengths.findIndex((strength) => strength > 0.99 * strongest)];
    });
  }

  /** Each agent's move and its own variables stay together, even if they are hubs. */
  byAgents(): Order {
    const { variables, agents } = this.system;
    const blocks = this.movesAmong(this.groups).flatMap((move) => {
      const { name } = agents[move[0] - variables.length];
      const own = this.groups.filter((group) => group.every((item) => variables[item]?.group === name));
      return own.length > 0 && own.length <= MAX_OWN_VARIABLES ? [[move, ...own]] : [];
    });
    const inBlocks = new Set(blocks.flat());
    const isLoose = (group: Interleaving): boolean => !inBlocks.has(group);
    const loose = this.others.filter(isLoose).map((group) => [group]);
    return [...this.hubs.filter(isLoose), ...this.arranged([...loose, ...blocks])];
  }

  /** Arranges the groups, and puts each move just above the variable that `anchor` picks, or else at the top. */
  private withMovesAbove(anchor: (move: Interleaving, variables: Order) => Interleaving | undefined): Order {
    const anchored = (order: Order): Order => {
      const [moves, variables] = [this.movesAmong(order), this.variablesAmong(order)];
      const anchors = moves.map((move) => anchor(move, variables));
      const above = (variable?: Interleaving): Order => moves.filter((_, index) => anchors[index] === variable);
      return [...above(), ...variables.flatMap((variable) => [...above(variable), variable])];
    };
    return [...this.hubs, ...anchored(this.arranged(anchored(this.others).map((group) => [group])))];
  }

  /** Puts the blocks in a row, and keeps the order within each. */
  private arranged(blocks: Order[]): Order {
    const graph = contracted(blocks, (group) => this.around(group));
    return arrange(graph, this.budget).flatMap((index) => blocks[index]);
  }

  private around(group: Interleaving): Map<Interleaving, number> {
    return this.neighbours.get(group) as Map<Interleaving, number>;
  }

  private movesAmong(groups: Order): Order {
    return groups.filter(([item]) => item >= this.system.variables.length);
  }

  private variablesAmong(groups: Order): Order {
    return groups.filter(([item]) => item < this.system.variables.length);
  }
}

/** Gives the graph that has a node for each block, in which the edges of the members add up. */
function contracted<Member>(
  blocks: Member[][],
  edgesOf: (member: Member) => Map<Member, number>,
): Map<number, number>[] {
  const blockOf = new Map(blocks.flatMap((block, index) => block.map((member) => [member, index])));
  return blocks.map((block, own) => {
    const edges = new Map<number, number>();
    for (const member of block) {
      edgesOf(member).forEach((weight, neighbour) => {
        const other = blockOf.get(neighbour) ?? own;
        if (other !== own) edges.set(other, (edges.get(other) ?? 0) + weight);
      });
    }
    return edges;
  });
}

/**
 * An index goes above its array. Below it, a diagram would have to remember every cell until it learns which one
 * counts.
 */
function withIndexesRaised(order: Order, picks: Ties['picks']): Order {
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
