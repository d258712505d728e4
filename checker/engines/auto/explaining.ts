// Enumeration and diagrams may find different strategies. So what a property is explained on must follow from the model
// alone, and never from which side happened to win a race.
import { withinAllowance } from '../../base/allowance.js';
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import type { System } from '../../model/system.js';
import { VariableSpace } from '../../space/variable-space.js';
import { isTiny } from '../common/listing-order.js';
import { Exploration } from '../explicit/exploration.js';
import { MAX_STATES_WORTH_ENUMERATING } from './outlook.js';

/** Enumerated states give whole strategies and shorter lassos, so they are worth this many units of work. */
const WORTH_ENUMERATING = threshold('explainedOnDiagrams', { usual: 3e8, forced: 0 });
const SAMPLE = { states: 1024, work: 1e8 };
/**
 * Diagrams get this many units of work for each that enumerating would take. Explaining goes through the steps several
 * times more than exploring does.
 */
const SHARE = { usual: 2, againstSharedTables: 1 / 30 };

/** Estimates how many units of work diagrams may spend on explaining before enumerating would have been better. */
export function allowanceOfDiagrams(system: System, states: number, budget: Budget): number {
  if (WORTH_ENUMERATING.value === 0 || states > MAX_STATES_WORTH_ENUMERATING) return Infinity;
  if (isTiny(system, states)) return 0;
  const sample = new Exploration(system);
  const space = sample.space as VariableSpace;
  const workBefore = budget.work;
  const isTaken = withinAllowance(budget, SAMPLE.work, () => {
    space.start(budget);
    space.explore(budget, () => space.expandedCount >= SAMPLE.states);
  });
  if (sample.sharesOutcomeTables) return SHARE.againstSharedTables * sample.workToReach(states);
  if (!isTaken && space.expandedCount === 0) return Infinity;
  const work = Math.max(sample.workToReach(states), ((budget.work - workBefore) / space.expandedCount) * states);
  return work <= WORTH_ENUMERATING.value ? 0 : SHARE.usual * work;
}
