// What the decision diagrams say of a model. The spot check holds this against the plain evaluator.
import { isSatisfiedBy, someSolution } from '../../bdd/inspect.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import { type AdmissibleMoves, NO_MOVE } from '../../model/admissible-moves.js';
import type { StepClaims, FormulaClaims, Valuation } from '../common/claims.js';
import type { SymbolicSolver } from './symbolic-solver.js';
import type { SymbolicSpace } from './symbolic-space.js';

const NANOSECONDS_PER_STEP = 50;

export class SymbolicClaims implements StepClaims {
  constructor(private readonly space: SymbolicSpace) {}

  get extent(): number {
    const { rings, isComplete } = this.space;
    return isComplete ? rings.length : rings.length - 1;
  }

  get effort(): number {
    return NANOSECONDS_PER_STEP * this.space.bdd.steps;
  }

  someState(random: () => number): Valuation {
    const { bdd, encoding, frontier } = this.space;
    const assignment = encoding.blankAssignment().map(() => Number(random() < 0.5));
    return encoding.valuationOf(someSolution(bdd, this.space.outside(frontier), assignment));
  }

  isFound(state: Valuation): boolean {
    const { bdd, encoding, found } = this.space;
    return isSatisfiedBy(bdd, found, encoding.assignmentOf(state));
  }

  admissibleIn(state: Valuation): AdmissibleMoves {
    const { bdd, encoding, rules, system, table } = this.space;
    const assignment = encoding.assignmentOf(state);
    return system.agents.map(({ moves }, agent) => {
      const admissible = [...moves.keys()].filter((move) =>
        isSatisfiedBy(bdd, rules.protocols[agent], encoding.withMove(assignment, agent, move)),
      );
      // The diagrams spell the lack of a move in a table as the first move.
      return table?.admissibleIn(state[0])[agent][0] === NO_MOVE ? [NO_MOVE] : admissible;
    });
  }

  successors(state: Valuation, grandMove: readonly number[], limit: number): Valuation[] {
    const { bdd, encoding, rules } = this.space;
    const assignment = encoding.assignmentOf(state);
    grandMove.forEach((move, agent) => encoding.withMove(assignment, agent, Math.max(0, move)));
    const isNext = new Set(encoding.nextBits);
    const withRestFixed = (f: Bdd): Bdd => {
      while (f > FALSE && !isNext.has(bdd.variableAt[bdd.level(f)]))
        f = assignment[bdd.variableAt[bdd.level(f)]] === 1 ? bdd.high(f) : bdd.low(f);
      if (f <= FALSE) return f;
      if (!fixed.has(f)) {
        const present = bdd.variable(bdd.variableAt[bdd.level(f)] - 1);
        fixed.set(f, bdd.ifThenElse(present, withRestFixed(bdd.high(f)), withRestFixed(bdd.low(f))));
      }
      return fixed.get(f) as Bdd;
    };
    const fixed = new Map<Bdd, Bdd>();
    const next = bdd.inFixedOrder(() => bdd.scoped(() => bdd.all(rules.outcome.map(withRestFixed))));
    return encoding.valuations(next, limit);
  }
}

export function formulaClaimsOf({ values }: SymbolicSolver, { bdd, encoding }: SymbolicSpace): FormulaClaims {
  return {
    holdsIn(node) {
      const value = values.get(node);
      return value === undefined ? undefined : (state) => isSatisfiedBy(bdd, value, encoding.assignmentOf(state));
    },
  };
}
