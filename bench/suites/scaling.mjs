// More threads, more states, and a game too large to explore.
import { deepStrictEqual } from 'node:assert';
import { castle, countCastle } from '../games.mjs';
import { atLeast, atMost, claimTable, figure, secondsCell } from '../report.mjs';
import { raceMedians } from '../timing.mjs';

/** Of 8 castles with 10 health points. A round costs a castle at most 7 of them, and 6 if its knight defends. */
const NEAR_THE_START = [
  ['[knight[1]] !lost[1]', true],
  ['[knight[1]] knight[2].hp < H', false],
  ['mu X. knight[1].hp < H | [knight[2..3]] X', true],
  ['nu X. knight[1].hp == H & [knight[1]] X', false],
];
/** A tiny part of the game, which has 22 ** 8 valuations. */
const FEW_STATES = 1e6;

export const defaults = () => ({ budget: 10, timeout: 20 });

function threads(settings) {
  return (settings.quick ? [5] : [5, 7, 10]).map((health) => {
    const game = castle(5, health);
    console.error(`Timing threads on ${game.name}`);
    const [one, two] = raceMedians([game.amc('--threads', '1'), game.amc('--threads', '2')], settings);
    return { name: game.name, one, two };
  });
}

function growth(settings) {
  const healths = [7, 15];
  const games = healths.map((health) => castle(4, health));
  return raceMedians(
    games.map((game) => game.amc('--threads', '1')),
    settings,
  ).map((times, index) => {
    const { states, grandMoves } = countCastle(4, healths[index]);
    if (!times.timedOut) deepStrictEqual(times.states, states);
    return { name: games[index].name, grandMoves, ...times };
  });
}

function initialOnly(settings) {
  return NEAR_THE_START.map(([formula, holds]) => {
    console.error(`Timing ${formula}`);
    const game = castle(8, 10, { verdicts: [holds] });
    const [times] = raceMedians([game.amc('--initial-only', '--formula', formula)], {
      ...settings,
      budget: settings.budget / NEAR_THE_START.length,
    });
    return { formula, ...times };
  });
}

export const measure = (settings) => ({
  threads: threads(settings),
  growth: growth(settings),
  initialOnly: initialOnly(settings),
});

function growthClaim(what, secondsOf, [small, large]) {
  const [before, after] = [small, large].map((row) => (secondsOf(row) / row.grandMoves) * 1e9);
  const figures = `${figure(after, '-')} ns / ${figure(before, '-')} ns`;
  return atMost(`${what} per grand move, ${large.name} / ${small.name}: ${figures}`, after / before, 1.5);
}

export function report(data) {
  return claimTable([
    ...data.threads.map(({ name, one, two }, index) => {
      const claim = atLeast(
        `one thread / two, ${name}: ${secondsCell(one)} s / ${secondsCell(two)} s`,
        one.seconds / two.seconds,
        1.5,
      );
      return index === 0 ? claim : claim.slice(0, 2);
    }),
    growthClaim('whole process', ({ seconds }) => seconds, data.growth),
    growthClaim('checking alone', ({ explore, convert, solve }) => explore + convert + solve, data.growth),
    ...data.initialOnly.map((row) => [
      `\`--initial-only\`, castle 8×10: \`${row.formula.replaceAll('|', '\\|')}\``,
      `${secondsCell(row)} s, ${row.states?.toLocaleString('en') ?? '-'} states`,
      `< ${FEW_STATES.toLocaleString('en')} states`,
      row.states < FEW_STATES,
    ]),
  ]);
}
