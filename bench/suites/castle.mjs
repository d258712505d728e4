import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { amc, mcmas } from '../contestants.mjs';
import { isplOf } from '../ispl.mjs';
import { raceTable } from '../timing.mjs';

// How many states satisfy each `survives[i]`, which never holds initially, and the verdicts of `conquers[k]`.
const SIZES = [
  {
    castles: 4,
    health: 10,
    states: 228849,
    survives: 4330,
    conquers: [
      [false, 130],
      [false, 32549],
      [true, 152742],
      [true, 159921],
    ],
  },
  {
    castles: 5,
    health: 3,
    states: 31272,
    survives: 1128,
    conquers: [
      [false, 84],
      [false, 1287],
      [false, 5314],
      [true, 9364],
      [true, 7565],
    ],
  },
];

export function castle({ mcmasBinary, scratchFolder, runs, timeout }) {
  if (!mcmasBinary) console.error('To time MCMAS too, set the variable MCMAS to its binary.');
  const cases = SIZES.map(({ castles, health, states, survives, conquers }) => {
    const answer = { states, properties: [...Array(castles).fill([false, survives]), ...conquers] };
    const contestants = [amc('castle.amc', ['-D', `N=${castles}`, '-D', `H=${health}`], answer)];
    if (mcmasBinary) {
      const isplFile = join(scratchFolder, `castle-${castles}-${health}.ispl`);
      writeFileSync(isplFile, isplOf('castle', castles, health));
      contestants.push(mcmas(mcmasBinary, isplFile, answer));
    }
    return { name: `${castles}×${health}`, contestants };
  });
  return raceTable('castle', cases, { runs, timeout });
}
