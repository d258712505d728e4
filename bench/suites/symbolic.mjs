// Models at and beyond the end of enumeration, and what quantifying the replies out beforehand is worth.
import { agree } from '../agree.mjs';
import { amc } from '../contestants.mjs';
import { castle, modulo } from '../games.mjs';
import { atLeast, atMost, claimTable, figure, geometricMean, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';
import { runChild } from '../variants/run-child.mjs';

export const defaults = () => ({ budget: 10 });

function cryptographers(count) {
  const contestant = amc('dining-cryptographers.amc', ['-D', `N=${count}`], {});
  return { name: `${count} dining cryptographers`, amc: () => contestant };
}

export function measure(settings) {
  const castles = settings.quick ? [castle(5, 3)] : [castle(5, 10), castle(6, 3)];
  const besideMcmas = [...castles, modulo(8, 10, 'reaches_all')];
  const processes = [...besideMcmas, modulo(20, 10, 'reaches_all'), cryptographers(40)].map((game) => {
    console.error(`Timing ${game.name}`);
    const rivals = settings.mcmasBinary && besideMcmas.includes(game) ? [game.mcmas(settings)] : [];
    const [ours, mcmas = {}] = raceMedians([game.amc(), ...rivals], { ...settings, weigh: true });
    return { name: game.name, amc: ours, mcmas };
  });

  const replies = [castle(4, 10), castle(5, 3), modulo(12, 10, 'reaches_all')].map(({ name, source, answer }) => {
    const [beforehand, inEveryStep] = [true, false].map((hidesReplies) => {
      const { properties, ...time } = runChild('symbolic-replies', { source, hidesReplies, timeoutSeconds: 10 }, settings);
      if (properties) agree(answer, { properties });
      return time;
    });
    return { name, beforehand, inEveryStep };
  });
  return { processes, replies };
}

export function report({ processes, replies }) {
  const ratio = ({ amc, mcmas }) => (mcmas.seconds ?? mcmas.timedOut) / amc.seconds;
  const times = markdown([
    ['model', 'states', 'amc (s)', 'peak MB', 'MCMAS (s)', 'MCMAS / amc'],
    ...processes.map((row) => [
      row.name,
      row.amc.states?.toLocaleString('en') ?? '-',
      secondsCell(row.amc),
      row.amc.megabytes?.toFixed(0) ?? '-',
      secondsCell(row.mcmas),
      figure(ratio(row), '-'),
    ]),
  ]);
  const castles = processes.filter(({ name }) => name.startsWith('castle'));
  const claims = castles.some((row) => Number.isFinite(ratio(row)))
    ? [
        atLeast('MCMAS / amc on the castles, least', Math.min(...castles.map(ratio)), 4),
        atLeast('MCMAS / amc on the castles, geometric mean', geometricMean(castles.map(ratio)), 8),
        atMost('amc / MCMAS on modulo 8×10', 1 / ratio(processes[castles.length]), 1.5),
      ]
    : [];
  const quantifying = markdown([
    ['symbolic engine, replies quantified', 'beforehand (s)', 'in every step (s)'],
    ...replies.map(({ name, beforehand, inEveryStep }) => [name, secondsCell(beforehand), secondsCell(inEveryStep)]),
  ]);
  return [times, claimTable(claims), quantifying].join('\n\n');
}
