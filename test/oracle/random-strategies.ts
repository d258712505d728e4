// Random written strategies, and formulas with `with` at random places.
import { following } from './naive-strategies.js';
import { isUniform } from './naive-uniform.js';
import { upTo } from './random.js';

/** ISPL's dead ends and its reading of fairness never meet a written strategy, and `forces` has no moves. */
export const takesStrategies = (game) => !game.outcomes && !game.hasForces && game.isFairnessExact !== false;

export function randomStrategy(random, game, name, agent = random.below(game.agents.length)) {
  const pool = [...new Set(game.states.flatMap((state) => game.moves(state, agent)))];
  const textOf = game.moveText ?? String;
  const condition = () => {
    const [label, isNegated] = [random.pick(Object.keys(game.atoms)), random.chance(0.4)];
    return [`${isNegated ? '!' : ''}${label}`, (state) => game.atoms[label](state) !== isNegated];
  };
  const offer = () => {
    const [move, other] = [random.pick(pool), random.pick(pool)];
    const [[family, argument], [otherFamily, otherArgument]] = [move, other].map((each) => textOf(each).split(/[()]/));
    if (argument && random.chance(0.25)) return [family, (_, each) => textOf(each).startsWith(`${family}(`)];
    if (!argument || family !== otherFamily) return [textOf(move), (_, each) => each === move];
    const [test, holds] = condition();
    return [
      `${family}(if ${test} then ${argument} else ${otherArgument})`,
      (state, each) => each === (holds(state) ? move : other),
    ];
  };
  const rules = upTo(random.between(1, 3)).map(() => {
    const [when, holds] = random.chance(0.7) ? condition() : [undefined, () => true];
    const offers = upTo(random.pick([1, 1, 2])).map(offer);
    const text = `play ${offers.map(([each]) => each).join(', ')}${when ? ` when ${when}` : ''}`;
    return { text, holds, offers: offers.map(([, names]) => names) };
  });
  const text = `strategy ${name} for ${game.agents[agent]} {\n${rules.map((rule) => `  ${rule.text}\n`).join('')}}`;
  return { name, agent, rules, text };
}

/** Some of the strategies, at least one, for different agents. */
export function randomProfile(random, strategies) {
  const chosen = [random.pick(strategies), ...random.subset(strategies)];
  return chosen.filter(({ agent }, at) => chosen.findIndex((each) => each.agent === agent) === at);
}

const PATH_OPERATORS = ['X', 'F', 'G', 'U', 'R', 'W', 'state'];

/** Puts `with` round the formula and round some of its parts. Uniform strategies need equal moves throughout a view. */
export function withStrategies(random, game, strategies, formula) {
  const coalitionsIn = ([operator, ...parts]) => [
    ...(operator === 'uniform' ? [parts[1][parts[1][0].includes('*') ? 1 : 2]] : []),
    ...parts.filter(isFormula).flatMap(coalitionsIn),
  ];
  const isPath = ([operator, ...parts]) =>
    PATH_OPERATORS.includes(operator.split('<=')[0]) ||
    (['!', '&', '|', '->', '<->'].includes(operator) && parts.some(isPath));
  const wrap = (part, outer, odds) => {
    const profile = !isPath(part) && random.chance(odds) && randomProfile(random, strategies);
    const fits = profile && coalitionsIn(part).every((members) => isUniform(following(outer, profile), members));
    const inner = fits ? following(outer, profile) : outer;
    const chance = part[0] === 'uniform' ? 0 : 0.15;
    const rebuilt = part.map((each) => (isFormula(each) ? wrap(each, inner, chance) : each));
    return fits ? ['with', profile, rebuilt] : rebuilt;
  };
  return wrap(formula, game, 0.8);
}

const isFormula = (part) => Array.isArray(part) && typeof part[0] === 'string';
