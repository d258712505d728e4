import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';
import { uniformCase } from '../oracle/random-uniform.js';
import { upTo } from '../oracle/random.js';
import { open } from './models.js';

const example = (name) => readFileSync(`examples/${name}.amc`, 'utf8').replace(/^property[^]*/m, '');
const [CARRIAGE, POKER, HATS] = ['carriage', 'kuhn-poker', 'hats'].map(example);

function warnings(code, model, formula, options = {}, loading = {}) {
  const result = open(`${model}\nproperty it = ${formula}`, loading).check(options);
  expect(result.status).toBe('decided');
  return result.problems.filter((problem) => problem.code === code).map(({ message }) => message);
}

describe('peeking', () => {
  test.each([...ENGINES, 'auto'])('names the agent and two states on %s', (engine) => {
    for (const initialOnly of [false, true]) {
      const formula = 'AG (phase == reraised -> <<first>> X played_best)';
      const [message, ...others] = warnings('peeking', POKER, formula, { engine, initialOnly });
      expect(others).toEqual([]);
      expect(message).toMatch(/'first' plays different moves.*(\n {2}card\[1\] = queen, .*reraised.*){2}\n/);
    }
  });

  test.each([
    ['<<r1>> G !q1', 1],
    ['!<<r1>> G !q1', 1],
    ['[[r1]] F q1', 1],
    ['<<r1>> (G !q1 & G F !q1)', 1],
    ['<<r1>>_IR G !q1', 0],
    ['<<r1>>_ior G !q1', 0],
    ['<<r1>> F q1', 0],
    ['<<r1, r2>> G !q1', 0],
    ['<<r1, r2>> X q1', 0],
    ['AG <<r1, r2>> X q1', 1],
    ['q0 | <<r1>> G !q1', 0],
    ['nu Z. !q1 & [r1] Z', 0],
  ])('%s gets %i in the carriage', (formula, count) => {
    expect(warnings('peeking', CARRIAGE, formula)).toHaveLength(count);
  });

  test('is not said where a plan exists, where it does not matter, or where nothing is said to be hidden', () => {
    expect(warnings('peeking', HATS, '<<prisoner>> F phase == won')).toEqual([]);
    const unlessQueen = 'AG (phase == reraised & card[1] != queen -> <<first>> X played_best)';
    expect(warnings('peeking', POKER, unlessQueen)).toEqual([]);
    expect(warnings('peeking', CARRIAGE, '<<r1>> G !q1', {}, { strategies: 'perfect' })).toEqual([]);
    const guess = (sees) => `var coin: bool  var won: bool = false
      agent a { move yes, no  ${sees} }  next won = a.yes <-> coin`;
    expect(warnings('peeking', guess(''), '<<a>> X won')).toEqual([]);
    expect(warnings('peeking', guess('observes won'), '<<a>> X won')).toHaveLength(1);
    expect(warnings('peeking', guess('observes coin'), '<<a>> X won')).toEqual([]);
  });

  test('leaves a check decided though the agent has no uniform strategies at all', () => {
    const model = 'var coin: bool  agent a { observes true  move yes when coin  move no }';
    expect(warnings('peeking', model, '<<a>> X true')).toEqual([]);
  });

  test('is said of ISPL', () => {
    const { model } = loadModel(
      `Agent Environment Vars: coin : boolean; won : boolean; end Vars Actions = {none};
        Protocol: Other : {none}; end Protocol
        Evolution: won = true if (coin = true and A1.Action = yes) or (coin = false and A1.Action = no); end Evolution
      end Agent
      Agent A1 Vars: x : boolean; end Vars Actions = {yes, no}; Protocol: Other : {yes, no}; end Protocol
        Evolution: x = true if x = true; end Evolution end Agent
      Evaluation won if Environment.won = true; end Evaluation
      InitStates Environment.won = false and A1.x = true; end InitStates
      Groups g = {A1}; end Groups
      Formulae <g> X won; end Formulae`,
      'ispl',
    );
    const { problems, verdicts } = new Session(model.system).check(model.query);
    expect([verdicts[0].result.holds, problems.map(({ code }) => code)]).toEqual([true, ['peeking']]);
  });
});

describe('unfair-win', () => {
  // Whenever `a` goes on, `b` decides at the same moment whether the goal is met.
  const STALLING = `agent a { move stall, go }  agent b { move help, harm }
    initial state start { (go, help) -> good  (go, harm) -> bad  otherwise -> start }
    state good  state bad
    fairness moved = !start`;

  test.each([...ENGINES, 'auto'])('is said on %s, and the verdict stays', (engine) => {
    const { verdicts, problems } = open(`${STALLING} property it = <<a>> F good`).check({ engine });
    expect(verdicts[0].result.holds).toBe(true);
    expect(problems.map(({ code }) => code)).toEqual(['unfair-win']);
    expect(problems[0].message).toMatch(/\{a\} wins only by making every path unfair.\n {2}From: start/);
  });

  test.each([
    ['<<a>> F false', 1],
    ['<<a>> G !bad', 1],
    ['<<a>>_ir F good', 1],
    ['<<a>> F G good', 1],
    ['[[a]] F bad', 1],
    ['<<a>> F (good | bad)', 0],
    ['<<a>> G F !start', 0],
    ['<<a>> G true', 0],
    ['<<a, b>> F good', 0],
    ['<<a, b>> G !bad', 0],
    ['<<b>> F good', 0],
    ['AF !start', 0],
  ])('%s gets %i', (formula, count) => {
    expect(warnings('unfair-win', STALLING, formula)).toHaveLength(count);
  });
});

test('on random games, each warning is borne out by the verdicts of related formulas', () => {
  const seen = new Set();
  for (const seed of upTo(Number(process.env.SEEDS ?? 24))) {
    const { game, text, patch } = uniformCase(seed);
    const model = text.replace(/^property .*/gm, '');
    for (const goal of ['F p', 'G q', 'X p', '(G F p & F q)']) {
      const who = `<<${game.agents[0]}>>`;
      const formulas = [
        `${who} ${goal}`,
        `${who} ${goal} -> ${who}_ir ${goal}`,
        `A ${goal}`,
        `${who} ${goal} -> E ${goal}`,
      ];
      const { check } = open(model + formulas.map((each, at) => `\nproperty p${at} = ${each}`).join(''), {}, {}, patch);
      const codes = check({ properties: [0] }).problems.map(({ code }) => code);
      const holds = (property) => check({ properties: [property] }).verdicts[0]?.result.holds;
      if (codes.includes('peeking')) expect(holds(1), model).toBe(false);
      if (codes.includes('unfair-win')) expect(holds(2), model).toBe(false);
      else if (/^fairness/m.test(model)) expect(holds(3), model).toBe(true);
      for (const code of codes) seen.add(code);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['peeking', 'unfair-win']));
});
