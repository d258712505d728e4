// What enumeration says of a model. The spot check holds this against the plain evaluator.
import type { Budget } from '../../base/budget.js';
import { has, highestBit } from '../../base/collections/bit-set.js';
import { setsOf } from '../../frames/frame.js';
import { type AdmissibleMoves, numberOfGrandMove } from '../../model/admissible-moves.js';
import type { StateSpace } from '../../space/state-space.js';
import type { StepClaims, FormulaClaims, Valuation } from '../common/claims.js';
import type { Solver } from '../common/solver.js';
import type { Exploration } from './exploration.js';

const NANOSECONDS = { perState: 50, perEdge: 10 };

export class EnumeratedClaims implements StepClaims {
  constructor(private readonly exploration: Exploration) {}

  private get space(): StateSpace {
    return this.exploration.space;
  }

  get extent(): number {
    return this.space.expandedCount;
  }

  get effort(): number {
    return NANOSECONDS.perState * this.space.expandedCount + NANOSECONDS.perEdge * this.space.edgeCount;
  }

  someState(random: () => number): Valuation {
    const { space } = this;
    const { members } = space;
    const start = Math.floor(random() * space.bound);
    for (let word = start >>> 5, rest = members[word] & (-1 << start); ; rest = members[word]) {
      for (; rest !== 0; rest &= rest - 1) {
        const state = (word << 5) | highestBit(rest & -rest);
        if (space.isExpanded(state)) return space.states.valuation(state);
      }
      word = (word + 1) % members.length;
    }
  }

  isFound(state: Valuation): boolean {
    return this.space.states.find(state) !== undefined;
  }

  admissibleIn(state: Valuation): AdmissibleMoves {
    return this.space.admissibleIn(numberOf(this.space, state));
  }

  successors(valuation: Valuation, grandMove: readonly number[], limit: number): Valuation[] {
    const { space } = this;
    const state = numberOf(space, valuation);
    const successors = new Set(space.outcomesOf(state, numberOfGrandMove(space.admissibleIn(state), grandMove)));
    return [...successors].slice(0, limit).map((next) => space.states.valuation(next));
  }
}

export function formulaClaimsOf({ values, task: { frame } }: Solver, budget: Budget): FormulaClaims {
  const { space } = frame;
  return {
    holdsIn(node) {
      const value = values.get(node);
      return value && ((state) => has(value, numberOf(space, state)));
    },
    family(valuation, coalition) {
      const [state, choices] = [numberOf(space, valuation), frame.choices(coalition)];
      const next = Array.from(space.successors(state), (successor) => space.states.valuation(successor));
      return setsOf(choices.families.get(choices.familyOf(state, budget))).map((set) => set.map((slot) => next[slot]));
    },
  };
}

/** A state that cannot be found again gets a number that is in no set of states. */
function numberOf({ states, bound }: StateSpace, valuation: Valuation): number {
  return states.find(valuation) ?? bound;
}
