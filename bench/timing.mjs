// Times whole processes. A contestant is `{ name, command, args, verify }`; `verify` throws at a wrong output, and
// may return details of a right one. It may have a `timeout` of its own, and `hasFinished` to excuse a bad exit.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { median } from './report.mjs';

const GNU_TIME = '/usr/bin/time';
const canWeigh = process.platform === 'linux' && existsSync(GNU_TIME);
const TIMED_OUT = 124;

/** Nothing, if it ran out of time. */
function runOnce({ name, command, args, verify, hasFinished }, timeout, weigh) {
  const output = { encoding: 'utf8', maxBuffer: 1 << 30 };
  const started = performance.now();
  // Killing `time` would leave its child running, so the limit goes inside it.
  const run = weigh
    ? spawnSync(GNU_TIME, ['-f', '%M', 'timeout', '--foreground', `${timeout}`, command, ...args], output)
    : spawnSync(command, args, { ...output, timeout: Math.ceil(timeout * 1000), killSignal: 'SIGKILL' });
  const seconds = (performance.now() - started) / 1000;
  if (run.error?.code === 'ETIMEDOUT' || (weigh && run.status === TIMED_OUT)) return undefined;
  if (run.error) throw new Error(`${name} did not start: ${run.error.message}`);
  if (run.status !== 0 && !hasFinished?.(run.stdout))
    throw new Error(`${name} ended with ${run.status ?? run.signal}: ${run.stderr || run.stdout}`);
  const megabytes = weigh ? (Number(run.stderr.trim().split('\n').at(-1)) * 1024) / 1e6 : undefined;
  return { ...verify(run.stdout), seconds, megabytes };
}

/**
 * Each contestant's runs, and whether it ran out of time. They take turns, so that a change in the machine's load falls
 * on all alike. One whose runs have taken `budget` seconds is not run again.
 */
function takeTurns(contestants, { runs, timeout, budget = Infinity, weigh = false }) {
  const records = contestants.map(() => ({ samples: [], spent: 0, timedOut: false }));
  for (let run = 0; run < runs; run++) {
    contestants.forEach((contestant, index) => {
      const record = records[index];
      if (record.timedOut || record.spent >= budget) return;
      const sample = runOnce(contestant, contestant.timeout ?? timeout, weigh && canWeigh);
      record.timedOut = !sample;
      if (!sample) return;
      record.samples.push(sample);
      record.spent += sample.seconds;
    });
  }
  return records;
}

/** Each contestant's times in seconds, with `Infinity` for a time-out. */
export function race(contestants, options) {
  return takeTurns(contestants, options).map(({ samples, timedOut }) => [
    ...samples.map(({ seconds }) => seconds),
    ...(timedOut ? [Infinity] : []),
  ]);
}

/** For each contestant `{ runs, seconds, … }`, with the median of every detail, or `{ timedOut }` with its limit. */
export function raceMedians(contestants, options) {
  return takeTurns(contestants, options).map(({ samples, timedOut }, index) => {
    if (timedOut) return { timedOut: contestants[index].timeout ?? options.timeout };
    const details = Object.keys(samples[0]).filter((key) => samples[0][key] !== undefined);
    const medians = details.map((key) => [key, median(samples.map((sample) => sample[key]))]);
    return { runs: samples.length, ...Object.fromEntries(medians) };
  });
}
