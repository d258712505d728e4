// `amc check` with no options beside MCMAS, with its defaults and with its best variable order.
import { problemCases } from '../problems/cases.mjs';
import { atLeast, geometricMean, peakMemoryClaim, rounded, speedUp } from '../report.mjs';
import { fastest, raceMedians } from '../timing.mjs';

export { mcmasTable as report } from '../mcmas-table.mjs';

const DEFAULT_ORDER = '2';
const OTHER_ORDERS = ['4', '1', '3'];

export const defaults = () => ({ budget: 2, timeout: 60 });

function measureProblem(problem, settings) {
  console.error(`Timing ${problem.name}`);
  const contestants = [problem.amc(), ...(settings.mcmasBinary ? [problem.mcmas()] : [])];
  const [amc, mcmas = {}] = raceMedians(contestants, { ...settings, weigh: true });
  const known = settings.earlier?.find(({ name }) => name === problem.name)?.bestOrder.name;
  const tried = settings.mcmasBinary ? OTHER_ORDERS.filter((name) => name === (known ?? name)) : [];
  const orders = tried.map((name) => ({ ...problem.mcmas('-o', name), name }));
  const toBeat = mcmas.seconds ? { name: DEFAULT_ORDER, seconds: mcmas.seconds } : { seconds: settings.timeout };
  return { name: problem.name, isClassic: problem.isClassic, amc, mcmas, bestOrder: fastest(orders, toBeat) };
}

export const measure = (settings) =>
  problemCases(settings).map((problem) => settings.resumable(problem.name, () => measureProblem(problem, settings)));

export const besideMcmas = (rows) => rows;

export function summary(rows) {
  const ratios = rows.filter(({ isClassic }) => isClassic).map(speedUp);
  const [least, most, mean] = [Math.min(...ratios), Math.max(...ratios), geometricMean(ratios)].map(rounded);
  return `On ${ratios.length} classic problems, which we wrote and tuned on, \`amc check\` is ${least} to ${most} times as fast as MCMAS, and ${mean} times in the geometric mean.`;
}

export function claims(rows) {
  const classic = rows.filter(({ isClassic }) => isClassic).map(speedUp);
  const others = rows.filter(({ isClassic }) => !isClassic).map(speedUp);
  return [
    atLeast('MCMAS / amc on the classic problems, least', Math.min(...classic), 2),
    atLeast('MCMAS / amc on the classic problems, geometric mean', geometricMean(classic), 12),
    atLeast('MCMAS / amc on the other five, least', others.length && Math.min(...others), 1),
    peakMemoryClaim(
      'the problems',
      rows.map(({ amc }) => amc),
    ),
  ];
}
