// `auto` against each engine.
import { castle, HEADLINE_SIZES, modulo } from '../games.mjs';
import { figure, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

const ENGINES = ['cgf-local', 'ef-local', 'cgf-game', 'ef-game', 'symbolic'];
const BOUND = 1.5;

export const defaults = () => ({ budget: 4 });

export function measure(settings) {
  const sizes = settings.quick ? [[5, 3]] : [...HEADLINE_SIZES, [6, 3]];
  return [...sizes.map((size) => castle(...size)), modulo(5, 10)].map((game) => {
    console.error(`Timing ${game.name}`);
    const [trial] = raceMedians([game.amc()], { ...settings, runs: 1 });
    // An engine that is slower than `auto` cannot break the bound, so it need not finish.
    const limit = (factor) => Math.min(settings.timeout, factor * (trial.seconds ?? Infinity));
    const rivals = ENGINES.map((engine) => ({
      ...game.amc('--engine', engine),
      timeout: limit(engine.endsWith('local') ? 2 : 1),
    }));
    // Under a second no bound applies, and one run shows that.
    const runs = trial.seconds < 0.8 ? 1 : settings.runs;
    const [auto, ...engines] = raceMedians([game.amc(), ...rivals], { ...settings, runs });
    return { name: game.name, auto, engines };
  });
}

export function report(rows) {
  return markdown([
    ['seconds', ...['auto', ...ENGINES].map((name) => `\`${name}\``), 'runs of `auto`', '`auto` / best', `≤ ${BOUND}`],
    ...rows.map(({ name, auto, engines }) => {
      const ratio = auto.seconds / Math.min(...engines.map(({ seconds, timedOut }) => seconds ?? timedOut));
      const verdict = auto.seconds <= 1 ? 'under a second' : ratio <= BOUND ? 'yes' : 'NO';
      return [name, ...[auto, ...engines].map(secondsCell), `${auto.runs ?? '-'}`, figure(ratio, '-'), verdict];
    }),
  ]);
}
