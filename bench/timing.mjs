// Times whole processes. A contestant is `{ name, command, args, verify }`; `verify` throws at a wrong output.
import { spawnSync } from 'node:child_process';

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
