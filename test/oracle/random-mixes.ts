// Every kind of random model, with every kind of formula that the oracle can afford on it.
import { effectsCase } from './random-effects.js';
import { extendedCase } from './random-extensions.js';
import { riskyCase } from './random-faults.js';
import { alternatingFormula, formulaText, randomFormula, withStepBounds } from './random-formulas.js';
import { randomCase } from './random-games.js';
import { randomQuantifier } from './random-paths.js';
import { randomStrategy, takesStrategies, withStrategies } from './random-strategies.js';
import { forcesCase, recordingCase } from './random-tables.js';
import { foggyCase, randomUniform } from './random-uniform.js';
import { Random, upTo } from './random.js';

const MOST_STATES = { atAll: 90, forPaths: 24 };

/** These seeds give more states than fit one word of a bit set. */
const severalWordsOfStates = (seed) => extendedCase(16 * seed + 14 + (seed % 2));

/** Effects and risky arithmetic come twice, as they have the most ways to go wrong. */
const MODELS = [
  ...[randomCase, effectsCase, riskyCase, extendedCase, (seed) => foggyCase(new Random(seed))],
  ...[effectsCase, riskyCase, severalWordsOfStates, (seed) => (seed % 2 ? forcesCase : recordingCase)(seed)],
];

function modelFor(seed) {
  const kind = seed % MODELS.length;
  for (let own = 1000 * kind + Math.floor(seed / MODELS.length); ; own += 100_000) {
    const base = MODELS[kind](own);
    if (base.faults || base.game.states.length <= MOST_STATES.atAll) return base;
  }
}

/** A model that has an error comes with its `faults`, in place of a game. The `undecidable` property comes last. */
export function mixedCase(seed, hasStrategies = seed % 4 === 3) {
  const base = modelFor(seed);
  const { game, undecidable } = base;
  if (base.faults) return base;
  const random = new Random(seed);
  const { length: size } = game.states;
  let formulas = [
    ...upTo(2).map(() => randomFormula(random, game, 3)),
    alternatingFormula(random, game, size > MOST_STATES.forPaths ? 2 : random.between(2, 4)),
  ];
  // Here what one class of states comes to know has to travel on through the steps, from word to word.
  if (game.view && size > MOST_STATES.forPaths) {
    const considers = ['!', ['K', [0], ['!', ['variable', 'V']]]];
    const [start, step] = [
      randomFormula(random, game, 1),
      ['<>', [], ['&', randomFormula(random, game, 0), considers]],
    ];
    formulas.push(['mu', 'V', ['|', ['&', start, randomFormula(random, game, 1)], step]]);
  }
  // ISPL's reading of fairness is for ATL alone.
  if (size <= MOST_STATES.forPaths && game.isFairnessExact !== false) {
    formulas.push(randomQuantifier(random, game, 1));
    if (game.view) formulas.push(randomUniform(random, game, 1), randomUniform(random, game, 0, true));
  }
  if (size <= MOST_STATES.forPaths && !game.outcomes && game.isFairnessExact !== false && seed % 2 === 0)
    formulas = formulas.map((formula) => withStepBounds(random, formula));
  const count = hasStrategies && takesStrategies(game) ? 3 : 0;
  const strategies = upTo(count).map((index) => randomStrategy(random, game, `plan${index}`));
  if (count > 0) formulas = formulas.map((formula) => withStrategies(random, game, strategies, formula));
  // What a constant rules out is dropped, which may leave plain ATL, and that does not look beyond a goal for dead ends.
  const model = game.outcomes ? base.text.replaceAll('= false', '= x[0] == 0 & x[0] == 1') : base.text;
  const text = [
    ...model.split('\n').filter((line) => !line.startsWith('property ')),
    ...strategies.map((strategy) => strategy.text),
    ...formulas.map((formula, index) => `property f${index} = ${formulaText(game, formula)}`),
    ...(undecidable?.fails ? [`property undecidable = ${undecidable.text}`] : []),
  ].join('\n');
  return { game, formulas, strategies, text, patch: base.patch, errorCount: Number(undecidable?.fails ?? false) };
}
