// Random games with chance and a cost, and the numbers that they have by the definitions.
import Fraction from 'fraction.js';
import { randomTableGame, randomVariableGame } from './random-games.js';
import { randomStrategy } from './random-strategies.js';
import { product, Random, upTo } from './random.js';

const WEIGHTS = ['1', '2', '0.5', '1.25', '0.000000001'];

/** `weight` and `cost` are plain functions, beside the text. */
export function numbersCase(seed) {
  const random = new Random(seed);
  let game;
  do game = seed % 2 ? randomTableGame(random, 5) : randomVariableGame(random, 3);
  while (game.states.length > 6 || game.states.length < 2 || (game.agents.length < 2 && random.chance(0.8)));
  const names = seed % 2 ? ['m0', 'm1', 'm2'] : ['wait', 'go'];
  const label = () => random.pick(Object.keys(game.atoms));
  const chance = upTo(game.agents.length).filter((agent) => agent === game.agents.length - 1 || random.chance(0.15));
  let { text } = game;

  const weights = new Map();
  for (const agent of chance) {
    const [first, second] = names.map((name) => {
      const [test, yes, no] = [label(), random.pick(WEIGHTS), random.pick(WEIGHTS)];
      weights.set(`${agent} ${name}`, (state) => new Fraction(game.atoms[test](state) ? yes : no));
      return `weight if ${test} then ${yes} else ${no}`;
    });
    weights.delete(`${agent} m2`);
    text = text.replace(new RegExp(`agent a${agent} \\{ (.*) \\}`), (_, moves) => {
      const go = moves.replace('move wait', '');
      const own = seed % 2 ? `move m0 ${first}  move m1 ${second}  move m2` : `move wait ${first} ${go} ${second}`;
      return `chance a${agent} { ${own} }`;
    });
  }
  const weight = (state, agent, move) => weights.get(`${agent} ${move.split('(')[0]}`)?.(state) ?? new Fraction(1);

  const [payer, paid, dear] = [random.below(game.agents.length), random.pick(names), label()];
  const [forMove, forState, otherwise] = [random.pick([0, 0, 1, 5]), random.below(4), random.below(2)];
  const onMove = forMove > 0 ? `(if a${payer}.${paid} then ${forMove} else 0) + ` : '';
  const cost = (state, grandMove) =>
    (grandMove[payer].startsWith(paid) ? forMove : 0) + (game.atoms[dear](state) ? forState : otherwise);
  const players = upTo(game.agents.length).filter((agent) => !chance.includes(agent));
  const strategy =
    players.length > 0 && random.chance(0.3) && randomStrategy(random, game, 'plan', random.pick(players));
  text = [text, `cost fuel = ${onMove}(if ${dear} then ${forState} else ${otherwise})`, strategy?.text ?? ''].join(
    '\n',
  );
  return { game, text, chance, players, weight, cost, strategy, random };
}

/** For each joint move of `first`, and then of `second`, the grand moves that the other agents can make of them. */
function grandMovesBy(game, state, first, second) {
  const all = product(game.agents.map((_, agent) => game.moves(state, agent)));
  const jointMoves = (agents) => product(agents.map((agent) => game.moves(state, agent)));
  const has = (agents, moves) => (grandMove) => agents.every((agent, at) => grandMove[agent] === moves[at]);
  return jointMoves(first).map((own) =>
    jointMoves(second).map((reply) => all.filter(has(first, own)).filter(has(second, reply))),
  );
}

/** For each state its matrix, in which each cell has a cost and the odds of its next states. */
export function matricesOf({ chance, weight, cost }, game, maximisers, minimisers) {
  return game.states.map((state) => {
    const oddsOf = (agent, move) =>
      weight(state, agent, move).div(
        game.moves(state, agent).reduce((sum, each) => sum.add(weight(state, agent, each)), new Fraction(0)),
      );
    const cellOf = (grandMoves) => {
      const odds = grandMoves.map((moves) =>
        chance.reduce((all, agent) => all.mul(oddsOf(agent, moves[agent])), new Fraction(1)),
      );
      return {
        edges: grandMoves.map((moves, at) => [odds[at], game.states.indexOf(game.outcome(state, moves))]),
        cost: grandMoves.reduce((sum, moves, at) => sum.add(odds[at].mul(cost(state, moves))), new Fraction(0)),
      };
    };
    return grandMovesBy(game, state, maximisers, minimisers).map((row) => row.map(cellOf));
  });
}

/** The least costs, by iterating down from infinity. The coalition moves first, for the goal or against it. */
export function leastCosts({ cost }, game, coalition, isForGoal, isTarget) {
  const [own, theirs] = isForGoal ? [Math.min, Math.max] : [Math.max, Math.min];
  for (let values = game.states.map(() => Infinity); ;) {
    const total = (state) => (moves) => cost(state, moves) + values[game.states.indexOf(game.outcome(state, moves))];
    const next = game.states.map((state) =>
      isTarget(state)
        ? 0
        : own(...grandMovesBy(game, state, coalition, []).map(([replies]) => theirs(...replies.map(total(state))))),
    );
    if (`${next}` === `${values}`) return values;
    values = next;
  }
}
