import type { Budget } from '../base/budget.js';
import type { SessionSetup } from '../base/options.js';
import type { Query } from '../model/formula.js';
import type { System } from '../model/system.js';
import { Exploration } from './explicit/exploration.js';
import { SymbolicSpace } from './symbolic/symbolic-space.js';

/** A system's states, enumerated and in diagrams, each as far as it has been needed. */
export class Spaces {
  /** How many states diagrams have counted so far, on this thread or on another. */
  private countedElsewhere = { initial: 0, found: 0, isComplete: false };
  private enumerated: Exploration | undefined;
  private diagrams: SymbolicSpace | undefined;

  constructor(
    readonly system: System,
    readonly setup: SessionSetup = {},
  ) {}

  get exploration(): Exploration {
    return (this.enumerated ??= new Exploration(this.system));
  }

  get isEnumerated(): boolean {
    return this.enumerated?.space.isComplete ?? false;
  }

  /** How many states are known to exist. Diagrams often count them long before enumeration gets there. */
  get tally(): StateTally {
    if (this.enumerated && this.isEnumerated) {
      const { initial, count } = this.enumerated.space;
      return { initial: initial.length, found: count, isComplete: true };
    }
    const { diagrams, countedElsewhere } = this;
    const own = diagrams && { ...diagrams.counted, isComplete: diagrams.isComplete };
    return own && !countedElsewhere.isComplete && own.found >= countedElsewhere.found ? own : countedElsewhere;
  }

  noteTally(tally: StateTally): void {
    this.countedElsewhere = tally;
  }

  /**
   * Gives the states in decision diagrams. The query's conditions only help to choose the first order of the variables.
   */
  symbolic(query: Query, budget: Budget): SymbolicSpace {
    this.diagrams ??= new SymbolicSpace(this.system, query.expressions, budget);
    this.diagrams.budget = budget;
    return this.diagrams;
  }

  forgetDiagrams(): void {
    this.noteTally(this.tally);
    this.diagrams = undefined;
  }
}

export interface StateTally {
  initial: number;
  found: number;
  isComplete: boolean;
}
