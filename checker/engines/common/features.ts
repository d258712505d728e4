// What some engines can do and others cannot. A new feature makes the compiler ask each engine in the registry about it.
import { hasUniformReading, partsOf } from '../../logic/structure.js';
import type { FormulaId, Query } from '../../model/formula.js';
import type { System } from '../../model/system.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';

export type Feature = 'forces' | 'uniform strategies' | 'numbers';

/**
 * An engine that `tries` may leave a property open. That property, like one that the engine `hands over` unseen, goes
 * to an engine that enumerates. An engine that `refuses` gives an error.
 */
export type Support = 'decides' | 'tries' | 'hands over' | 'refuses';

/** Lists the features that occur in the system, in the fairness constraints, or in the formulas under `roots`. */
export function featuresOf(system: System, query: Query, roots: readonly FormulaId[]): Feature[] {
  const formulas = partsOf(query.formulas, [...roots, ...(query.fairness ?? [])]).map((id) => query.formulas[id]);
  const isPresent: Record<Feature, boolean> = {
    forces: firstStateWithForces(system) !== undefined,
    'uniform strategies': formulas.some(hasUniformReading),
    numbers: formulas.some(({ kind }) => kind === 'measure' || kind === 'calculation'),
  };
  return (Object.keys(isPresent) as Feature[]).filter((feature) => isPresent[feature]);
}
