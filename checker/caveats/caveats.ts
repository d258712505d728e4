// A second look at decided properties, for verdicts that are right and yet mislead. It is the same after any engine.
import { Budget } from '../base/budget.js';
import { interruptionOf } from '../base/interruption.js';
import type { Monitor } from '../base/options.js';
import type { Problem } from '../base/problem.js';
import type { Spaces } from '../engines/spaces.js';
import type { CheckRun } from '../engines/common/check-run.js';
import { Exploration } from '../engines/explicit/exploration.js';
import { LocalSolver } from '../engines/local/local-solver.js';
import { Closure } from '../logic/closure.js';
import { partsOf } from '../logic/structure.js';
import { countGrandMoves } from '../model/admissible-moves.js';
import type { FormulaId } from '../model/formula.js';
import { Conditions } from '../space/conditions.js';
import type { StateSpace } from '../space/state-space.js';
import { fullViewWarning, mayMeasureByPeeking } from './measured-in-full-view.js';
import { quantifierUsesIn, waysTo } from './quantifier-uses.js';
import { mayPeek, peekingWarning } from './peeking.js';
import { mayWinUnfairly, unfairWinWarning } from './unfair-win.js';
import { withinAllowance } from '../base/allowance.js';
import { isTiny } from '../engines/common/listing-order.js';

/** A larger model would use up the work before anything is established. */
const MAX = { states: 5000, edges: 200_000, grandMoves: 1_000_000 };
/**
 * These are units of work, and not time, so that every run warns alike. `exploringBlindly` is for a model of unknown
 * size.
 */
const WORK = { exploring: 5e7, exploringBlindly: 1e7, perProperty: 1e8, inAll: 2e8 };

/** The warnings by code and place in the text. The members of a family share their text, and so one warning. */
type Warnings = Map<string, Problem | undefined>;

/**
 * Finds the warnings that a little work establishes. It never throws, since no warning is worth a verdict. `isAbrupt`
 * says that something unforeseen ended the search, maybe in the middle of a change to `spaces`.
 */
export function findCaveats(
  run: CheckRun,
  spaces: Spaces,
  monitor: Monitor,
): { warnings: Problem[]; isAbrupt: boolean } {
  const found: Warnings = new Map();
  let isAbrupt = false;
  try {
    seek(run, spaces, monitor, found);
  } catch {
    isAbrupt = true;
  }
  return { warnings: [...found.values()].filter((each) => each !== undefined), isAbrupt };
}

function seek(run: CheckRun, spaces: Spaces, { isCancelled }: Monitor, warnings: Warnings): void {
  const { query, states, options } = run;
  const { system } = spaces;
  if (states > MAX.states) return;
  const isSuspect = (id: FormulaId): boolean =>
    mayPeek(system, query.formulas[id]) || mayWinUnfairly(query, query.formulas[id]);
  const roots = run.verdicts.map(({ property }) => query.properties[property].formula);
  const suspects = roots
    .map((root) => ({ root, ways: waysTo(query, root, isSuspect) }))
    .filter(({ ways }) => ways.size > 0);
  const measures = partsOf(query.formulas, roots)
    .map((id) => query.formulas[id])
    .filter((formula) => mayMeasureByPeeking(system, formula));
  if (suspects.length + measures.length === 0) return;

  const budget = new Budget({ ...options, maxStates: MAX.states }, { isCancelled });
  // Whether a race has left the states enumerated is a matter of chance, on which no warning may depend.
  const isAtHand = spaces.isEnumerated && isTiny(system, Number(states));
  const exploration = isAtHand ? spaces.exploration : new Exploration(system);
  let isPromising = false;
  spend(budget, options.initialOnly ? WORK.exploringBlindly : WORK.exploring, () => {
    isPromising = Number(states) * grandMovesAtStart(exploration.space, budget) <= MAX.grandMoves;
    if (isPromising) exploration.complete(budget);
  });
  const { space, frames } = exploration;
  if (!isPromising || !space.isComplete) return;
  if (space.count > MAX.states || space.edgeCount > MAX.edges || space.given.size > 0) return;

  const [closure, conditions] = [new Closure(query), new Conditions(query.expressions, space)];
  const frame = frames.ofKind('quick effectivity');
  const solver = new LocalSolver({ closure, conditions, frame, budget, assumption: false });
  const look = (root: FormulaId, ways: Set<FormulaId>): void => {
    for (const use of quantifierUsesIn(solver, root, ways)) {
      const formula = query.formulas[use.formula];
      const [unfair, peeking] = [`unfair-win ${formula.origin}`, `peeking ${formula.origin}`];
      if (use.states.length === 0) continue;
      if (mayWinUnfairly(query, formula) && !warnings.get(unfair)) warnings.set(unfair, unfairWinWarning(solver, use));
      if (mayPeek(system, formula) && !warnings.get(peeking)) warnings.set(peeking, peekingWarning(solver, use));
    }
  };
  let left = WORK.inAll;
  for (const formula of measures) {
    const key = `peeking ${formula.origin}`;
    if (left > 0 && !warnings.get(key))
      left -= spend(budget, left, () => warnings.set(key, fullViewWarning(space, query, formula, budget)));
  }
  for (const { root, ways } of suspects) {
    if (left > 0) left -= spend(budget, Math.min(left, WORK.perProperty), () => look(root, ways));
  }
}

/** Counts the most grand moves of an initial state, which takes no step and foretells those of the other states. */
function grandMovesAtStart(space: StateSpace, budget: Budget): number {
  space.start(budget);
  return space.initial.view().reduce((most, state) => Math.max(most, countGrandMoves(space.admissibleIn(state))), 0);
}

/** Does as much of the work as the allowance covers, and says what that took. */
function spend(budget: Budget, allowance: number, work: () => void): number {
  const before = budget.work;
  try {
    withinAllowance(budget, allowance, work);
  } catch (thrown) {
    if (interruptionOf(thrown).isAbrupt) throw thrown;
  }
  return budget.work - before;
}
