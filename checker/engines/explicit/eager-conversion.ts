import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { threshold } from '../../base/thresholds.js';
import type { Coalition } from '../../model/system.js';
import type { Batch } from '../../threads/messages.js';
import type { TeamSource } from '../../threads/team.js';
import type { EffectivityFrame } from '../../frames/effectivity-frame.js';

type Conversion = Extract<Batch, { kind: 'convert' }>;

const NANOSECONDS_PER_GRAND_MOVE = 10;
const UNITS_PER_COALITION = 4;
const FEWEST_STATES_PER_UNIT = threshold('smallBatches', { usual: 256, forced: 1 });

/**
 * Converts every state of a fully explored space to its effectivity for each coalition. The work comes in independent
 * *units*, each of one coalition and some states, so that threads can share it.
 */
export function convertEagerly(
  frame: EffectivityFrame,
  coalitions: Coalition[],
  budget: Budget,
  teamFor?: TeamSource,
): void {
  const { space } = frame;
  const seen = new Set<number>();
  let grandMoves = 0;
  const states = space.allStates().filter((state) => {
    const stateClass = frame.classOf(state);
    budget.tick(10 * space.slotCount(state));
    if (seen.has(stateClass)) return false;
    grandMoves += space.shapes.grandMoveCount(space.shapeOf.data[state]);
    return seen.add(stateClass);
  });

  const batch: Conversion = {
    kind: 'convert',
    coalitions,
    states,
    statesPerUnit: Math.max(FEWEST_STATES_PER_UNIT.value, Math.ceil(states.length / UNITS_PER_COALITION)),
  };
  const units = coalitions.length * Math.ceil(states.length / batch.statesPerUnit);
  const work = (unit: number): Int32Array => convertUnit(frame, batch, unit, budget);
  const results = teamFor?.(grandMoves * coalitions.length * NANOSECONDS_PER_GRAND_MOVE)?.results(
    batch,
    units,
    space,
    budget,
    work,
  );
  Object.assign(budget.progress, { phase: 'convert', done: 0, total: space.count });
  for (let unit = 0; unit < units; unit++) {
    const families: Int32Array = results?.next().value ?? work(unit);
    const { coalition, states } = partsOf(batch, unit);
    const choices = frame.choices(coalition);
    let at = 0;
    for (const state of states) choices.record(state, families, at + 1, (at += 1 + families[at]));
    // A unit serves one coalition and many states alike, so this is its share of all the states.
    budget.progress.done = Math.floor((space.count * (unit + 1)) / units);
  }
  results?.return(undefined);
}

/** Converts one unit. It gives the families of the unit's states in a row, each preceded by its length. */
export function convertUnit(frame: EffectivityFrame, batch: Conversion, unit: number, budget: Budget): Int32Array {
  const { coalition, states } = partsOf(batch, unit);
  const families = new IntList();
  for (const state of states) {
    const family = frame.workOutFamily(state, coalition, budget);
    families.push(family.length);
    families.append(family.data, 0, family.length);
  }
  return families.view().slice();
}

function partsOf(
  { coalitions, states, statesPerUnit }: Conversion,
  unit: number,
): { coalition: Coalition; states: Int32Array } {
  const first = Math.floor(unit / coalitions.length) * statesPerUnit;
  return { coalition: coalitions[unit % coalitions.length], states: states.subarray(first, first + statesPerUnit) };
}
