// Random named states in the two forms that have spaces of their own: given by `forces`, and under fairness on moves.
import { outcomeSets } from './naive.js';
import { randomTableGame } from './random-games.js';
import { product, Random, subsets, upTo } from './random.js';

/** About half of the states say what each coalition forces, in place of their rows. */
export function forcesCase(seed) {
  const random = new Random(seed);
  const game = randomTableGame(random);
  const powersIn = (state) =>
    subsets(upTo(game.agents.length)).map((coalition) => {
      const sets = outcomeSets(game, state, coalition).map((set) => `{${[...new Set(set)]}}`);
      return `{${coalition.map((agent) => game.agents[agent])}} forces ${sets}`;
    });
  const text = game.text.replace(/state (\w+) \{\n[^]*?\n\}/g, (rows, state) =>
    state === 's0' || random.chance(0.5) ? `state ${state} { ${powersIn(state).join('  ')} }` : rows,
  );
  return { game: { ...game, hasForces: true }, text };
}

/** A step into a state that meets the constraint leads to a copy of it. */
export function recordingCase(seed) {
  const random = new Random(seed);
  const plain = randomTableGame(random, 4);
  const [move, excused] = [random.pick(['m0', 'm1']), random.pick(plain.states)];
  const originalOf = (state) => state.split(' ')[0];
  const moves = (state, agent) => plain.moves(originalOf(state), agent);
  const outcome = (state, grandMove) =>
    plain.outcome(originalOf(state), grandMove) +
    (grandMove[0] === move || originalOf(state) === excused ? ' & met(f)' : '');
  const steps = plain.states.flatMap((state) =>
    product(plain.agents.map((_, agent) => moves(state, agent))).map((grandMove) => outcome(state, grandMove)),
  );
  const states = [...new Set([...plain.states, ...steps])];
  const atoms = Object.fromEntries(
    Object.entries(plain.atoms).map(([label, holds]) => [label, (state) => holds(originalOf(state))]),
  );
  const fairness = [['set', new Set(states.filter((state) => state !== originalOf(state)))]];
  return {
    game: { ...plain, states, moves, outcome, atoms, fairness, isFairnessExact: true },
    text: `${plain.text}\nfairness f = a0.${move} | ${excused}`,
  };
}
