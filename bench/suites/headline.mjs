// `amc check` with no options beside MCMAS, on the castle game.
import { castle, HEADLINE_SIZES } from '../games.mjs';
import { atLeast, geometricMean, peakMemoryClaim, rounded, speedUp } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

export { mcmasTable as report } from '../mcmas-table.mjs';

/** Start-up decides these. They are shown, but no claim is made of them. */
const SMALL_SIZES = [
  [2, 2],
  [3, 3],
];

export const defaults = () => ({ budget: 3 });

export function measure(settings) {
  return [...SMALL_SIZES, ...(settings.quick ? [[5, 3]] : HEADLINE_SIZES)].map((size) => {
    const game = castle(...size);
    console.error(`Timing ${game.name}`);
    const contestants = [game.amc(), ...(settings.mcmasBinary ? [game.mcmas(settings)] : [])];
    const [amc, mcmas = {}] = raceMedians(contestants, { ...settings, weigh: true });
    return { name: game.name, isClaimed: !SMALL_SIZES.includes(size), amc, mcmas };
  });
}

export const besideMcmas = (rows) => rows;

const meanSpeedUp = (rows) => geometricMean(rows.filter(({ isClaimed }) => isClaimed).map(speedUp));

export const summary = (rows) => `On our castle games of 4 to 6 castles, that mean is ${rounded(meanSpeedUp(rows))}.`;

export function claims(rows) {
  return [
    atLeast('MCMAS / amc on 4 to 6 castles, geometric mean', meanSpeedUp(rows), 7.5),
    peakMemoryClaim(
      'the castle games',
      rows.map(({ amc }) => amc),
    ),
  ];
}
