// The programs that are timed, each with a check of its answer: `{ states, properties: [[holds, satisfying], …] }`.
import { deepStrictEqual } from 'node:assert';
import { inProject } from '../scripts/editor/paths.mjs';

export function amc(example, args, answer) {
  return {
    name: 'amc',
    command: process.execPath,
    args: [inProject('dist/amc.cjs'), 'check', inProject(`examples/${example}`), '--json', ...args],
    verify(output) {
      const { states, properties } = JSON.parse(output);
      deepStrictEqual({ states, properties: properties.map(({ holds, satisfying }) => [holds, satisfying]) }, answer);
    },
  };
}

/** Only its verdicts are checked: its count of states is one of bit patterns. */
export function mcmas(binary, isplFile, answer) {
  return {
    name: 'MCMAS',
    command: binary,
    args: [isplFile],
    verify(output) {
      const verdicts = [...output.matchAll(/is (TRUE|FALSE) in the model/g)].map(([, word]) => word === 'TRUE');
      deepStrictEqual(
        verdicts,
        answer.properties.map(([holds]) => holds),
      );
    },
  };
}
