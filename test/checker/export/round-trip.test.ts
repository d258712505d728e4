import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportDot } from '../../../checker/export/dot.js';
import { exportEffectivity } from '../../../checker/export/effectivity.js';
import { exportPgsolver } from '../../../checker/export/pgsolver.js';
import { readGame } from '../../../checker/parity/pgsolver.js';
import { solveZielonka } from '../../../checker/parity/zielonka.js';
import { DECLARATION_WORDS, RESERVED } from '../../../language/amc/vocabulary.js';
import { outcomeSets, statesWhere } from '../../oracle/naive.js';
import { canonical, interview, mixedCase, movesOf, SEEDS } from '../explain/cases.js';
import { open } from '../models.js';

function effectivityOf({ session, model: { query } }) {
  const keywords = { reserved: RESERVED, contextual: DECLARATION_WORDS };
  return [...exportEffectivity(session.explainerFor(query), query.properties, keywords)].join('\n');
}

function verdictsOf({ check, model }) {
  const { status, verdicts } = check();
  expect(status).toBe('decided');
  return verdicts.map(({ property, result: { holds, counts } }) => {
    const { name, isAssertion } = model.query.properties[property];
    return { name, isAssertion, holds, counts };
  });
}

function expectRoundTrip(text) {
  const original = open(text);
  const exported = effectivityOf(original);
  expect(verdictsOf(open(exported)), exported).toEqual(verdictsOf(original));
}

test.each(SEEDS)('the effectivity frame has the same verdicts (seed %i)', (seed) =>
  expectRoundTrip(mixedCase(seed).text),
);

test.each(
  readdirSync('examples').filter((name) =>
    /^(?!carriage|crossroads|kuhn|voting|hats|tic|dining|fair|peterson|bit|eight|torch|pig|penalty|monty).*\.amc$/.test(
      name,
    ),
  ),
)('so has that of %s', (name) => expectRoundTrip(readFileSync(`examples/${name}`, 'utf8')));

const COUNTER = `enum Side { left, i, state }  agent a[n in 1..2] { move up, stay }  agent a_1 { move idle }
  var x: -1..3  initial x < 1  next x = if a[1].up & a[2].up then min(x + 1, 3) else x  label s0 = x == 2\n`;

test.each([
  'assert f[k in -1..20] = <<a>> F x == k',
  'property f[m in 1..3, n in m + 1..3] = <<a[1..m]>> F x == n',
  'property f[m in 1..3, n in 1..abs(m - 2)] = <<a[1..n]>> F x == m',
  'property f[s in Side, k in 0..1] = EX x == k | s == left  property g[s in Side] = s == i -> AG s0',
  'property f[b in bool] = b <-> EF s0',
  'property s1 = EF s0  property a_2 = <<a_1>> F s0  property X = nu X. [a] X & mu X. s0 | EX X',
  'property f = AG (x != 0 -> 6 / x > 1)  property g = x != 0 & EX s0 & 6 / x == 6',
  'property f = (s0 -> EX s0) -> (EX s0 <-> (s0 <-> AX s0)) -> !(mu Y. s0 | EX Y) & s0',
  'agent b[n in 1..4] { move idle }  property f = <<a, b[2..3]>> F s0  property g = [[a[1], b]] (x < 2 W s0)',
  'label X = x == 1  property f = <<a>> (G F X -> (s0 U X ([a] X))) & E !F G s0  property g = A X X X',
  'property constructor = EF s0  property __proto__ = AG s0  property count = s0',
])('names and families survive: %s', (properties) => expectRoundTrip(COUNTER + properties));

test('names that are operators elsewhere survive', () => {
  expectRoundTrip(`agent E { move m }  initial state A { (m) -> U }  state U { (m) -> X }  state X  state forces
    label F = A | X  property f = <<E>> ((A) U (U)) & AF X & <<E>> F (F) & EX ((U) | forces)`);
});

test('names from other languages are made legal', () => {
  const opened = open('agent a { move m }  agent b { move m }  initial state s  property f = [a] s & <b> s');
  const { system, query } = opened.model;
  [system.agents[0].name, system.agents[1].name, system.dynamics.states[0].name] = ['if', 'μ-1', 'if\nagent'];
  Object.assign(query.properties[0], { name: '1', family: '1' });
  expect(verdictsOf(open(effectivityOf(opened)))).toMatchObject([{ name: 'property_1', holds: true }]);
});

test.each(SEEDS)('player 0 wins node 0 exactly when the property holds (seed %i)', (seed) => {
  const { game, formulas, text } = mixedCase(seed);
  const { session, query } = interview(text);
  const explainer = session.explainerFor(query, { engine: seed % 3 ? 'ef-game' : 'cgf-game' });
  formulas.forEach((formula, index) => {
    const { game: parity, ids } = readGame([...exportPgsolver(explainer, query.properties[index])].join('\n'));
    const truth = statesWhere(game, formula);
    expect(solveZielonka(parity).winner[ids.indexOf(0)] === 0).toBe(game.initial.every((state) => truth.has(state)));
  });
});

test.each(SEEDS)('the DOT graph has the steps, the verdicts and the strategy (seed %i)', (seed) => {
  const { game, formulas, text } = mixedCase(seed);
  const { session, query, ask } = interview(text);
  const property = seed % formulas.length;
  const dot = [...exportDot(session.explainerFor(query), property)].join('\n');
  const nodes = [...dot.matchAll(/^ {2}\d+ \[label="(.) ([^\\"]*)(.*)$/gm)];
  const edges = [...dot.matchAll(/^ {2}(\d+) -> (\d+) \[label="(.*?)"(.*)$/gm)].map(([, from, to, label, style]) => ({
    from: nodes[from][2],
    to: nodes[to][2],
    moves: label.split('\\n').filter((line) => line.startsWith('(')),
    isThick: style.includes('penwidth'),
  }));
  const namesWhere = (test) => canonical(nodes.filter(test).map((node) => node[2]));
  expect(namesWhere((node) => node[1] === '✓')).toBe(canonical(statesWhere(game, formulas[property])));
  expect(namesWhere((node) => node[3].includes('peripheries'))).toBe(canonical(game.initial));
  expect(canonical(edges.map(({ from, to }) => `${from}>${to}`))).toBe(
    canonical(game.states.flatMap((from) => outcomeSets(game, from, [])[0].map((to) => `${from}>${to}`))),
  );
  for (const { from, to, moves } of edges) {
    for (const move of moves) expect(game.outcome(from, move.slice(1, -1).split(', '))).toBe(to);
  }
  const { items } = ask('strategy', { property, choicesOnly: true, limit: Infinity });
  const thick = edges.filter(({ isThick }) => isThick);
  expect(canonical(thick.map(({ from }) => from))).toBe(canonical(items.map(({ state }) => state.name)));
  for (const { state, moves } of items.filter((entry) => entry.moves?.length === game.agents.length)) {
    expect(thick).toContainEqual(
      expect.objectContaining({ from: state.name, to: game.outcome(state.name, movesOf(moves)) }),
    );
  }
});

test('DOT keeps names as text', () => {
  const { session, model } = open('agent a { move m }  initial state s');
  model.system.dynamics.states[0].name = 'a"];\n\\N &lt;';
  expect([...exportDot(session.explainerFor(model.query))]).toContain(
    '  0 [label="a\\"]; \\\\N &amp;lt;", peripheries=2];',
  );
});

test('DOT cuts a long label into strings that Graphviz takes, and loses none of it', () => {
  const { model, session } = open('agent a { move m }\nvar 𠀀𠀀𠀀𠀀𠀀𠀀𠀀𠀀[i in 1..2000]: bool = false');
  const explainer = session.explainerFor(model.query);
  const node = [...exportDot(explainer)].find((line) => line.startsWith('  0 [label='));
  const strings = node.match(/"[^"]*"/g);
  expect(Math.max(...strings.map((string) => Buffer.byteLength(string)))).toBeLessThan(16_384);
  expect(node).toContain(strings.join(' + '));
  expect(strings.join('').replace(/"|\\n/g, '')).toBe(explainer.describe(0).name);
});
