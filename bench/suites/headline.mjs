// `amc check` with no options beside MCMAS, on the castle game.
import { castle, HEADLINE_SIZES } from '../games.mjs';
import { atLeast, claimTable, figure, geometricMean, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

/** Start-up decides these. They are shown, but no claim is made of them. */
const SMALL_SIZES = [
  [2, 2],
  [3, 3],
];

export const defaults = () => ({ budget: 10 });

export function measure(settings) {
  return [...SMALL_SIZES, ...(settings.quick ? [[5, 3]] : HEADLINE_SIZES)].map((size) => {
    const game = castle(...size);
    console.error(`Timing ${game.name}`);
    const contestants = [game.amc(), ...(settings.mcmasBinary ? [game.mcmas(settings)] : [])];
    const [amc, mcmas = {}] = raceMedians(contestants, { ...settings, weigh: true });
    return { name: game.name, isClaimed: !SMALL_SIZES.includes(size), amc, mcmas };
  });
}

export function report(rows) {
  const ratio = ({ amc, mcmas }) => (mcmas.seconds ?? mcmas.timedOut) / amc.seconds;
  const cells = (result) => [secondsCell(result), result.megabytes?.toFixed(0) ?? '-', `${result.runs ?? '-'}`];
  const times = markdown([
    ['game', 'amc (s)', 'peak MB', 'runs', 'MCMAS (s)', 'peak MB', 'runs', 'MCMAS / amc'],
    ...rows.map((row) => [row.name, ...cells(row.amc), ...cells(row.mcmas), figure(ratio(row), '-')]),
  ]);
  const ratios = rows.filter(({ isClaimed }) => isClaimed).map(ratio);
  const claims = ratios.some(Number.isFinite)
    ? [
        atLeast('MCMAS / amc, least, without 2×2 and 3×3', Math.min(...ratios), 2),
        atLeast('MCMAS / amc, geometric mean of the same', geometricMean(ratios), 5),
      ]
    : [];
  const peak = rows.find(({ name }) => name === 'castle 5×7')?.amc.megabytes;
  if (peak) claims.push(['peak MB on castle 5×7', peak.toFixed(0), '< 1000', peak < 1000]);
  return `${times}\n\n${claimTable(claims)}`;
}
