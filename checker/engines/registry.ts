// This file lists every engine, with what it supports. `docs/contributing.md` says how to add one.
import type { Budget } from '../base/budget.js';
import type { EngineName, PropertyError } from '../base/options.js';
import type { Problem } from '../base/problem.js';
import type { Closure } from '../logic/closure.js';
import { Conditions } from '../space/conditions.js';
import { spaceUnder } from '../space/narrowed-space.js';
import type { StateSpace } from '../space/state-space.js';
import type { CheckRun } from './common/check-run.js';
import { type Feature, featuresOf, type Support } from './common/features.js';
import { findPropertyErrors } from './common/property-errors.js';
import { auditStrategies } from './common/strategy-audit.js';
import { ExplicitCheck } from './explicit/explicit-check.js';
import { Exploration } from './explicit/exploration.js';
import type { Method } from './explicit/method.js';
import { EnumeratedSets } from './explicit/state-sets.js';
import { GameSolver } from './game/game-solver.js';
import { LocalSolver } from './local/local-solver.js';
import { evaluateCost } from './measures/measures.js';
import type { Spaces } from './spaces.js';
import { stepsUnder } from './symbolic/narrowed-steps.js';
import { SymbolicSets } from './symbolic/state-sets.js';
import { SymbolicCheck } from './symbolic/symbolic-check.js';
import { SymbolicSolver } from './symbolic/symbolic-solver.js';

export interface Engine {
  /** What the engine does with each feature that some engine lacks. `prepare` must leave undecided what it hands over. */
  supports: Record<Feature, Support>;
  /** An engine has this if it works on enumerated states, always with the same frame and solver. */
  method?: Method;
  /**
   * Gives a function that decides the run's undecided properties, and enters their outcomes in the run. A race may
   * interrupt that function by throwing a `Suspension` through it. Calling it again then goes on with the work.
   */
  prepare(run: CheckRun, spaces: Spaces): () => void;
  /** Explores every state and evaluates the conditions that could fail, but solves nothing. */
  inspect(closure: Closure, spaces: Spaces, budget: Budget): ExploredProblems;
}

/** What exploring has found wrong with a model that can still be checked. Any other error is thrown. */
export interface ExploredProblems {
  propertyErrors: PropertyError[];
  warnings: Problem[];
}

const ON_ENUMERATED_STATES: Record<Feature, Support> = {
  forces: 'decides',
  'uniform strategies': 'decides',
  numbers: 'decides',
};
const ON_DIAGRAMS: Record<Feature, Support> = {
  forces: 'hands over',
  'uniform strategies': 'tries',
  numbers: 'hands over',
};

/**
 * `cgf` engines work on the concurrent game frame, and `ef` engines on the effectivity frame. `local` ones compute the
 * fixpoints directly, and `game` ones solve a parity game. `symbolic` works on binary decision diagrams.
 */
export const REGISTRY: Record<EngineName, Engine> = {
  'cgf-local': withMethod({ name: 'cgf-local', frame: 'game', Solver: LocalSolver, sharesProperties: true }),
  'cgf-game': withMethod({ name: 'cgf-game', frame: 'game', Solver: GameSolver, sharesProperties: false }),
  'ef-local': withMethod({ name: 'ef-local', frame: 'quick effectivity', Solver: LocalSolver, sharesProperties: true }),
  'ef-game': withMethod({ name: 'ef-game', frame: 'effectivity', Solver: GameSolver, sharesProperties: false }),
  symbolic: { supports: ON_DIAGRAMS, prepare: prepareDiagrams, inspect: inspectDiagrams },
};

/** Makes an engine on enumerated states, which picks its frame and solver once it has seen those states. */
export function enumerating(methodFor: (space: StateSpace, run: CheckRun) => Method): Engine {
  return {
    supports: ON_ENUMERATED_STATES,
    prepare(run, spaces) {
      let check: ExplicitCheck | undefined;
      const begin = (): ExplicitCheck => {
        // Exploring on the fly numbers states in an order of its own. That must not show in later answers, so it gets
        // its own space.
        const isApart = run.explorationCanWait && !spaces.isEnumerated;
        const exploration = isApart ? new Exploration(spaces.system) : spaces.exploration;
        return new ExplicitCheck(run, exploration, spaces.setup, (space) => methodFor(space, run));
      };
      return () => (check ??= begin()).check();
    },
    inspect(closure, { exploration }, budget) {
      exploration.complete(budget);
      const [{ space }, { query }] = [exploration, closure];
      const conditions = new Conditions(query.expressions, space);
      const errors = findPropertyErrors(
        closure,
        (condition) => conditions.statesWhere(condition, budget),
        (profile) => spaceUnder(space, query, profile).start(budget),
        (goal) => evaluateCost(goal, query, space, budget),
      );
      const audit = auditStrategies(query, [...query.properties.keys()], new EnumeratedSets(space, budget));
      return { propertyErrors: [...errors], warnings: [...exploration.warnings(), ...audit] };
    },
  };
}

/** Makes an engine on enumerated states that always uses one frame and one solver. */
function withMethod(method: Method): Engine {
  // A state that only says what each coalition `forces` has no moves for a game frame to list.
  const supports = { ...ON_ENUMERATED_STATES, ...(method.frame === 'game' && { forces: 'refuses' as const }) };
  return { ...enumerating(() => method), supports, method };
}

/** The symbolic engine leaves a property undecided if it or the system has a feature that the engine hands over. */
function prepareDiagrams(run: CheckRun, spaces: Spaces): () => void {
  const { query, budget } = run;
  const canTake = (roots: number[]): boolean =>
    featuresOf(spaces.system, query, roots).every((feature) => ON_DIAGRAMS[feature] !== 'hands over');
  return () => {
    const properties = run.undecided.filter((property) => canTake([query.properties[property].formula]));
    // Without any formula, this asks about the system and its fairness constraints.
    if (!canTake([]) || (properties.length === 0 && run.undecided.length > 0)) return;
    const space = run.timed('explore', () => spaces.symbolic(query, budget));
    new SymbolicCheck(run, space).check(properties);
  };
}

function inspectDiagrams(closure: Closure, spaces: Spaces, budget: Budget): ExploredProblems {
  const space = spaces.symbolic(closure.query, budget);
  space.explore();
  const solver = new SymbolicSolver(space, closure);
  try {
    const { query } = closure;
    const errors = findPropertyErrors(
      closure,
      (_, node) => solver.solve(node),
      (profile) => stepsUnder(space, query, profile),
    );
    const audit = auditStrategies(query, [...query.properties.keys()], new SymbolicSets(space));
    return { propertyErrors: [...errors], warnings: [...space.warnings(), ...audit] };
  } finally {
    solver.release();
  }
}
