// How the numbers of a measure are spread over the states.
import { boundedNumber } from '../../base/numbers.js';
import type { Interval } from '../../base/result.js';
import type { Measurement } from '../../engines/measures/measurement.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { Answer } from '../questions.js';

export function spreadOf(explored: ExploredQuery, measurement: Measurement, limit: number): Answer<'spread'> {
  const { items, total } = explored.model.all.select(limit);
  const [least, greatest]: Interval[] = [
    { lower: Infinity, upper: Infinity },
    { lower: -Infinity, upper: -Infinity },
  ];
  let infinite = 0;
  for (const state of explored.space.allStates()) {
    const { lower, upper } = measurement.boundsIn(state);
    explored.budget.tick(20);
    if (lower === Infinity) {
      infinite++;
      continue;
    }
    // Where bounds overlap, either state may have the extreme. So each bound is taken on its own.
    [least.lower, least.upper] = [Math.min(least.lower, lower), Math.min(least.upper, upper)];
    [greatest.lower, greatest.upper] = [Math.max(greatest.lower, lower), Math.max(greatest.upper, upper)];
  }
  const listed = items.map((state) => ({
    state: explored.describe(state),
    number: boundedNumber(measurement.boundsIn(state)),
  }));
  return {
    states: { items: listed, total },
    infinite: `${infinite}`,
    ...(least.lower < Infinity && { finite: { least: boundedNumber(least), greatest: boundedNumber(greatest) } }),
  };
}
