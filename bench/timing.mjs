// Times whole processes. A contestant is `{ name, command, args, verify }`; `verify` throws at a wrong output.
import { spawnSync } from 'node:child_process';
import { table } from './report.mjs';

/** In seconds, or `Infinity` past the time-out. */
function timeOnce({ name, command, args, verify }, timeout) {
  const started = performance.now();
  const run = spawnSync(command, args, { encoding: 'utf8', timeout: Math.ceil(timeout * 1000), maxBuffer: 1 << 30 });
  const seconds = (performance.now() - started) / 1000;
  if (run.error?.code === 'ETIMEDOUT') return Infinity;
  if (run.error) throw new Error(`${name} did not start: ${run.error.message}`);
  if (run.status !== 0) throw new Error(`${name} ended with ${run.status ?? run.signal}: ${run.stderr || run.stdout}`);
  verify(run.stdout);
  return seconds;
}

/** Each contestant's times. They take turns, so that a change in the machine's load falls on all alike. */
export function race(contestants, { runs, timeout }) {
  const times = contestants.map(() => []);
  for (let run = 0; run < runs; run++) {
    contestants.forEach((contestant, index) => {
      if (!times[index].includes(Infinity)) times[index].push(timeOnce(contestant, timeout));
    });
  }
  return times;
}

/** Cases are `{ name, contestants }`, with the same contestants in each. */
export function raceTable(title, cases, options) {
  const rows = cases.map(({ name, contestants }) => {
    console.error(`Timing ${title} ${name}`);
    return { name, times: race(contestants, options) };
  });
  const names = cases[0].contestants.map(({ name }) => name);
  return table(title, names, rows);
}
