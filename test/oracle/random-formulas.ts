import { upTo } from './random.js';

/** Any formula. `variables` maps those in scope to whether they now stand under an odd number of negations. */
export function randomFormula(random, game, depth, variables = {}) {
  const usable = Object.keys(variables).filter((name) => !variables[name]);
  if (depth === 0) {
    return usable.length > 0 && random.chance(0.6)
      ? ['variable', random.pick(usable)]
      : ['atom', random.pick(Object.keys(game.atoms))];
  }
  const flipped = Object.fromEntries(Object.entries(variables).map(([name, odd]) => [name, !odd]));
  const sub = (scope = variables) => randomFormula(random, game, random.chance(0.8) ? depth - 1 : 0, scope);
  const coalition = random.subset(upTo(game.agents.length));
  if (game.view && random.chance(0.2)) return [...randomKnowledge(random, game), sub()];
  const operator = random.pick(['!', '&', '&', '|', '|', '->', '<->', '[]', '[]', '<>', 'mu', 'nu', '<<>>', '[[]]']);
  if (operator === '!') return [operator, sub(flipped)];
  if (operator === '->') return [operator, sub(flipped), sub()];
  if (operator === '<->') return [operator, sub({}), sub({})];
  if (operator === '&' || operator === '|') return [operator, sub(), sub()];
  if (operator === '[]' || operator === '<>') return [operator, coalition, sub()];
  if (operator === 'mu' || operator === 'nu') {
    const name = random.pick(['X', 'Y', 'Z']);
    return [operator, name, sub({ ...variables, [name]: false })];
  }
  const path = random.pick([...'XFGURW']);
  return [operator, path, coalition, sub(), ...('URW'.includes(path) ? [sub()] : [])];
}

function randomKnowledge(random, game) {
  const [operator, agents] = [random.pick(['K', 'GK', 'GCK', 'DK']), upTo(game.agents.length)];
  return [operator, operator === 'K' ? [random.pick(agents)] : random.subset(agents)];
}

/** A formula whose fixpoints really alternate `depth` times: the innermost body mentions every variable. */
export function alternatingFormula(random, game, depth) {
  const names = upTo(depth).map((level) => `V${level}`);
  const [outer, inner] = random.pick([
    ['|', '&'],
    ['&', '|'],
  ]);
  const knowing = (fact) =>
    random.chance(0.5)
      ? [...randomKnowledge(random, game), fact]
      : ['!', [...randomKnowledge(random, game), ['!', fact]]];
  const body = names
    .map((name) => [
      inner,
      randomFormula(random, game, 1, random.chance(0.3) ? { [random.pick(names)]: false } : {}),
      game.view && random.chance(0.4)
        ? knowing(['variable', name])
        : [random.pick(['[]', '<>']), random.subset(upTo(game.agents.length)), ['variable', name]],
    ])
    .reduce((left, right) => [outer, left, right]);
  const first = random.below(2);
  return names.reduceRight((formula, name, level) => [(first + level) % 2 ? 'mu' : 'nu', name, formula], body);
}

/** Gives some of the `F` and `G` a bound. Each step costs the oracle dear, so in a path formula there is at most one. */
export function withStepBounds(random, formula, left = { inPaths: 1 }) {
  const [operator, ...parts] = formula;
  const isFormula = (part) => Array.isArray(part) && typeof part[0] === 'string';
  const rest = parts.map((part) => (isFormula(part) ? withStepBounds(random, part, left) : part));
  const isChosen = (name) => ['F', 'G'].includes(name) && random.chance(0.7);
  if (['<<>>', '[[]]'].includes(operator) && isChosen(rest[0]))
    return [operator, `${rest[0]}<=${random.below(4)}`, ...rest.slice(1)];
  const isSimple = rest[0]?.[0] === 'state';
  return [isSimple && isChosen(operator) && left.inPaths-- > 0 ? `${operator}<=${random.below(3)}` : operator, ...rest];
}

export function formulaText(game, [operator, ...parts]) {
  const text = (part) => formulaText(game, part);
  const agents = (coalition) => coalition.map((agent) => game.agents[agent]).join(', ');
  if (operator === 'atom' || operator === 'variable') return parts[0];
  if (operator === '!') return `!${text(parts[0])}`;
  if (operator === 'uniform') return text(parts[1]).replace(/(>>|\]\])(?= )/, `$&_${parts[0]}`);
  if (operator === 'with') return `(with ${parts[0].map(({ name }) => name).join(', ')}: ${text(parts[1])})`;
  if (operator === 'state') return text(parts[0]);
  if (/^(X|[FG](<=\d+)?)$/.test(operator)) return `(${operator} ${text(parts[0])})`;
  if (operator.includes('*')) return `(${operator.replace('*', agents(parts[0]))} ${text(parts[1])})`;
  if (operator.endsWith('K')) return `(${operator}{${agents(parts[0])}} ${text(parts[1])})`;
  if (operator === 'mu' || operator === 'nu') return `(${operator} ${parts[0]}. ${text(parts[1])})`;
  if (operator === '[]' || operator === '<>')
    return `(${operator[0]}${agents(parts[0])}${operator[1]} ${text(parts[1])})`;
  if (operator !== '<<>>' && operator !== '[[]]') return `(${text(parts[0])} ${operator} ${text(parts[1])})`;
  const [path, coalition, first, second] = parts;
  const quantifier = `${operator.slice(0, 2)}${agents(coalition)}${operator.slice(2)}`;
  return second ? `(${quantifier} (${text(first)} ${path} ${text(second)}))` : `(${quantifier} ${path} ${text(first)})`;
}
