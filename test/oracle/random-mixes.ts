// Every kind of random model, with every kind of formula that the oracle can afford on it.
import { effectsCase } from './random-effects.js';
import { extendedCase } from './random-extensions.js';
import { alternatingFormula, formulaText, randomFormula } from './random-formulas.js';
import { randomCase } from './random-games.js';
import { randomQuantifier } from './random-paths.js';
import { foggyCase, randomUniform } from './random-uniform.js';
import { Random, upTo } from './random.js';

const MOST_STATES = { forPaths: 24, forFixpoints: 150 };

/** Effects come twice, as they have the most ways to go wrong. */
const MODELS = [randomCase, effectsCase, extendedCase, effectsCase, (seed) => foggyCase(new Random(seed))];

/** A model that has an error comes with its `faults`, in place of a game. */
export function mixedCase(seed) {
  const base = MODELS[seed % MODELS.length](Math.floor(seed / MODELS.length) + 1000 * (seed % MODELS.length));
  const { game } = base;
  if (base.faults) return base;
  const random = new Random(seed);
  const { length: size } = game.states;
  const formulas = [['atom', Object.keys(game.atoms)[0]]];
  if (size <= MOST_STATES.forFixpoints)
    formulas.push(...upTo(2).map(() => randomFormula(random, game, 3)), alternatingFormula(random, game, 2));
  // ISPL's reading of fairness is for ATL alone.
  if (size <= MOST_STATES.forPaths && game.isFairnessExact !== false) {
    formulas.push(randomQuantifier(random, game, 1));
    if (game.view) formulas.push(randomUniform(random, game, 1), randomUniform(random, game, 0, true));
  }
  // What a constant rules out is dropped, which may leave plain ATL, and that does not look beyond a goal for dead ends.
  const model = game.outcomes ? base.text.replaceAll('= false', '= x[0] == 0 & x[0] == 1') : base.text;
  const text = [
    ...model.split('\n').filter((line) => !line.startsWith('property ')),
    ...formulas.map((formula, index) => `property f${index} = ${formulaText(game, formula)}`),
  ].join('\n');
  return { game, formulas, text, patch: base.patch };
}
