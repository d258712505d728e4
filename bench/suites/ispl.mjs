// The same ISPL files for both programs: the castle game, and those in the folders that ISPL_MODELS and
// MORE_ISPL_MODELS name.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { amc, mcmas } from '../contestants.mjs';
import { castle } from '../games.mjs';
import { mcmasTable } from '../mcmas-table.mjs';
import { atMost, claimTable, rounded, secondsCell, speedUp } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

/** Below this, the time is start-up's, and a file gets no row of its own. */
const SECONDS_OF_INTEREST = 0.5;

export const defaults = () => ({ budget: 2, timeout: 20 });

export function measure(settings) {
  const game = castle(4, 10);
  const [written, translated] = raceMedians([game.amc(), amc(game.isplFile(settings), [], game.answer)], settings);
  const folders =
    settings.mcmasBinary && !settings.quick ? [process.env.ISPL_MODELS, process.env.MORE_ISPL_MODELS] : [];
  const paths = folders.flatMap((folder) =>
    folder
      ? readdirSync(folder)
          .sort()
          .map((name) => join(folder, name))
      : [],
  );
  // Files with `#PR` are for MCMAS-SL[1G], which the suite `paths` races.
  const isForMcmas = (path) => path.endsWith('.ispl') && !readFileSync(path, 'utf8').includes('#PR');
  const files = paths.filter(isForMcmas).map((path) => [basename(path), ...measureFile(path, settings)]);
  return { written, translated, files };
}

function measureFile(file, settings) {
  console.error(`Timing ${basename(file)}`);
  const answer = {};
  const contestants = (options) => [amc(file, [], answer), mcmas(settings.mcmasBinary, file, answer, options)];
  const time = (options, runs) => raceMedians(contestants(options), { ...settings, runs });
  const measured = (options) => {
    const trial = time(options, 1);
    const isRepeated = trial.some(isOfInterest) && trial.every(({ seconds }) => seconds < settings.budget);
    return isRepeated ? time(options, settings.runs) : trial;
  };
  try {
    return measured([]);
  } catch (failure) {
    if (!failure.message.startsWith('MCMAS ended')) throw failure;
    // MCMAS crashes on a strategic until, unless it is told to use its other semantics for ATL.
    return measured(['-atlk', '1']);
  }
}

const isOfInterest = ({ seconds }) => !(seconds < SECONDS_OF_INTEREST);
const rowsOf = (files) => files.map(([name, amc, mcmas]) => ({ name: `\`${name}\``, amc, mcmas }));
const isSlow = ({ amc, mcmas }) => isOfInterest(amc) || isOfInterest(mcmas);

/** The files on which either program takes more than its start-up. */
export const besideMcmas = ({ files }) => rowsOf(files).filter(isSlow);

/** Counts the wins, and names every loss that is more than start-up. */
export function summary({ files }) {
  if (files.length === 0) return [];
  const slow = besideMcmas({ files });
  const quick = rowsOf(files).filter((row) => !isSlow(row));
  const open = slow.filter(({ amc, mcmas }) => !amc.seconds && !mcmas.seconds);
  const wins = slow.filter((row) => speedUp(row) >= 1).map(speedUp);
  const losses = slow.filter((row) => !(speedUp(row) >= 1) && !open.includes(row));
  const short = ({ name }) => name.replace(/\w+__/, '').replace('.ispl', '');
  const lost = (row) => `${short(row)} (${secondsCell(row.amc)} s against ${secondsCell(row.mcmas)} s)`;
  const list = (items) => new Intl.ListFormat('en-GB').format(items);
  const sentences = [
    `Of ${files.length} public ISPL files by other people, ${slow.length} take either program over ${SECONDS_OF_INTEREST} s.`,
    wins.length > 0 &&
      `\`amc\` wins ${wins.length} of those, by ${rounded(Math.min(...wins))} to ${rounded(Math.max(...wins))} times.`,
    losses.length > 0 && `It loses ${list(losses.map(lost))}.`,
    open.length > 0 && `Neither decides ${list(open.map(short))} within ${open[0].mcmas.timedOut} s.`,
    quick.length > 0 &&
      `MCMAS wins ${quick.filter((row) => speedUp(row) < 1).length} of the other ${quick.length}, since Node.js and \`amc\` take longer to start. It also needs less memory.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function report({ written, translated, files }) {
  const what = `castle 4×10 in ISPL / in .amc: ${secondsCell(translated)} s / ${secondsCell(written)} s`;
  const claims = claimTable([atMost(what, translated.seconds / written.seconds, 2)]);
  if (files.length === 0) return claims;
  const slow = besideMcmas({ files });
  return `${claims}\n\n${mcmasTable(slow)}\n\nBoth take under ${SECONDS_OF_INTEREST} s on the other ${files.length - slow.length} files.`;
}
