import { isSatisfiedBy } from '../../bdd/inspect.js';
import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import type { Budget } from '../../base/budget.js';
import { error, Refusal } from '../../base/problem.js';
import {
  type ExploredModel,
  MAX_LISTED,
  type SolvedClosure,
  type StateSet,
  type Winner,
  type WinningSteps,
} from './explored-model.js';
import type { Sample } from '../questions.js';
import { Frames } from '../../frames/frames.js';
import type { Closure } from '../../logic/closure.js';
import type { NodeId } from '../../logic/nodes.js';
import type { Coalition, UpdateDynamics } from '../../model/system.js';
import { Stepper } from '../../space/stepper.js';
import { VariableSpace } from '../../space/variable-space.js';
import { type Layer, SymbolicSolver } from '../../engines/symbolic/symbolic-solver.js';
import type { SymbolicSpace } from '../../engines/symbolic/symbolic-space.js';

/** The few states that explanations look at one by one. */
class OnDemandSpace extends VariableSpace {
  constructor(private readonly symbolic: SymbolicSpace) {
    super(new Stepper(symbolic.system, symbolic.system.dynamics as UpdateDynamics));
  }

  admit(valuation: number[]): number {
    const state = this.states.numberOf(valuation);
    this.coverNewStates();
    return state;
  }

  override successors(state: number): Int32Array {
    if (!this.isExpanded(state)) this.expand(state, this.symbolic.budget);
    return super.successors(state);
  }
}

class Diagram implements StateSet {
  firstFew: Int32Array | undefined;

  constructor(
    private readonly model: SymbolicModel,
    readonly f: Bdd,
  ) {}

  has(state: number): boolean {
    return isSatisfiedBy(this.model.symbolic.bdd, this.f, this.model.assignmentOf(state));
  }

  isEmpty(): boolean {
    return this.f === FALSE;
  }

  and({ f }: Diagram): Diagram {
    return this.model.setOf(this.model.symbolic.bdd.and(this.f, f));
  }

  not(): Diagram {
    return this.model.setOf(this.model.symbolic.outside(this.f));
  }

  select(limit: number, offset = 0): Sample<number> {
    // Another order would shuffle the pages.
    return this.model.symbolic.bdd.inFixedOrder(() => this.page(limit, offset));
  }

  private page(limit: number, offset: number): Sample<number> {
    const { model } = this;
    const { bdd, rules } = model.symbolic;
    const [first, rest] = [rules.initial, not(rules.initial)].map((part) => bdd.and(this.f, part));
    const items = model.list(first, limit, BigInt(offset));
    const skipped = BigInt(offset) - model.symbolic.count(first);
    const more = model.list(rest, limit - items.length, skipped > 0n ? skipped : 0n);
    return { items: items.concat(more), total: `${model.symbolic.count(this.f)}` };
  }
}

/** A complete symbolic space, of a model with variables. */
export class SymbolicModel implements ExploredModel {
  readonly isEnumerated = false;
  readonly frames: Frames;
  readonly all: Diagram;
  readonly initial: Diagram;
  readonly isNondeterministic: boolean;
  readonly hasDeadEnds: boolean;
  private readonly met: OnDemandSpace;
  private readonly sets = new Map<Bdd, Diagram>();
  private readonly solvers: SymbolicSolver[] = [];
  private readonly holder = (): Iterable<Bdd> => this.sets.keys();

  constructor(readonly symbolic: SymbolicSpace) {
    symbolic.bdd.holders.add(this.holder);
    this.met = new OnDemandSpace(symbolic);
    this.frames = new Frames(this.met);
    this.all = this.setOf(symbolic.found);
    this.initial = this.setOf(symbolic.rules.initial);
    this.isNondeterministic = this.hasDeadEnds = !symbolic.isDeterministic;
  }

  get budget(): Budget {
    return this.symbolic.budget;
  }

  set budget(budget: Budget) {
    this.symbolic.budget = budget;
  }

  only(state: number): Diagram {
    return this.setOf(this.symbolic.encoding.state(this.met.states.valuation(state)));
  }

  find(valuation: number[]): number | undefined {
    const { variables } = this.symbolic.system;
    const isInRange = variables.every(
      ({ low, high }, variable) => low <= valuation[variable] && valuation[variable] <= high,
    );
    const state = isInRange ? this.met.admit(valuation) : undefined;
    return state !== undefined && this.all.has(state) ? state : undefined;
  }

  alike(agents: Coalition, state: number, among: Diagram = this.all): Int32Array {
    const { bdd, steps, encoding } = this.symbolic;
    const alike = steps.lookingLike(agents, encoding.state(this.met.states.valuation(state)));
    const set = this.setOf(bdd.and(alike, among.f));
    return (set.firstFew ??= Int32Array.from(this.lowest(set.f, MAX_LISTED)));
  }

  lookingLike(agents: Coalition, { f }: Diagram): Diagram {
    const { bdd, steps, found } = this.symbolic;
    return this.setOf(bdd.and(found, steps.lookingLike(agents, f)));
  }

  solve(closure: Closure): SolvedClosure {
    if (closure.hasUniformNodes)
      throw new Refusal(error('unsupported', 'To ask about uniform strategies here, make the formula a property.'));
    const solver = new SymbolicSolver(this.symbolic, closure);
    this.solvers.push(solver);
    let byNode: Map<NodeId, Layer[]> | undefined;
    // Which player's layers are wanted is known only once the property is solved.
    const layersOf = (winner: Winner, node: NodeId): Layer[] =>
      (byNode ??= this.layers(closure, winner)).get(node) ?? [];
    const wonIn = (winner: Winner, value: Bdd): Diagram =>
      this.setOf(winner.holds ? value : this.symbolic.outside(value));
    const winningSteps =
      (winner: Winner): WinningSteps =>
      (node, state) => {
        const layer = layersOf(winner, node).find(({ value }) => wonIn(winner, value).has(state));
        const targets = layer?.operands.map((value) => wonIn(winner, value)) ?? [];
        const { operands } = closure.nodes[node];
        const allows = (nextNode: NodeId, nextState: number): boolean =>
          targets[operands.indexOf(nextNode)]?.has(nextState) ?? false;
        return Object.assign(allows, { targets: targets[0] });
      };
    const listStarts = (winner: Winner, states: Diagram): Int32Array => {
      const byLayer = winner.holds
        ? []
        : layersOf(winner, winner.root).map(({ value }) => wonIn(winner, value).and(states));
      const nearest = byLayer.find((set) => !set.isEmpty()) ?? states;
      return Int32Array.from(new Set([...this.lowest(nearest.f, 1), ...this.lowest(states.f, MAX_LISTED)]));
    };
    return { valueOf: (node) => this.setOf(solver.values.get(node) ?? solver.solve(node)), listStarts, winningSteps };
  }

  release(): void {
    this.symbolic.bdd.holders.delete(this.holder);
    for (const solver of this.solvers) solver.release();
  }

  setOf(f: Bdd): Diagram {
    const set = this.sets.get(f) ?? new Diagram(this, f);
    this.sets.set(f, set);
    return set;
  }

  assignmentOf(state: number): Uint8Array {
    return this.symbolic.encoding.assignmentOf(this.met.states.valuation(state));
  }

  list(f: Bdd, limit: number, offset = 0n): number[] {
    const { symbolic, budget } = this;
    if (limit > MAX_LISTED) budget.admitListing(Math.min(limit, Number(symbolic.count(f))));
    return symbolic.encoding.valuations(f, limit, offset, () => budget.tick(1000)).map((each) => this.met.admit(each));
  }

  /** A strategy rests on these, so they must not depend on the order that the variables happen to be in. */
  private lowest(f: Bdd, count: number): number[] {
    const valuations = this.symbolic.encoding.lowestValuations(f, count, () => this.budget.tick(1000));
    return valuations.map((each) => this.met.admit(each));
  }

  private layers(closure: Closure, { root, holds }: Winner): Map<NodeId, Layer[]> {
    const solver = new SymbolicSolver(this.symbolic, closure, false, holds ? 'verifier' : 'refuter');
    try {
      solver.solve(root);
    } finally {
      solver.release();
    }
    const byNode = new Map<NodeId, Layer[]>();
    for (const layer of solver.layers) {
      // From here on the model holds these diagrams.
      for (const f of [layer.value, ...layer.operands]) this.setOf(f);
      if (!byNode.get(layer.node)?.push(layer)) byNode.set(layer.node, [layer]);
    }
    return byNode;
  }
}
