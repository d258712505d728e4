// Times `amc solve` with each solver. The command verifies its solution, and fails if that is wrong.
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/editor/paths.mjs';
import { coreGame, friedmannGame, gazdaWillemseGame, pgsolverText, randomGame } from '../parity-games.mjs';
import { markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

const AMC = inProject('dist/amc.cjs');
const SOLVERS = ['auto', 'tangle', 'zielonka'];

/** Zielonka's algorithm runs into the time-out on several games, so it is short. */
export const defaults = () => ({ timeout: 3, budget: 0.7 });

function modelCheckingGame() {
  const args = [
    'export',
    inProject('examples/castle.amc'),
    '-D',
    'N=4',
    '--property',
    'conquers[2]',
    '--to',
    'pgsolver',
  ];
  return execFileSync(process.execPath, [AMC, ...args], { encoding: 'utf8', maxBuffer: 1 << 30 });
}

const GAMES = {
  'random, 50,000 nodes, 4 priorities': () => pgsolverText(randomGame(50_000, 4, 2)),
  'random, 50,000 nodes and priorities': () => pgsolverText(randomGame(50_000, 50_000, 2)),
  'castle 4×3, conquers[2]': modelCheckingGame,
  'Friedmann, n = 50': () => pgsolverText(friedmannGame(50)),
  'Gazda and Willemse, n = 50': () => pgsolverText(gazdaWillemseGame(50)),
  'Benerecetti and others, n = 25': () => pgsolverText(coreGame(25)),
};

/** They must all name the same winners. */
function solversOf(file) {
  let agreed;
  return SOLVERS.map((name) => ({
    name,
    command: process.execPath,
    args: [AMC, 'solve', file, '--solver', name],
    verify(output) {
      const winners = output.replace(/^(\d+ \d) \d+;$/gm, '$1;');
      strictEqual(winners, (agreed ??= winners), `${name} finds other winners.`);
    },
  }));
}

export function measure(settings) {
  return Object.entries(GAMES).map(([name, generate]) => {
    console.error(`Timing parity ${name}`);
    const file = join(settings.scratchFolder, 'game.pg');
    writeFileSync(file, generate());
    return { name, times: raceMedians(solversOf(file), settings) };
  });
}

export function report(games) {
  return markdown([
    ['parity game', ...SOLVERS.map((name) => `\`${name}\` (s)`)],
    ...games.map(({ name, times }) => [name, ...times.map(secondsCell)]),
  ]);
}
