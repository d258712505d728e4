// The definitions, word for word, sharing nothing with the checker.
//
// A game is { agents, states, initial, moves(state, agent), outcome(state, grandMove), atoms }, with states as names.
// A formula is an array: its operator, then its parts.
import { product, upTo } from './random.js';

/** For each joint move of the coalition, the outcomes of all replies. */
export function outcomeSets(game, state, coalition) {
  const grandMoves = product(upTo(game.agents.length).map((agent) => game.moves(state, agent)));
  const byJointMove = new Map();
  for (const grandMove of grandMoves) {
    const key = coalition.map((agent) => grandMove[agent]).join();
    byJointMove.set(key, [...(byJointMove.get(key) ?? []), game.outcome(state, grandMove)]);
  }
  return [...byJointMove.values()];
}

export function statesWhere(game, formula) {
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

  const evaluate = ([operator, ...parts], bindings) => {
    const sub = (part) => evaluate(part, bindings);
    if (operator === 'atom') return all((state) => game.atoms[parts[0]](state));
    if (operator === 'variable') return bindings[parts[0]];
    if (operator === '!') return not(sub(parts[0]));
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
  return evaluate(formula, {});
}
