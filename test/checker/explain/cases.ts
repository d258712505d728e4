import { expect } from 'vitest';
import { Session } from '../../../checker/session.js';
import { loadModel } from '../../../language/load.js';
import { seeds } from '../../effort.js';
import { outcomeSets } from '../../oracle/naive.js';
import { randomCase } from '../../oracle/random-games.js';
import { Random, subsets, upTo } from '../../oracle/random.js';
import { open, LARGE } from '../models.js';

export const SEEDS = seeds(32);
export const ALL = Infinity;
/** Explanations work on enumerated states or on diagrams. */
export const BOTH_SIDES = ['ef-local', 'symbolic'];

export const canonical = (set) => [...new Set(set)].sort().join(' + ');
export const movesOf = (jointMove) => jointMove.map(({ move }) => move);

export function minimalSets(game, state, coalition) {
  const sets = [...new Set(outcomeSets(game, state, coalition).map(canonical))].map((key) => key.split(' + '));
  return sets.filter((set) => !sets.some((other) => other !== set && other.every((member) => set.includes(member))));
}

/** A random case. In one of four, the states in `game.given`, some or all, are rewritten with `forces`. */
export function mixedCase(seed) {
  const { game, formulas, text } = randomCase(seed);
  const given = seed % 4 !== 1 ? [] : seed % 8 === 1 ? game.states : new Random(seed).subset(game.states);
  const forces = (state) =>
    subsets(upTo(game.agents.length)).map(
      (coalition) =>
        `{${coalition.map((agent) => game.agents[agent])}} forces ${minimalSets(game, state, coalition).map((set) => `{${set}}`)}`,
    );
  const rewritten = text.replace(/state (\w+) \{\n[^]*?\n\}/g, (whole, state) =>
    given.includes(state) ? `state ${state} { ${forces(state).join('  ')} }` : whole,
  );
  return { game: { ...game, given }, formulas, text: rewritten };
}

export function interview(text, options = {}, patch = undefined) {
  const opened = open(text, {}, { forced: options.engine === 'symbolic' ? LARGE : {} }, patch);
  const { query } = opened.model;
  const ask = (kind, question) => {
    const response = opened.session.ask(query, { kind, ...question }, options);
    expect(response.problems).toBeUndefined();
    return response.answer;
  };
  const states = () => ask('table', { formulas: [], offset: 0, limit: ALL }).rows.items.map(({ state }) => state);
  return { ...opened, query, ask, states };
}

/** Of a formula in any language, or else of the file's first property. */
export function summaryIn(text, language, formula, engine) {
  const { model, problems } = loadModel(text, language, { formula });
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const session = new Session(model.system, { forced: engine === 'symbolic' ? LARGE : {} });
  const response = session.ask(model.query, { kind: 'summary', property: 0 }, { engine });
  expect(response.problems).toBeUndefined();
  return response.answer;
}

/** A subformula of the query, in the naive evaluator's form. Each free variable is replaced by its fixpoint. */
export function naiveFormula({ formulas }, id, bound = []) {
  const { kind, operands, name, text, modality, coalition, mode, agents } = formulas[id];
  if (kind === 'atom') return /^[pqr]$/.test(text) ? ['atom', text] : ['nu', 'T', ['variable', 'T']];
  if (kind === 'variable') {
    let binder = id;
    while (formulas[binder].name !== name || formulas[binder].kind === 'variable') {
      binder = formulas.findIndex((formula) => formula.operands.includes(binder));
    }
    return bound.includes(binder) ? ['variable', `V${binder}`] : naiveFormula({ formulas }, binder, bound);
  }
  const parts = operands.map((operand) => naiveFormula({ formulas }, operand, [...bound, id]));
  if (name) return [kind, `V${id}`, ...parts];
  if (mode) return [{ everyone: 'GK', common: 'GCK', distributed: 'DK' }[mode], agents, ...parts];
  if (kind === 'not') return ['!', ...parts];
  if (!modality) return parts.reduce((a, b) => [{ and: '&', or: '|', implies: '->', iff: '<->' }[kind], a, b]);
  const path = { next: 'X', eventually: 'F', always: 'G', until: 'U', release: 'R', 'weak-until': 'W' }[kind];
  return [modality === 'enforce' ? '<<>>' : '[[]]', path, coalition, ...parts];
}
