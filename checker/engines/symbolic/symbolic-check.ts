import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import type { CheckRun } from '../common/check-run.js';
import type { NodeId } from '../../logic/nodes.js';
import { listedState } from '../../model/names.js';
import type { ListedState, Verdict } from '../../base/options.js';
import { SpotCheck } from '../common/spot-check.js';
import { SymbolicClaims, solutionOf } from './claims.js';
import { SymbolicSolver } from './symbolic-solver.js';
import type { SymbolicSpace } from './symbolic-space.js';
import { UniformBounds } from './uniform-bounds.js';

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

  check(): void {
    const { run, space } = this;
    try {
      if (!run.explorationCanWait) run.timed('explore', () => space.explore());
      this.noteWarnings();
      const meets = (states: Bdd): boolean => space.bdd.and(space.rules.initial, states) !== FALSE;
      const holdsNowhere = (node: NodeId): boolean =>
        !meets(this.decide(node, (lower, upper) => meets(lower) || !meets(upper)));
      run.timed('solve', () => run.warnIfUnfair(holdsNowhere));
      run.decideRest(
        (property) => ({ engine: 'symbolic', ...this.verdict(run.rootOf(property)) }),
        () => this.noteWarnings(),
      );
    } finally {
      run.noteStates(space.count());
      this.release();
    }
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

  private verdict(root: NodeId): Omit<Verdict, 'property' | 'engine'> {
    const { bdd, rules } = this.space;
    const { listHolding, listFailing, initialOnly } = this.run.options;
    const settlesInitial = (lower: Bdd, upper: Bdd): boolean =>
      bdd.and(rules.initial, lower) === bdd.and(rules.initial, upper) ||
      (!listHolding && !listFailing && bdd.and(rules.initial, not(upper)) !== FALSE);
    const summary = this.summarise(this.decide(root, initialOnly ? settlesInitial : (lower, upper) => lower === upper));
    this.spotCheck.checkSteps();
    if (this.solvers.length > 0) this.spotCheck.checkFormula(root, solutionOf(this.solvers[0], this.space));
    return summary;
  }

  /** Gives where a node certainly holds. On a space that is not complete, it explores 1.5 times as deep until `isEnough`. */
  private decide(root: NodeId, isEnough: (lower: Bdd, upper: Bdd) => boolean): Bdd {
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

  private summarise(holds: Bdd): Omit<Verdict, 'property' | 'engine'> {
    const { space } = this;
    const { options } = this.run;
    const { initial } = space.rules;
    const initialHolding = space.bdd.and(initial, holds);
    const counts = (): Verdict['counts'] => ({
      states: space.count(),
      satisfying: space.count(holds),
      initial: space.count(initial),
      initialSatisfying: space.count(initialHolding),
    });
    return {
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
      for (const valuation of encoding.valuations(part, limit - listed.length, 0n, () => budget.tick(1000))) {
        listed.push(listedState(system, valuation, initial, this.run.options.listsAssignments));
      }
    }
    return listed;
  }
}
