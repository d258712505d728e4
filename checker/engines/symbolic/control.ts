import { measure } from '../../bdd/inspect.js';
import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/node-table.js';
import { HIDING_STEPS } from '../../bdd/product.js';
import type { Coalition } from '../../model/system.js';
import type { BitEncoding } from './encoding.js';
import type { SymbolicRules } from './rules.js';

interface OutcomePart {
  f: Bdd;
  /** The agents whose moves this part of the outcome function reads. */
  movers: number[];
  /** The bits of the next state that the part mentions. */
  written: number[];
}

/** Some parts of the outcome function, and the bits of the next state that they fix. */
export interface Controlled {
  parts: Bdd[];
  nextBits: number[];
}

/**
 * Finds the parts of the outcome function that read moves of the coalition and of nobody else, and have exactly one
 * outcome in all of `states`. An agent counts only if every part that reads its move is among them. Otherwise its move
 * has to be carried along anyway, and its next values would come on top of that with nothing to tie them down.
 */
export function controlledBy(
  coalition: Coalition,
  encoding: BitEncoding,
  rules: SymbolicRules,
  states: Bdd,
): Controlled {
  const { bdd, moveBits, nextBits } = encoding;
  const parts = (coalition.length > 0 ? rules.outcome : []).map((f): OutcomePart => {
    const { support } = measure(bdd, f);
    const movers = [...moveBits.keys()].filter((agent) => moveBits[agent].some((bit) => support.has(bit)));
    return { f, movers, written: nextBits.filter((bit) => support.has(bit)) };
  });
  const alone = new Set(coalition);
  const isOwn = ({ movers }: OutcomePart): boolean => movers.length > 0 && movers.every((agent) => alone.has(agent));
  const dropEntangled = (): void => {
    for (let before = Infinity; alone.size < before;) {
      before = alone.size;
      for (const part of parts) if (!isOwn(part)) for (const agent of part.movers) alone.delete(agent);
    }
  };
  dropEntangled();
  for (const part of parts) {
    if (isOwn(part) && !hasOneOutcome(part, encoding, rules, states))
      for (const agent of part.movers) alone.delete(agent);
  }
  dropEntangled();
  const own = parts.filter(isOwn);
  return { parts: own.map(({ f }) => f), nextBits: own.flatMap(({ written }) => written) };
}

/** It also answers false if finding out takes too long. */
function hasOneOutcome(
  { f, movers, written }: OutcomePart,
  { bdd, moveBits }: BitEncoding,
  rules: SymbolicRules,
  states: Bdd,
): boolean {
  const verdict = bdd.attempt(HIDING_STEPS.value, () => {
    const outcomes = bdd.cube(written);
    const canBe = (literal: Bdd): Bdd => bdd.andExists(f, literal, outcomes);
    const several = written.map((bit) => bdd.and(canBe(bdd.variable(bit)), canBe(not(bdd.variable(bit)))));
    const notOne = bdd.any([not(canBe(TRUE)), ...several]);
    const admissibly = bdd.fold(movers, notOne, (rest, agent) =>
      bdd.andExists(rest, rules.protocols[agent], bdd.cube(moveBits[agent])),
    );
    return bdd.meets(states, admissibly) ? FALSE : TRUE;
  });
  return verdict === TRUE;
}
