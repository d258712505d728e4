// Random games with ATL* formulas. A path formula stands under '<<*>>' or '[[*]]', and its leaves are ['state', formula].
import { extendedCase } from './random-extensions.js';
import { formulaText, randomFormula } from './random-formulas.js';
import { randomCase } from './random-games.js';
import { Random, upTo } from './random.js';

/** With exactly so many temporal operators. */
export function randomPath(random, leaf, operators) {
  const split = (count, least) => {
    const left = random.between(least, count - least);
    return [randomPath(random, leaf, left), randomPath(random, leaf, count - left)];
  };
  if (operators === 0) return ['state', leaf()];
  if (random.chance(0.1)) return ['!', randomPath(random, leaf, operators)];
  if (random.chance(0.3)) return [random.pick(['&', '|', '->', '<->']), ...split(operators, operators > 1 ? 1 : 0)];
  const operator = random.pick([...'XFFGGURW']);
  return [
    operator,
    ...('URW'.includes(operator) ? split(operators - 1, 0) : [randomPath(random, leaf, operators - 1)]),
  ];
}

export function randomQuantifier(random, game, depth) {
  const atom = () => ['atom', random.pick(Object.keys(game.atoms))];
  const leaf = () => {
    if (depth > 0 && random.chance(0.12)) return randomQuantifier(random, game, depth - 1);
    return random.chance(0.25) ? randomFormula(random, game, random.between(1, 2)) : atom();
  };
  const coalition = random.subset(upTo(game.agents.length));
  const operators = random.between(2, game.fairness?.length ? 3 : 4);
  return [random.pick(['<<*>>', '[[*]]']), coalition, randomPath(random, leaf, operators)];
}

/** Of every four, one is a plain game, one has fairness, and three have knowledge; many branch or have dead ends. */
export function pathCase(seed) {
  const round = Math.floor(seed / 4);
  // These seeds give small games, whose fairness is not that of ISPL.
  const base = seed % 4 === 3 ? randomCase(round) : extendedCase(16 * round + 4 * (round % 3) + (seed % 4));
  const { game } = base;
  const random = new Random(seed);
  const quantifier = () => randomQuantifier(random, game, 1);
  const members = random.subset(upTo(game.agents.length));
  const formulas = [
    ...upTo(3).map(quantifier),
    [random.pick(['&', '<->', '->']), quantifier(), quantifier()],
    [random.pick(['mu', 'nu']), 'V', [random.pick(['&', '|']), quantifier(), ['[]', members, ['variable', 'V']]]],
    ...(game.view ? [['K', [0], ['!', quantifier()]]] : []),
  ];
  // What a constant rules out is dropped, which may leave plain ATL, and that does not look beyond a goal for dead ends.
  const model = game.outcomes ? base.text.replaceAll('= false', '= x[0] == 0 & x[0] == 1') : base.text;
  const text = [
    ...model.split('\n').filter((line) => !line.startsWith('property ')),
    ...formulas.map((formula, index) => `property f${index} = ${formulaText(game, formula)}`),
  ].join('\n');
  return { game, formulas, text, patch: base.patch };
}
