import { not } from '../../bdd/manager.js';
import { FALSE } from '../../bdd/node-table.js';
import type { Bdd } from '../../bdd/node-table.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Narrowing } from '../../model/narrowing.js';
import type { System } from '../../model/system.js';
import type { StateAlgebra } from '../common/strategy-audit.js';
import { Circuits } from './circuits.js';
import { narrowedSteps } from './narrowed-steps.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** Sets of states in diagrams, for the audit of written strategies. They are temporaries, so none may be dropped meanwhile. */
export class SymbolicSets implements StateAlgebra<Bdd> {
  readonly system: System;

  constructor(private readonly space: SymbolicSpace) {
    this.system = space.declared;
  }

  reached(narrowing: Narrowing): Bdd {
    const { bdd, rules, budget } = this.space;
    const steps = narrowedSteps(this.space, narrowing);
    return bdd.scoped(() => {
      for (let reached = rules.initial; ;) {
        const next = bdd.scoped(() => bdd.or(reached, steps.successors(reached)));
        if (next === reached) return reached;
        reached = next;
        budget.tick(500);
      }
    });
  }

  where({ expressions }: Narrowing, condition: ExpressionId, among = this.space.found): Bdd {
    const { bdd, encoding } = this.space;
    return bdd.scoped(() =>
      Circuits.with(encoding, expressions, (circuits) => bdd.and(among, circuits.holds(condition))),
    );
  }

  without(states: Bdd, others: Bdd): Bdd {
    return this.space.bdd.and(states, not(others));
  }

  lookingLike(agent: number, states: Bdd, among: Bdd): Bdd {
    return this.space.bdd.and(among, this.space.steps.lookingLike([agent], states));
  }

  only(valuation: readonly number[]): Bdd {
    return this.space.encoding.state(valuation);
  }

  isEmpty(states: Bdd): boolean {
    return states === FALSE;
  }

  first(states: Bdd): number[] | undefined {
    return this.space.encoding.lowestValuations(states, 1, () => {}).at(0);
  }
}
