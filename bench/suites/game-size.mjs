// What the effectivity frame saves the game algorithm, and why.
import { modulo } from '../games.mjs';
import { atLeast, claimTable, figure, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';
import { runChild } from '../variants/run-child.mjs';

const ENGINES = ['cgf-game', 'ef-game'];

export const defaults = () => ({ budget: 15 });

export function measure(settings) {
  const game = modulo(settings.quick ? 4 : 5, 10);
  const contestants = ENGINES.map((engine) => game.amc('--engine', engine, '--convert', 'eager', '--threads', '1'));
  const engines = raceMedians(contestants, settings).map((times, index) => {
    const options = { engine: ENGINES[index], convert: 'eager' };
    const size = times.timedOut ? {} : runChild('count-games', { source: game.source, options }, settings);
    return { engine: options.engine, ...times, ...size };
  });
  return { name: game.name, engines };
}

export function report({ name, engines }) {
  const [onMoves, onSets] = engines;
  const times = markdown([
    [name, 'process (s)', 'convert (ms)', 'solve (ms)', 'nodes', 'edges', 'solve per edge (ns)', 'runs'],
    ...engines.map((row) => [
      `\`${row.engine}\``,
      secondsCell(row),
      ...[row.convert, row.solve].map((seconds) => figure(seconds * 1000, '-')),
      ...[row.nodes, row.edges].map((count) => count?.toLocaleString('en') ?? '-'),
      figure((row.solve / row.edges) * 1e9, '-'),
      `${row.runs ?? '-'}`,
    ]),
  ]);
  const claims = claimTable([
    atLeast('solving, `cgf-game` / `ef-game`', onMoves.solve / onSets.solve, 20),
    ['edges, likewise', figure(onMoves.edges / onSets.edges, '-')],
    ['whole process, likewise', figure(onMoves.seconds / onSets.seconds, '-')],
  ]);
  return `${times}\n\n${claims}`;
}
