// Times one engine along one curve, in a process of its own. The job is the argument, and the points are printed.
import { Frames } from '../../checker/frames/frames.js';
import { Session } from '../../checker/session.js';
import { agree } from '../agree.mjs';
import { median } from '../report.mjs';
import { loadExample } from './example.mjs';
import { randomQuery, randomSystem } from './random-instances.mjs';

const WARM_UP_MS = 300;
const { sources, options, examples, runs, timeout, budget } = JSON.parse(process.argv[2]);
const randomFrames = [];

/** Reading a table of 100,000 rows takes far longer than most checks, so each is read once. */
function exploredFrame(moves, seed) {
  const session = new Session(randomSystem(moves, seed));
  session.inspect({ expressions: [], formulas: [], properties: [] });
  return { system: session.system, space: session.frames.space };
}

function freshSession({ system, space }) {
  const session = new Session(system);
  // The checker keeps predecessors by the identity of the space, and no run may find another's.
  if (space) session.state.spaces.exploration.frames = new Frames(Object.create(space));
  return session;
}

function modelsOf(source) {
  if (source.example) return [loadExample(examples, source)];
  const { moves, connectives, instances } = source;
  return Array.from({ length: instances }, (_, seed) => ({
    ...(randomFrames[seed] ??= exploredFrame(moves, seed + 1)),
    query: randomQuery(connectives, 1000 * connectives + seed),
  }));
}

/** Mean seconds over the models, each in a fresh session. If one reaches a limit, `stopped` says which. */
function runOnce(models, answer) {
  const mean = { explore: 0, convert: 0, solve: 0 };
  const properties = [];
  for (const model of models) {
    const [session, query] = [freshSession(model), structuredClone(model.query)];
    const started = performance.now();
    const result = session.check(query, { ...options, threads: 1, timeoutSeconds: timeout });
    const seconds = (performance.now() - started) / 1000;
    if (result.problems?.some(({ isOutOfMemory }) => isOutOfMemory)) return { stopped: { gaveUp: true } };
    if (result.status === 'limit' || seconds > timeout) return { stopped: { timedOut: timeout } };
    if (result.status !== 'decided') throw new Error(result.problems[0].message);
    const { explore, convert } = result.seconds;
    mean.explore += explore / models.length;
    mean.convert += convert / models.length;
    mean.solve += (seconds - explore - convert) / models.length;
    agree(answer, { states: Number(result.states) });
    properties.push(...result.verdicts.map(({ result: { holds, counts } }) => [holds, Number(counts.satisfying)]));
  }
  agree(answer, { properties });
  return mean;
}

function measurePoint(models) {
  const [samples, answer, started] = [[], {}, performance.now()];
  while (samples.length < runs && (samples.length === 0 || performance.now() - started < budget * 1000)) {
    samples.push(runOnce(models, answer));
    if (samples.at(-1).stopped) return samples.at(-1).stopped;
  }
  const [explore, convert, solve] = ['explore', 'convert', 'solve'].map((phase) =>
    median(samples.map((sample) => sample[phase])),
  );
  return { runs: samples.length, explore, convert, solve, answer };
}

// The smallest formulas leave most of the checker unused.
const warmUp = modelsOf(sources[0].example ? sources[0] : { ...sources[0], connectives: 32 }).slice(0, 5);
for (const started = performance.now(); performance.now() - started < WARM_UP_MS;) runOnce(warmUp, {});
const points = [];
for (const source of sources) {
  const point = measurePoint(modelsOf(source));
  points.push(point);
  if (!point.runs) break;
}
console.log(JSON.stringify(points));
