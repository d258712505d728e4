// Whether a probability and a least cost on millions of states stay within reach, in time and in memory.
import { inProject } from '../../scripts/editor/paths.mjs';
import { amc } from '../contestants.mjs';
import { atMost, figure, markdown, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

const MOST = { timesCastle: 40, megabytes: 1000 };
/** The known answers have eight digits. */
const SLACK = 1e-8;

const PIG = { file: 'pig.amc', property: 'first_wins' };
const INTRUDER = { file: inProject('bench/problems/intruder.amc'), property: 'cheapest' };
const LARGE = [
  { ...PIG, name: 'Pig to 100', size: 'GOAL=100', value: 0.53059273 },
  { ...INTRUDER, name: 'an intruder among 16 hosts', size: 'H=16', value: 19 },
];
const SMALL = [
  { ...PIG, name: 'Pig to 10', size: 'GOAL=10', value: 0.70942432 },
  { ...INTRUDER, name: 'an intruder among 6 hosts', size: 'H=6', value: 9 },
];

export const defaults = () => ({ runs: 3, budget: 20, timeout: 120 });

function contestant({ name, file, property, size, value }) {
  const plain = amc(file, ['-D', size, '--property', property], {});
  return {
    ...plain,
    verify(output) {
      const [{ lower, upper }] = JSON.parse(output).values;
      if (value < lower - SLACK || value > upper + SLACK)
        throw new Error(`${name}: ${value} is not in ${lower}..${upper}.`);
      return plain.verify(output);
    },
  };
}

export function measure(settings) {
  const cases = settings.quick ? SMALL : LARGE;
  const contestants = [amc('castle.amc', [], {}), ...cases.map(contestant)];
  const [castle, ...runs] = raceMedians(contestants, { ...settings, weigh: true });
  return cases.map(({ name }, index) => ({ name, castle, run: runs[index] }));
}

const ratio = ({ castle, run }) => run.seconds / castle.seconds;

export function claims(rows) {
  return rows.flatMap((row) => [
    atMost(`${row.name} / \`castle.amc\``, ratio(row), MOST.timesCastle),
    atMost(`${row.name}, in MB`, row.run.megabytes, MOST.megabytes),
  ]);
}

export function report(rows) {
  return markdown([
    ['model', 'states', 's', 'MB', 'times `castle.amc`'],
    ...rows.map((row) => [
      row.name,
      `${row.run.states ?? '-'}`,
      secondsCell(row.run),
      figure(row.run.megabytes, '-'),
      figure(ratio(row), '-'),
    ]),
  ]);
}
