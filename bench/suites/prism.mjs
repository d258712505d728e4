// PRISM-games' own case studies, beside PRISM-games with its defaults. The variable PRISM names its launcher, and
// PRISM_MODELS a folder with the models, each as `example_NAME.prism`.
import { join } from 'node:path';
import { amc } from '../contestants.mjs';
import { atLeast, figure, geometricMean, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

const LEAST_RATIO = { each: 2, mean: 5 };
/** PRISM-games stops when little changes, so its answer may be off by this share. */
const SLACK = 1e-3;

const CONSENSUS = { Pexp: 0.5, eta: 1, gamma: 1, lambda: 0, Q1: 1, Q2: 0.5, Q3: 0.25 };
const CASES = [
  { model: 'two_investors', formula: '<<investor1>>Pmax=? [ F ("done1"&v>5) ]' },
  { model: 'jamming4', constants: { slots: 10 }, formula: '<<user>>Pmax=? [ F sent>=slots/2 ]' },
  { model: 'mdsm4304', formula: '<<p1>>R{"value1"}max=? [ F time=max_time ]' },
  { model: 'cdmsn4032', constants: CONSENSUS, formula: '<<sched,1>>R{"runtime"}min=? [ F all_prefer_1 ]' },
  { model: 'cdmsn4032', constants: CONSENSUS, formula: '<<sched,1,2>>Pmax=? [ F<=50 all_prefer_1 ]' },
  { model: 'robot_coordination2', constants: { l: 12, q: 0.25 }, formula: '<<robot1>>Pmax=? [ !"crash" U "goal1" ]' },
];

export const defaults = () => ({ runs: 3, budget: 8, timeout: 120 });

/** Both programs must find the same number of states, and nearly the same value. */
function contestants({ model, constants = {}, formula }) {
  const file = join(process.env.PRISM_MODELS, `example_${model}.prism`);
  const settings = Object.entries(constants).map(([name, value]) => `${name}=${value}`);
  const ours = amc(file, [...settings.flatMap((each) => ['-D', each]), '--formula', formula], {});
  let found;
  return [
    {
      ...ours,
      verify(output) {
        const { states, values } = JSON.parse(output);
        found = { states, value: values[0].value };
        return ours.verify(output);
      },
    },
    {
      name: 'PRISM-games',
      command: process.env.PRISM,
      args: [file, '-pf', formula, ...(settings.length > 0 ? ['-const', settings.join()] : [])],
      verify(output) {
        const [states, value] = [/^States:\s+(\d+)/m, /^Result: (\S+)/m].map((line) => Number(line.exec(output)?.[1]));
        if (found && !(states === found.states && Math.abs(value - found.value) <= SLACK * found.value))
          throw new Error(`On ${model}, PRISM-games has ${states} states and the value ${value}.`);
      },
    },
  ];
}

export function measure(settings) {
  if (!process.env.PRISM || !process.env.PRISM_MODELS) return [];
  return (settings.quick ? CASES.slice(1, 2) : CASES).map((each) => {
    const [ours, theirs] = raceMedians(contestants(each), settings);
    return { model: each.model, formula: each.formula, ours, theirs };
  });
}

const ratio = ({ ours, theirs }) => theirs.seconds / ours.seconds;

export function claims(rows) {
  if (rows.length === 0) return [];
  return [
    atLeast('PRISM-games / amc on its case studies, least', Math.min(...rows.map(ratio)), LEAST_RATIO.each),
    atLeast('PRISM-games / amc on its case studies, geometric mean', geometricMean(rows.map(ratio)), LEAST_RATIO.mean),
  ];
}

export function report(rows) {
  return markdown([
    ['model', 'query', 'amc (s)', 'PRISM-games (s)', 'ratio'],
    ...rows.map((row) => [
      row.model,
      `\`${row.formula}\``,
      secondsCell(row.ours),
      secondsCell(row.theirs),
      figure(ratio(row), '-'),
    ]),
  ]);
}
