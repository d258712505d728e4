import type { Problem } from '../../base/problem.js';
import { not } from '../../bdd/manager.js';
import { measure } from '../../bdd/inspect.js';
import { type Bdd, TRUE } from '../../bdd/node-table.js';
import type { StateProblem } from '../../model/faults.js';
import type { Irregularity } from '../../model/formula.js';
import { problemAmong } from './problems.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** Looks for a dead end or a nondeterministic step in a fully explored space, and reports the nearest as an error. */
export function errorOfIrregularity(
  space: SymbolicSpace,
  irregularity: Irregularity,
  finding: StateProblem,
): Problem | undefined {
  const { bdd, rules, steps, system, encoding, found } = space;
  const everyone = [...system.agents.keys()];
  const isDeadEnd = irregularity === 'dead-end';
  // The parts of the outcome function write different variables, so each can be asked by itself.
  const inPart = (part: Bdd): Bdd => {
    const { support } = measure(bdd, part);
    const written = encoding.nextBits.filter((bit) => support.has(bit));
    const canBe = (literal: Bdd): Bdd => bdd.andExists(part, literal, bdd.cube(written));
    const isOpen = (bit: number): Bdd => bdd.and(canBe(bdd.variable(bit)), canBe(not(bdd.variable(bit))));
    const steppings = isDeadEnd ? not(canBe(TRUE)) : bdd.any(written.map(isOpen));
    return bdd.and(found, steps.forSomeMove(everyone, steppings));
  };
  const stuck = isDeadEnd ? [not(steps.forSomeMove(everyone, TRUE))] : [];
  const states = bdd.any([...stuck, ...rules.outcome.map((part) => bdd.scoped(() => inPart(part)))]);
  return bdd.meets(found, states) ? problemAmong(space, states, () => finding) : undefined;
}
