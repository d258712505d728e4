import type { Budget } from '../base/budget.js';
import type { Edge } from './automaton.js';
import { type Arc, cyclicComponents } from './components.js';
import { Labels } from './labels.js';
import type { Ltl, LtlBuilder } from './ltl.js';
import { parityAutomaton } from './parity-automaton.js';

const WORK_PER_EDGE = 500;

/** A deterministic max-parity automaton over all letters. State 0 is initial, and a letter without an edge rejects. */
export interface WholeAutomaton {
  /** The edges from each state. */
  readonly edges: readonly (readonly Edge[])[];
}

interface Transition extends Arc {
  readonly label: Ltl;
  priority: number;
}

/** The transitions of each state. */
type TransitionGraph = Transition[][];

/** Builds every state of the formula's automaton, and reduces it. */
export function wholeAutomaton(ltl: LtlBuilder, formula: Ltl, budget: Budget): WholeAutomaton {
  const lazy = parityAutomaton(ltl, formula, budget);
  let graph: TransitionGraph = [];
  for (let source = 0; source < lazy.stateCount; source++) {
    graph.push(lazy.edges(source).map((edge) => ({ ...edge, source })));
  }
  const reducer = new Reducer(ltl, budget);
  graph = reducer.mergeBisimilar(graph);
  for (let before = Infinity; graph.length < before;) {
    before = graph.length;
    graph = reducer.mergeTransient(reducer.mergeBisimilar(reducer.normalise(graph)));
  }
  return { edges: graph.map((from) => from.map(({ label, target, priority }) => ({ label, target, priority }))) };
}

class Reducer {
  private readonly labels: Labels;

  constructor(
    private readonly ltl: LtlBuilder,
    private readonly budget: Budget,
  ) {
    this.labels = new Labels(ltl, budget);
  }

  /** Lowers the priorities, drops the states that accept nothing, and makes sinks of those that accept everything. */
  normalise(graph: TransitionGraph): TransitionGraph {
    const { ltl } = this;
    const all = graph.flat();
    const cyclic = new Set<Transition>();
    const [accepting, rejecting] = [new Set<number>(), new Set<number>()];
    for (const component of cyclicComponents(all)) {
      for (const transition of component) cyclic.add(transition);
      this.lowerPriorities(component, (state, isEven) => (isEven ? accepting : rejecting).add(state));
    }
    graph.forEach((from, state) => {
      if (this.labels.union(from.map(({ label }) => label)) !== ltl.true) rejecting.add(state);
    });
    for (const transition of all) if (!cyclic.has(transition)) transition.priority = 0;
    addAncestors(accepting, graph);
    addAncestors(rejecting, graph);
    return graph.map((from, source) => {
      if (!rejecting.has(source)) return [{ source, target: source, label: ltl.true, priority: 0 }];
      return from.filter(({ target }) => accepting.has(target));
    });
  }

  /** Refines a partition until the states of each block take the same steps into the same blocks. */
  mergeBisimilar(graph: TransitionGraph): TransitionGraph {
    let blocks = graph.map(() => 0);
    for (let count = 1; ;) {
      const firsts = new Map<string, number>();
      blocks = graph.map((from, state) => {
        const signature = this.signature(from, ({ target, priority }) => `${blocks[target]},${priority}`);
        if (!firsts.has(signature)) firsts.set(signature, state);
        return firsts.get(signature)!;
      });
      if (firsts.size === count) return this.quotient(graph, blocks);
      count = firsts.size;
    }
  }

  /** A state on no cycle is left at most once, so its priorities do not keep it from merging with another. */
  mergeTransient(graph: TransitionGraph): TransitionGraph {
    const signatures = graph.map((from) => this.signature(from, ({ target }) => `${target}`));
    const recurrent = new Set(cyclicComponents(graph.flat()).flatMap((arcs) => arcs.map(({ source }) => source)));
    const bySignature = new Map([...recurrent].map((state) => [signatures[state], state]));
    const standIn = (state: number): number | undefined =>
      recurrent.has(state) ? state : bySignature.get(signatures[state]);
    return this.quotient(
      graph,
      graph.map((_, state) => standIn(state) ?? state),
    );
  }

  /**
   * Gives a component the lowest priorities under which each cycle keeps its verdict, and returns the highest: Carton
   * and Maceiras, "Computing the Rabin index of a parity automaton" (1999). Reports a state on each kind of cycle.
   */
  private lowerPriorities(component: Transition[], onCycle: (state: number, isEven: boolean) => void): number {
    this.budget.tick(WORK_PER_EDGE * component.length);
    const highest = component.reduce((most, { priority }) => Math.max(most, priority), 0);
    onCycle(component[0].source, highest % 2 === 0);
    const inner = cyclicComponents(component.filter(({ priority }) => priority < highest));
    const below = inner.reduce((most, each) => Math.max(most, this.lowerPriorities(each, onCycle)), 0);
    const lowered = below + ((below + highest) % 2);
    const isInner = new Set(inner.flat());
    for (const transition of component) if (!isInner.has(transition)) transition.priority = lowered;
    return lowered;
  }

  /** Sums up a state by the set of letters for each kind of step. */
  private signature(from: Transition[], kindOf: (transition: Transition) => string): string {
    this.budget.tick(WORK_PER_EDGE * from.length);
    const { diagrams } = this.labels;
    const letters = new Map<string, number>();
    for (const transition of from) {
      const [kind, label] = [kindOf(transition), diagrams.ofCondition(transition.label)];
      letters.set(kind, diagrams.or(label, letters.get(kind) ?? label));
    }
    return [...letters].sort().join(';');
  }

  /** Lets each state's stand-in take its place, and numbers afresh those that are still reached. */
  private quotient(graph: TransitionGraph, standIns: number[]): TransitionGraph {
    const numbers = new Map([[standIns[0], 0]]);
    const reduced: TransitionGraph = [];
    for (const [state, source] of numbers) {
      this.budget.tick(WORK_PER_EDGE * graph[state].length);
      const merged = new Map<string, Transition>();
      for (const { target: old, priority, label } of graph[state]) {
        if (!numbers.has(standIns[old])) numbers.set(standIns[old], numbers.size);
        const target = numbers.get(standIns[old])!;
        const earlier = merged.get(`${target},${priority}`);
        const union = earlier ? this.labels.union([earlier.label, label]) : label;
        merged.set(`${target},${priority}`, { source, target, priority, label: union });
      }
      reduced.push([...merged.values()]);
    }
    return reduced;
  }
}

function addAncestors(states: Set<number>, graph: TransitionGraph): void {
  const parents = graph.map((): number[] => []);
  for (const { source, target } of graph.flat()) parents[target].push(source);
  for (const state of states) for (const parent of parents[state]) states.add(parent);
}
