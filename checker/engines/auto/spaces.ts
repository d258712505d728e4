import type { Budget } from '../../base/budget.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';
import { Exploration } from '../explicit/exploration.js';
import type { Query } from '../../model/formula.js';
import type { System } from '../../model/system.js';
import type { CheckOptions } from '../../base/options.js';
import type { Problem } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { Race, type Ways } from './race.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';
import { SearchNeeded } from '../symbolic/uniform-bounds.js';

/** In the budget's units, which are roughly nanoseconds. A model that is done by then is always enumerated. */
const FIRST_TURN = threshold('race', { usual: 6e7, forced: 300 });
/** The diagrams' work for each unit of enumeration's. */
const SHARE = { usual: 1, againstInterplay: 1 / 30, againstFewStates: 1 / 1000 };
/** Once so few states are enumerated, the work that is left lies in the formulas, and diagrams do not lessen it. */
const FEW_STATES = 1024;
const MAX_STATES_WORTH_ENUMERATING = 30_000_000;

/** A system's states, enumerated and in diagrams, each as far as it has been needed; and which of the two to work on. */
export class Spaces {
  /** Whether `auto` has found diagrams to be the quicker way for this system. */
  wonByDiagrams = false;
  /** Enumerating all states is known to take more work than this. */
  leastWorkToEnumerate = 0;
  private enumerated: Exploration | undefined;
  private diagrams: SymbolicSpace | undefined;

  constructor(readonly system: System) {}

  get exploration(): Exploration {
    return (this.enumerated ??= new Exploration(this.system));
  }

  get isEnumerated(): boolean {
    return this.enumerated?.space.isComplete ?? false;
  }

  /** Those that enumeration has established. */
  warningsSoFar(): Problem[] {
    return this.enumerated?.warnings() ?? [];
  }

  symbolic(query: Query, budget: Budget): SymbolicSpace {
    this.diagrams ??= new SymbolicSpace(this.system, query.expressions, budget);
    this.diagrams.budget = budget;
    return this.diagrams;
  }

  /** Does some work in the way that the options ask for. `initialOnly` says that it can do without most states. */
  withEngine<Result>(
    { engine = 'auto', convert, initialOnly }: CheckOptions,
    budget: Budget,
    ways: Ways<Result>,
  ): Result {
    const { dynamics } = this.system;
    if (engine === 'symbolic' && !firstStateWithForces(this.system)) return symbolicOrHandedOver(ways);
    if (engine !== 'auto' || convert === 'eager' || dynamics.kind === 'table') return ways.explicit();

    const firstTurn = FIRST_TURN.value;
    return new Race(budget, {
      ...ways,
      symbolic: () => {
        const result = ways.symbolic();
        this.wonByDiagrams = true;
        if (!initialOnly && !this.isEnumerated) this.leastWorkToEnumerate = firstTurn;
        return result;
      },
      firstTurn,
      workAhead: () => this.workToEnumerate(initialOnly, ways.workPerState),
      share: () => this.shareOfDiagrams(),
    }).run();
  }

  private shareOfDiagrams(): number {
    if (this.isEnumerated && this.exploration.space.count <= FEW_STATES) return SHARE.againstFewStates;
    return this.enumerated?.sharesInterplay ? SHARE.againstInterplay : SHARE.usual;
  }

  /** Diagrams often count the states long before enumeration gets there. */
  private workToEnumerate(initialOnly = false, workPerState = 0): number {
    if (!this.diagrams || this.isEnumerated) return 0;
    const { initial, found } = this.diagrams.counted;
    if ((initialOnly ? initial : found) > MAX_STATES_WORTH_ENUMERATING) return Infinity;
    if (initialOnly) return 0;
    if (this.diagrams.isComplete) this.exploration.knownCount = found;
    return this.exploration.workToReach(found) + found * workPerState;
  }
}

function symbolicOrHandedOver<Result>(ways: Ways<Result>): Result {
  try {
    return ways.symbolic();
  } catch (thrown) {
    if (thrown instanceof SearchNeeded) return ways.explicit();
    throw thrown;
  }
}
