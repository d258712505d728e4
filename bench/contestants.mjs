// The programs that are timed. Each holds its answer against `answer`, which is
// `{ states, properties: [[holds, satisfying], …] }` with as many of its parts as are known.
import { basename } from 'node:path';
import { inProject } from '../scripts/editor/paths.mjs';
import { agree } from './agree.mjs';

const LIMIT_REACHED = 3;

/** `file` is the name of an example, or a path. */
export function amc(file, args, answer) {
  return {
    name: 'amc',
    command: process.execPath,
    args: [
      inProject('dist/amc.cjs'),
      'check',
      basename(file) === file ? inProject(`examples/${file}`) : file,
      '--json',
      ...args,
    ],
    limitStatus: LIMIT_REACHED,
    verify(output) {
      const { states, properties, seconds } = JSON.parse(output);
      agree(answer, { states, properties: properties.map(({ holds, satisfying }) => [holds, satisfying ?? null]) });
      return { states: Number(states), ...seconds };
    },
  };
}

/** Only its verdicts are checked: its count of states is one of bit patterns. */
export function mcmas(binary, isplFile, answer, options = []) {
  return {
    name: 'MCMAS',
    command: binary,
    args: [...options, isplFile],
    // On some files it crashes while tidying up, after it has printed every verdict.
    hasFinished: (output) => /formulae successfully read and checked/.test(output),
    verify(output) {
      const verdicts = [...output.matchAll(/is (TRUE|FALSE) in the model/g)].map(([, word]) => word === 'TRUE');
      agree(answer, { verdicts });
    },
  };
}

/** It builds its own model of the game, so its verdict binds nobody. `isOpen` is 1 if its two bounds disagree. */
export function stv(folder, game, size) {
  return {
    name: 'STV',
    command: 'python3',
    args: ['-B', inProject('bench/stv.py'), folder, game, JSON.stringify(size)],
    verify: (output) => ({ isOpen: Number(output.trim().endsWith('open')) }),
  };
}

export const ENGINES = ['symbolic', 'ef-local', 'cgf-local', 'ef-game', 'cgf-game'];

/** `amc` with each engine, the likeliest winners first. */
export const eachEngine = (game) => ENGINES.map((name) => ({ ...game.amc('--engine', name), name }));
