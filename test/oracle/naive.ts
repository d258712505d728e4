// The definitions, word for word, sharing nothing with the checker.
//
// A game is { agents, states, initial, moves(state, agent), outcome(state, grandMove), atoms }, with states as names.
// It may have outcomes(state, grandMove) in place of outcome, and view(state, agent), fairness and isFairnessExact.
// A formula is an array: its operator, then its parts.
import { fairOperators } from './naive-fairness.js';
import { canEnforcePath } from './naive-paths.js';
import { following } from './naive-strategies.js';
import { hasUniformStrategy } from './naive-uniform.js';
import { product, upTo } from './random.js';

export const outcomesOf = (game, state, grandMove) =>
  game.outcomes?.(state, grandMove) ?? [game.outcome(state, grandMove)];

/** For each joint move of the coalition, the outcomes of all replies. */
export function outcomeSets(game, state, coalition) {
  const grandMoves = product(upTo(game.agents.length).map((agent) => game.moves(state, agent)));
  const byJointMove = new Map(coalition.length === 0 ? [['', []]] : []);
  for (const grandMove of grandMoves) {
    const key = coalition.map((agent) => grandMove[agent]).join();
    byJointMove.set(key, [...(byJointMove.get(key) ?? []), ...outcomesOf(game, state, grandMove)]);
  }
  return [...byJointMove.values()];
}

export const fairStates = (game) => statesWhere(game, ['fair']);

/** The states that the agents together cannot tell from this one. */
export const indistinguishable = (game, state, agents) =>
  game.states.filter((other) => agents.every((agent) => game.view(other, agent) === game.view(state, agent)));

/** Under fairness, it is right in the fair states. */
export const statesWhere = (game, formula) => evaluatorFor(game)(formula, {});

/** `F<=k p` is p now or in one of the next k steps, and `G<=k p` in all of them. */
function stepByStep(path) {
  const [operator, steps] = path[0].split('<=');
  if (steps === undefined) return path;
  return upTo(Number(steps)).reduce((later) => [operator === 'F' ? '|' : '&', path[1], ['X', later]], path[1]);
}

/** A game in which strategies are followed has the `whole` one, from which knowledge and constraints still come. */
function evaluatorFor(game) {
  const followed = new Map();
  const cache = new Map();
  const all = (test) => new Set(game.states.filter(test));
  const not = (set) => all((state) => !set.has(state));
  const enforce = (coalition, goal) =>
    all((state) => {
      const key = `${state}/${coalition}`;
      if (!cache.has(key)) cache.set(key, outcomeSets(game, state, coalition));
      return cache.get(key).some((outcomes) => outcomes.every((outcome) => goal.has(outcome)));
    });
  const fixpoint = (isGreatest, step) => {
    for (let set = all(() => isGreatest); ;) {
      const next = step(set);
      if (next.size === set.size) return set;
      set = next;
    }
  };
  const temporal = (operator, coalition, a, b) => {
    if (operator === 'X') return enforce(coalition, a);
    return fixpoint('GRW'.includes(operator), (set) => {
      const next = enforce(coalition, set);
      if (operator === 'F') return all((s) => a.has(s) || next.has(s));
      if (operator === 'G') return all((s) => a.has(s) && next.has(s));
      if (operator === 'R') return all((s) => b.has(s) && (a.has(s) || next.has(s)));
      return all((s) => b.has(s) || (a.has(s) && next.has(s)));
    });
  };
  /** `<<C>> !ψ`, by the usual dualities of path formulas. */
  const temporalOfNegation = (operator, coalition, a, b) => {
    if (operator === 'W')
      return temporal(
        'U',
        coalition,
        not(b),
        all((s) => !a.has(s) && !b.has(s)),
      );
    return temporal({ X: 'X', F: 'G', G: 'F', U: 'R', R: 'U' }[operator], coalition, not(a), b && not(b));
  };

  const knowledge = (operator, agents, fact) => {
    const pools = operator === 'DK' ? [agents] : agents.map((agent) => [agent]);
    const neighbours = (state) =>
      pools.flatMap((pool) => indistinguishable(game, state, pool)).filter((each) => considered.has(each));
    return all((state) => {
      const doubted = new Set(neighbours(state));
      if (operator === 'GCK') for (const each of doubted) for (const next of neighbours(each)) doubted.add(next);
      return [...doubted].every((each) => fact.has(each));
    });
  };
  const fairly = (modality, operator, coalition, operands, sub) => {
    const isInConstraint = ([kind, name]) => kind === 'atom' && game.fairness.flat(Infinity).includes(name);
    const leaks = operands.map((each) => !game.isFairnessExact && coalition.length === 0 && isInConstraint(each));
    return underFairness[modality](operator, coalition, operands.map(sub), leaks);
  };

  /** Operands keep the values that they have in the whole game. */
  const uniformly = (reading, [operator, ...parts], sub) => {
    const fixed = (part) => ['set', sub(part)];
    const fixedPath = ([kind, ...rest]) => [kind, ...rest.map(kind === 'state' ? fixed : fixedPath)];
    const [isPath, isDual] = [operator.includes('*'), operator.startsWith('[')];
    const rest = isPath ? [parts[0], fixedPath(parts[1])] : [...parts.slice(0, 2), ...parts.slice(2).map(fixed)];
    const winsIn = (left) => {
      const holds = statesWhere({ ...left, isFairnessExact: true }, [operator, ...rest]);
      const isFair = fairStates(left);
      return all((state) => holds.has(state) !== isDual || !isFair.has(state));
    };
    const able = hasUniformStrategy(game, parts[isPath ? 0 : 1], reading, winsIn);
    return isDual ? not(able) : able;
  };

  const evaluate = ([operator, ...parts], bindings) => {
    const sub = (part) => evaluate(part, bindings);
    if (operator === 'atom') return all((state) => game.atoms[parts[0]](state));
    if (operator === 'variable') return bindings[parts[0]];
    if (operator === '!') return not(sub(parts[0]));
    if (operator === 'fair') return fair;
    if (operator === 'set') return parts[0];
    if (operator === 'with') {
      if (!followed.has(parts[0])) followed.set(parts[0], evaluatorFor(following(game, parts[0])));
      return followed.get(parts[0])(parts[1], bindings);
    }
    if (operator === 'uniform') return uniformly(parts[0], parts[1], sub);
    if ((operator === '<<>>' || operator === '[[]]') && parts[0].includes('<=')) {
      const path = [parts[0], ['state', ['set', sub(parts[2])]]];
      return sub([operator === '<<>>' ? '<<*>>' : '[[*]]', parts[1], path]);
    }
    if (operator === '<<*>>' || operator === '[[*]]') {
      const valued = ([kind, ...rest]) => stepByStep([kind, ...rest.map(kind === 'state' ? sub : valued)]);
      const setsIn = (state, coalition) => outcomeSets(game, state, coalition);
      const enforces = (path) => canEnforcePath(game.states, setsIn, parts[0], path, constraints, fair);
      return operator === '<<*>>' ? enforces(valued(parts[1])) : not(enforces(['!', valued(parts[1])]));
    }
    if (operator.endsWith('K')) return knowledge(operator, parts[0], sub(parts[1]));
    const modality = { '[]': 'canEnforce', '<<>>': 'canEnforce', '<>': 'cannotPrevent', '[[]]': 'cannotPrevent' }[
      operator
    ];
    if (modality && underFairness) {
      const [path, coalition, ...operands] = operator.length === 2 ? ['X', ...parts] : parts;
      return fairly(modality, path, coalition, operands, sub);
    }
    if (operator === '[]') return enforce(parts[0], sub(parts[1]));
    if (operator === '<>') return not(enforce(parts[0], not(sub(parts[1]))));
    if (operator === '<<>>') return temporal(parts[0], parts[1], ...parts.slice(2).map(sub));
    if (operator === '[[]]') return not(temporalOfNegation(parts[0], parts[1], ...parts.slice(2).map(sub)));
    if (operator === 'mu' || operator === 'nu') {
      return fixpoint(operator === 'nu', (set) => evaluate(parts[1], { ...bindings, [parts[0]]: set }));
    }
    const [a, b] = parts.map(sub);
    const connective = {
      '&': (x, y) => x && y,
      '|': (x, y) => x || y,
      '->': (x, y) => !x || y,
      '<->': (x, y) => x === y,
    };
    return all((state) => connective[operator](a.has(state), b.has(state)));
  };
  const constraints = (game.fairness ?? []).map((constraint) => evaluate(constraint, {}));
  const underFairness =
    constraints.length > 0 && fairOperators({ all, not, enforce, fixpoint }, constraints, game.isFairnessExact);
  const fair = underFairness ? underFairness.fair : all(() => true);
  const considered = game.whole ? fairStates(game.whole) : fair;
  return evaluate;
}
