import { isSatisfiedBy } from '../bdd/inspect.js';
import { not } from '../bdd/manager.js';
import { type Bdd, FALSE } from '../bdd/node-table.js';
import type { Budget } from '../budget.js';
import { type Ground, MAX_LISTED, type Solution, type StateSet, type Strategy } from '../explain/ground.js';
import type { PropertyStudy } from '../explain/property-study.js';
import type { Sample } from '../explain/questions.js';
import { Frames } from '../frames/frames.js';
import type { Closure, NodeId } from '../logic/closure.js';
import type { Coalition, UpdateDynamics } from '../model/model.js';
import { Stepper } from '../model/stepper.js';
import { VariableSpace } from '../model/variable-space.js';
import { type Layer, SymbolicSolver } from './symbolic-solver.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** The few states that explanations look at one by one. */
class OnDemandSpace extends VariableSpace {
  constructor(private readonly symbolic: SymbolicSpace) {
    super(new Stepper(symbolic.system, symbolic.system.dynamics as UpdateDynamics));
  }

  admit(valuation: number[]): number {
    const packed = new Int32Array(this.states.layout.width);
    this.states.layout.pack(valuation, packed);
    const state = this.states.intern(packed, 0);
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
    private readonly ground: SymbolicGround,
    readonly f: Bdd,
  ) {}

  has(state: number): boolean {
    return isSatisfiedBy(this.ground.symbolic.bdd, this.f, this.ground.assignmentOf(state));
  }

  isEmpty(): boolean {
    return this.f === FALSE;
  }

  and({ f }: Diagram): Diagram {
    return this.ground.setOf(this.ground.symbolic.bdd.and(this.f, f));
  }

  not(): Diagram {
    return this.ground.setOf(this.ground.symbolic.outside(this.f));
  }

  select(limit: number, offset = 0): Sample<number> {
    const { ground } = this;
    const { bdd, rules } = ground.symbolic;
    const [first, rest] = [rules.initial, not(rules.initial)].map((part) => bdd.and(this.f, part));
    const items = ground.list(first, limit, BigInt(offset));
    const skipped = BigInt(offset) - ground.symbolic.count(first);
    const more = ground.list(rest, limit - items.length, skipped > 0n ? skipped : 0n);
    return { items: items.concat(more), total: `${ground.symbolic.count(this.f)}` };
  }
}

/** A complete symbolic space, of a model with variables. */
export class SymbolicGround implements Ground {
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
    return (set.firstFew ??= Int32Array.from(this.list(set.f, MAX_LISTED)));
  }

  lookingLike(agents: Coalition, { f }: Diagram): Diagram {
    const { bdd, steps, found } = this.symbolic;
    return this.setOf(bdd.and(found, steps.lookingLike(agents, f)));
  }

  solve(closure: Closure): Solution {
    const solver = new SymbolicSolver(this.symbolic, closure);
    this.solvers.push(solver);
    let byNode: Map<NodeId, Layer[]> | undefined;
    // Which player's layers are wanted is known only once the property is solved.
    const layersOf = (study: PropertyStudy, node: NodeId): Layer[] => (byNode ??= this.layers(study)).get(node) ?? [];
    const wonIn = (study: PropertyStudy, value: Bdd): Diagram =>
      this.setOf(study.holds ? value : this.symbolic.outside(value));
    const strategy =
      (study: PropertyStudy): Strategy =>
      (node, state) => {
        const layer = layersOf(study, node).find(({ value }) => wonIn(study, value).has(state));
        const targets = layer?.operands.map((value) => wonIn(study, value)) ?? [];
        const { operands } = closure.nodes[node];
        const allows = (nextNode: NodeId, nextState: number): boolean =>
          targets[operands.indexOf(nextNode)]?.has(nextState) ?? false;
        return Object.assign(allows, { targets: targets[0] });
      };
    const listStarts = (study: PropertyStudy, states: Diagram): Int32Array => {
      const byLayer = study.holds
        ? []
        : layersOf(study, study.root).map(({ value }) => wonIn(study, value).and(states));
      const nearest = byLayer.find((set) => !set.isEmpty()) ?? states;
      return Int32Array.from(new Set([...this.list(nearest.f, 1), ...this.list(states.f, MAX_LISTED)]));
    };
    return { valueOf: (node) => this.setOf(solver.values.get(node) ?? solver.solve(node)), listStarts, strategy };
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

  private layers({ closure, root, holds }: PropertyStudy): Map<NodeId, Layer[]> {
    const solver = new SymbolicSolver(this.symbolic, closure, false, holds ? 'verifier' : 'refuter');
    try {
      solver.solve(root);
    } finally {
      solver.release();
    }
    const byNode = new Map<NodeId, Layer[]>();
    for (const layer of solver.layers) {
      // From here on the ground holds these diagrams.
      for (const f of [layer.value, ...layer.operands]) this.setOf(f);
      if (!byNode.get(layer.node)?.push(layer)) byNode.set(layer.node, [layer]);
    }
    return byNode;
  }
}
