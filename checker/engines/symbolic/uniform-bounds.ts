// Diagrams cannot search for uniform strategies, but they can bound where one exists, and that often settles the
// matter. The upper bound is winning with perfect information, and the lower one is a fixpoint over one member's views.
import { type Ltl, operandsOf } from '../../automata/ltl.js';
import { host } from '../../base/host.js';
import { error, PropertyFault } from '../../base/problem.js';
import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import type { Closure } from '../../logic/closure.js';
import { inputsOf, type NodeId, type UniformNode } from '../../logic/nodes.js';
import { stateName } from '../../model/names.js';
import { asUntil, type Body } from '../../operators/expansion.js';
import { isTemporal, type LtlKind, TEMPORAL } from '../../operators/temporal.js';
import { notUniform } from '../uniform/views.js';
import { SymbolicSolver } from './symbolic-solver.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** The search for uniform strategies keeps some two hundred bytes for each state. */
const MAX_STATES_TO_SEARCH = 20_000_000;

/**
 * Solves formulas with uniform strategies on a fully explored space, as far as the bounds allow. Call `release` when
 * done.
 */
export class UniformBounds {
  private readonly exact: SymbolicSolver;
  /** The lower and the upper bound for each uniform node. */
  private readonly bounds = new Map<NodeId, Bdd[]>();
  /** The lower and the upper bound for the root that was decided last. */
  private estimate: Bdd[] = [];
  private readonly holder = (): Bdd[] => [...this.bounds.values(), this.estimate].flat();

  constructor(
    private readonly space: SymbolicSpace,
    private readonly closure: Closure,
  ) {
    this.exact = new SymbolicSolver(space, closure);
    space.bdd.holders.add(this.holder);
  }

  release(): void {
    this.exact.release();
    this.space.bdd.holders.delete(this.holder);
  }

  /**
   * Gives where the root certainly holds, if that `isEnough`. Otherwise it gives nothing, and enumeration has to
   * search.
   */
  decide(root: NodeId, isEnough: (lower: Bdd, upper: Bdd) => boolean): Bdd | undefined {
    const { closure, space, exact, bounds } = this;
    if (space.table) return undefined;
    // What stands inside a path formula must be exact. Operands are made first, and so have lower numbers.
    const read = closure.reachableFrom([root]).flatMap((id) => inputsOf(closure.nodes[id]));
    const inner = new Set(closure.reachableFrom(read));
    const nodes = closure.uniformNodesUnder(root).sort((a, b) => a - b);
    for (const id of nodes) {
      const known = bounds.get(id) ?? this.boundsOf(closure.nodes[id] as UniformNode);
      if (!known) return undefined;
      bounds.set(id, known);
      const [lower, upper] = known;
      if (lower === upper) exact.values.set(id, lower);
      else if (inner.has(id)) return this.leaveOpen(id);
    }

    const estimate: Bdd[] = (this.estimate = []);
    for (const side of [0, 1]) {
      const solver = new SymbolicSolver(space, closure);
      for (const [id, value] of exact.values) solver.values.set(id, value);
      for (const id of nodes) solver.values.set(id, (bounds.get(id) as Bdd[])[side]);
      try {
        estimate.push(solver.solve(root));
      } finally {
        solver.release();
      }
    }
    if (isEnough(estimate[0], estimate[1])) return estimate[0];
    return this.leaveOpen(nodes.find((id) => !exact.values.has(id)) as NodeId);
  }

  private get canEnumerate(): boolean {
    return this.space.count() <= MAX_STATES_TO_SEARCH;
  }

  private leaveOpen(id: NodeId): undefined {
    if (this.canEnumerate) return undefined;
    const { query, sources } = this.closure;
    const message = `The bounds on uniform strategies leave this open, and the model has more states than the ${MAX_STATES_TO_SEARCH} that can be searched. ${host.sizeAdvice}`;
    throw new PropertyFault(error('limit', message, query.formulas[sources[id].formula].origin));
  }

  /** Gives nothing if enumeration has to take over. */
  private boundsOf(node: UniformNode): Bdd[] | undefined {
    // Strategies that are written may give an agent different moves in states that look alike.
    const isPlain = !node.goal.profile && node.goal.coalition.every((agent) => this.hasUniformMoves(agent));
    return isPlain ? this.boundsOfUniform(node) : undefined;
  }

  private boundsOfUniform(node: UniformNode): Bdd[] {
    const { space, exact } = this;
    const { bdd, steps } = space;
    const { goal, negated, reading } = node;
    const atoms = node.atoms.map((atom) => exact.solve(atom));
    const unfair = node.unfair === undefined ? FALSE : exact.solve(node.unfair);
    const perfect = exact.solve(node.perfect);
    const upper = bdd.or(unfair, negated ? space.outside(perfect) : perfect);
    const valueOf = (literal: Ltl): Bdd => {
      const { atom, isNegated } = literal as Extract<Ltl, { kind: 'atom' }>;
      return isNegated ? space.outside(atoms[atom]) : atoms[atom];
    };
    // The builder of the goal may have rewritten its one operator into several.
    const isOverAtoms = isTemporal(goal.formula) && operandsOf(goal.formula).every(({ kind }) => kind === 'atom');
    const isPlain = node.isOneOperator && node.unfair === undefined && isOverAtoms;
    // One member may manage alone. Under `ir` that one strategy must win from all that any member cannot rule out.
    const lower = isPlain ? goal.coalition.map((agent) => this.alone(agent, goal.formula, valueOf, upper)) : [unfair];
    const asRead = (winning: Bdd): Bdd =>
      reading === 'ior'
        ? winning
        : space.outside(bdd.any(goal.coalition.map((agent) => steps.lookingLike([agent], space.outside(winning)))));
    const able = [bdd.any(lower.map(asRead)), asRead(upper)];
    return negated ? able.reverse().map((states) => space.outside(states)) : able;
  }

  /**
   * Computes the fixpoint over one agent's views. One uniform strategy wins from all of it, and none outside `hopeful`.
   */
  private alone(agent: number, formula: Ltl, valueOf: (literal: Ltl) => Bdd, hopeful: Bdd): Bdd {
    const { space } = this;
    const { bdd, steps, budget, system } = space;
    /** Gives the `open` states in whose view one move keeps the outcomes of all open states within `good`. */
    const step = (open: Bdd, good: Bdd): Bdd =>
      bdd.fold(system.agents[agent].moves.keys(), FALSE, (states, move) => {
        const failing = bdd.and(open, not(steps.avoidsWith(agent, move, space.outside(good))));
        return bdd.or(states, bdd.and(open, not(steps.lookingLike([agent], failing))));
      });
    const operands = operandsOf(formula).map(valueOf);
    const fixpoint = (kind: 'mu' | 'nu', body: Body): Bdd => {
      const done = bdd.any(asUntil(body, operands).goals.map((parts) => bdd.all(parts)));
      const open = bdd.and(hopeful, not(done));
      for (let won = kind === 'nu' ? hopeful : done; ;) {
        budget.tick(500);
        const next = bdd.scoped(() => bdd.or(done, step(open, won)));
        if (next === won) return won;
        won = next;
      }
    };
    const { expansion } = TEMPORAL[formula.kind as LtlKind];
    switch (expansion.kind) {
      case 'step':
        return step(hopeful, operands[0]);
      case 'mu':
      case 'nu':
        return fixpoint(expansion.kind, expansion.body);
    }
  }

  /** Whether the agent has the same moves in states that look alike. If not, that is an error, which enumeration words best. */
  private hasUniformMoves(agent: number): boolean {
    const { bdd, steps, encoding, found, system } = this.space;
    for (const move of system.agents[agent].moves.keys()) {
      const admitting = bdd.and(found, steps.forSomeMove([agent], encoding.spells(encoding.moveBits[agent], move)));
      const barring = bdd.and(this.space.outside(admitting), steps.lookingLike([agent], admitting));
      if (barring === FALSE) continue;
      if (this.canEnumerate) return false;
      const [barred] = encoding.valuations(barring, 1);
      const [admitted] = encoding.valuations(bdd.and(admitting, steps.lookingLike([agent], encoding.state(barred))), 1);
      throw new PropertyFault(
        notUniform(system.agents[agent], move, stateName(system, admitted), stateName(system, barred)),
      );
    }
    return true;
  }
}
