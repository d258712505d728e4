import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import type { CheckRun } from '../common/check-run.js';
import type { NodeId } from '../../logic/nodes.js';
import { listedState } from '../../model/names.js';
import type { Verdict } from '../../base/options.js';
import { SpotCheck } from '../common/spot-check.js';
import { SymbolicClaims, formulaClaimsOf } from './claims.js';
import { SymbolicSolver } from './symbolic-solver.js';
import type { SymbolicSpace } from './symbolic-space.js';
import { UniformBounds } from './uniform-bounds.js';
import { listsStates, listsByPackedValue } from '../common/listing-order.js';
import type { Truth, StateCounts, ListedState } from '../../base/result.js';
import { SymbolicSets } from './state-sets.js';

/** Decides a run's properties on decision diagrams. */
export class SymbolicCheck {
  private solvers: SymbolicSolver[] = [];
  private uniformBounds: UniformBounds | undefined;
  private solvedAtDepth = 0;
  private warnedAtDepth = 0;
  private readonly spotCheck: SpotCheck;

  constructor(
    private readonly run: CheckRun,
    private readonly space: SymbolicSpace,
  ) {
    this.spotCheck = new SpotCheck(space.declared, run.closure, new SymbolicClaims(space));
  }

  /** Decides the properties as far as diagrams can, which may leave some of them open. */
  check(properties: readonly number[]): void {
    const { run, space } = this;
    try {
      if (!run.explorationCanWait) {
        run.timed('explore', () => space.explore());
        run.noteStates(space.count());
      }
      this.noteWarnings();
      const { engine = 'auto' } = run.options;
      // The states of a tiny model are listed in the order in which enumeration finds them.
      if (engine === 'auto' && listsStates(run.options) && !this.listsByPackedValue()) return;
      if (!run.timed('solve', () => this.looksAtFairness())) return;
      run.decideEach(
        properties,
        (property) => this.verdict(run.rootOf(property)),
        () => this.noteWarnings(),
      );
      if (run.undecided.length === 0) run.auditStrategies(() => new SymbolicSets(space));
    } finally {
      run.noteStates(space.count());
      this.release();
    }
  }

  /** Warns if no fair path starts in an initial state. Returns false if diagrams cannot tell. */
  private looksAtFairness(): boolean {
    const { bdd, rules } = this.space;
    const meets = (states: Bdd): boolean => bdd.and(rules.initial, states) !== FALSE;
    let isSettled = true;
    this.run.warnIfUnfair((node) => {
      const fair = this.decide(node, (lower, upper) => meets(lower) || !meets(upper));
      isSettled = fair !== undefined;
      return fair !== undefined && !meets(fair);
    });
    return isSettled;
  }

  private listsByPackedValue(): boolean {
    return listsByPackedValue(this.space.system, this.space.counted.found, this.run.options);
  }

  private noteWarnings(): void {
    const depth = this.space.rings.length;
    if (depth > this.warnedAtDepth) this.run.warn(this.space.warnings());
    this.warnedAtDepth = depth;
  }

  private release(): void {
    for (const solver of this.solvers) solver.release();
    this.solvers = [];
    this.uniformBounds?.release();
    this.uniformBounds = undefined;
  }

  private verdict(root: NodeId): Omit<Verdict, 'property'> | undefined {
    const { bdd, rules } = this.space;
    const { options } = this.run;
    const settlesInitial = (lower: Bdd, upper: Bdd): boolean =>
      bdd.and(rules.initial, lower) === bdd.and(rules.initial, upper) ||
      (!listsStates(options) && bdd.and(rules.initial, not(upper)) !== FALSE);
    const holds = this.decide(root, options.initialOnly ? settlesInitial : (lower, upper) => lower === upper);
    if (holds === undefined) return undefined;
    const result = this.summarise(holds);
    this.spotCheck.checkSteps();
    if (this.solvers.length > 0) this.spotCheck.checkFormula(root, formulaClaimsOf(this.solvers[0], this.space));
    return { engine: 'symbolic', result };
  }

  /** Gives where a node certainly holds. On a partly explored space, it explores 1.5 times as deep until `isEnough`. */
  private decide(root: NodeId, isEnough: (lower: Bdd, upper: Bdd) => boolean): Bdd | undefined {
    const { space } = this;
    const { closure } = this.run;
    if (closure.uniformNodesUnder(root).length > 0)
      return (this.uniformBounds ??= new UniformBounds(space, closure)).decide(root, isEnough);
    for (; ; space.explore(Math.ceil((space.rings.length - 1) * 1.5) || 1)) {
      if (this.solvedAtDepth !== space.rings.length) this.release();
      this.solvedAtDepth = space.rings.length;
      if (this.solvers.length === 0) {
        const assumptions = space.isComplete ? [false] : [false, true];
        this.solvers = assumptions.map((assumption) => new SymbolicSolver(space, this.run.closure, assumption));
      }
      const [lower, upper = lower] = this.solvers.map((solver) => solver.solve(root));
      if (isEnough(lower, upper)) return lower;
    }
  }

  private summarise(holds: Bdd): Truth {
    const { space } = this;
    const { options } = this.run;
    const { initial } = space.rules;
    const initialHolding = space.bdd.and(initial, holds);
    const counts = (): StateCounts => ({
      states: space.count(),
      satisfying: space.count(holds),
      initial: space.count(initial),
      initialSatisfying: space.count(initialHolding),
    });
    return {
      kind: 'truth',
      holds: initialHolding === initial,
      ...(options.initialOnly ? {} : { counts: counts() }),
      holdsIn: this.list(holds, options.listHolding),
      failsIn: this.list(space.outside(holds), options.listFailing),
    };
  }

  private list(states: Bdd, limit = 0): ListedState[] {
    const { bdd, encoding, rules, system, budget } = this.space;
    const listed: ListedState[] = [];
    for (const initial of this.run.options.initialOnly ? [true] : [true, false]) {
      if (listed.length >= limit) break;
      const part = bdd.and(states, initial ? rules.initial : not(rules.initial));
      budget.admitListing(Math.min(limit, Number(this.space.count(part))));
      const [count, tick] = [limit - listed.length, (): void => budget.tick(1000)];
      const valuations = this.listsByPackedValue()
        ? encoding.lowestValuations(part, count, tick)
        : encoding.valuations(part, count, 0n, tick);
      for (const valuation of valuations)
        listed.push(listedState(system, valuation, initial, this.run.options.listsAssignments));
    }
    return listed;
  }
}
