// The paper's two games, at any size.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { amc, mcmas } from './contestants.mjs';
import { isplOf } from './ispl.mjs';

const CASTLE_ANSWERS = JSON.parse(readFileSync(new URL('castle-answers.json', import.meta.url), 'utf8'));

/** The castles and health points on which speed is claimed. */
export const HEADLINE_SIZES = [
  [4, 10],
  [4, 15],
  [5, 3],
  [5, 5],
  [5, 7],
  [6, 2],
];

/** All who are timed on one game share its `answer`. */
function game(kind, constants, answer, family) {
  const sizes = Object.values(constants);
  const example = `${kind}.amc`;
  const words = Object.entries(constants).flatMap(([name, value]) => ['-D', `${name}=${value}`]);
  if (family) words.push('--property', family);
  const isplFile = ({ scratchFolder }) => {
    const file = join(scratchFolder, `${kind}-${sizes.join('-')}.ispl`);
    writeFileSync(file, isplOf(kind, ...sizes));
    return file;
  };
  return {
    name: `${kind} ${sizes.join('×')}`,
    source: { example, constants, family },
    answer,
    amc: (...options) => amc(example, [...words, ...options], answer),
    isplFile,
    mcmas: (settings) => mcmas(settings.mcmasBinary, isplFile(settings), answer),
  };
}

export function castle(castles, health, answer = { ...CASTLE_ANSWERS[`${castles}×${health}`] }) {
  return game('castle', { N: castles, H: health }, answer);
}

/** With one family of properties, or else all. */
export function modulo(agents, moves, family) {
  return game('modulo', { N: agents, M: moves }, {}, family);
}

/** Counts by playing the castle game's rules, apart from the checker. A knight is `2 * health + ready`. */
export function countCastle(castles, health) {
  const base = 2 * health + 2;
  const seen = new Uint8Array(base ** castles);
  const queue = [seen.length - 1];
  const [knights, hits, attacks] = [0, 0, 0].map(() => new Int32Array(castles));
  let grandMoves = 0;
  const arrive = () => {
    let next = 0;
    for (let i = castles - 1; i >= 0; i--) {
      const damage = Math.max(0, hits[i] - 1 + attacks[i]);
      next = next * base + 2 * Math.max(0, (knights[i] >> 1) - damage) + 1 - attacks[i];
    }
    grandMoves++;
    if (!seen[next]) queue.push(next);
    seen[next] = 1;
  };
  const choose = (i) => {
    if (i === castles) return arrive();
    attacks[i] = 0;
    choose(i + 1);
    if (knights[i] < 2 || knights[i] % 2 === 0) return;
    attacks[i] = 1;
    for (let target = 0; target < castles; target++) {
      if (target === i) continue;
      hits[target]++;
      choose(i + 1);
      hits[target]--;
    }
  };
  seen[queue[0]] = 1;
  for (const state of queue) {
    for (let i = 0; i < castles; i++) knights[i] = Math.floor(state / base ** i) % base;
    choose(0);
  }
  return { states: queue.length, grandMoves };
}
