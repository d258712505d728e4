// Random games, each with some goals for a coalition.
import { force } from '../../../checker/base/thresholds.js';
import { effectsCase } from '../../oracle/random-effects.js';
import { formulaText, randomFormula } from '../../oracle/random-formulas.js';
import { pathCase, randomPath } from '../../oracle/random-paths.js';
import { recordingCase } from '../../oracle/random-tables.js';
import { uniformCase } from '../../oracle/random-uniform.js';
import { randomCase } from '../../oracle/random-games.js';
import { product, Random, upTo } from '../../oracle/random.js';
import { interview } from '../explain/cases.js';
import { LARGE } from '../models.js';

/** Most steps lead back to a hub, where the first agent picks a spoke. To visit two spokes in turn takes memory. */
function hubCase(seed) {
  const random = new Random(seed);
  const [states, moves] = [upTo(5).map((state) => `s${state}`), [upTo(4).map((move) => `m${move}`), ['m0', 'm1']]];
  const outcomes = new Map();
  const lines = moves.map((own, agent) => `agent a${agent} { move ${own} }`);
  for (const state of states) {
    const rows = product(moves).map((grand) => {
      const usual = state === 's0' ? states[1 + moves[0].indexOf(grand[0])] : 's0';
      outcomes.set(`${state} ${grand}`, random.chance(0.05) ? random.pick(states) : usual);
      return `(${grand}) -> ${outcomes.get(`${state} ${grand}`)}`;
    });
    lines.push(`${state === 's0' ? 'initial ' : ''}state ${state} { ${rows.join(' ')} }`);
  }
  const fairness = random.chance(0.3)
    ? [
        ['atom', 's3'],
        ['atom', 's4'],
      ]
    : [];
  lines.push(...fairness.map(([, name]) => `fairness in_${name} = ${name}`));
  const atoms = Object.fromEntries(states.slice(1).map((name) => [name, (state) => state === name]));
  const game = {
    ...{ agents: ['a0', 'a1'], states, initial: ['s0'], atoms, fairness, isFairnessExact: true },
    moves: (_, agent) => moves[agent],
    outcome: (state, grand) => outcomes.get(`${state} ${grand}`),
  };
  return { game, text: lines.join('\n') };
}

const MODELS = [randomCase, pathCase, effectsCase, uniformCase, hubCase, recordingCase, hubCase];
const MAX_STATES = 40;

/** Each goal has its `formula` for the oracle, its `coalition`, and the controller if there is one. */
export function goalsCase(seed) {
  const make = MODELS[seed % MODELS.length];
  const base = make(seed);
  const { game, patch } = base;
  if (base.faults || game.states.length > MAX_STATES) return goalsCase(seed + 1000 * MODELS.length);
  const random = new Random(seed);
  const atom = () => ['atom', random.pick(Object.keys(game.atoms))];
  const leaf = () =>
    random.chance(0.2) ? randomFormula(random, game, 1) : random.chance(0.3) ? ['!', atom()] : atom();
  const goal = (kind) => {
    const coalition = upTo(game.agents.length).filter((agent) => agent === 0 || random.chance(0.5));
    if (kind === 0) return ['<<*>>', coalition, randomPath(random, leaf, random.between(2, 3))];
    const recurring = [atom(), atom()].map((each) => ['G', ['F', ['state', each]]]);
    if (kind === 1) return ['<<*>>', coalition, ['&', ...recurring]];
    const operator = random.pick([...'XFFGURW', ...(game.isFairnessExact === false ? [] : ['F<=3', 'G<=2'])]);
    return ['<<>>', operator, coalition, leaf(), ...('URW'.includes(operator) ? [leaf()] : [])];
  };
  const formulas =
    make === uniformCase
      ? base.formulas.filter(
          ([kind, , inner]) => kind === 'uniform' && inner[0][0] === '<' && coalitionOf(inner).length > 0,
        )
      : upTo(8).map((at) => goal(at % 4));
  // What a constant rules out is dropped, which may leave plain ATL, and that does not look beyond a goal for dead ends.
  const model = (game.outcomes ? base.text.replaceAll('= false', '= x[0] == 0 & x[0] == 1') : base.text).replace(
    /^property .*$/gm,
    '',
  );
  const text = [model, ...formulas.map((formula, at) => `property f${at} = ${formulaText(game, formula)}`)].join('\n');
  const options = { engine: seed % 3 === 2 ? 'symbolic' : 'ef-local' };
  const opened = interview(text, options, patch);
  force({ ...(options.engine === 'symbolic' && LARGE), ...(seed % 4 === 1 && { decisionTrees: true }) });
  const goals = formulas.map((formula, property) => {
    const plain = formula[0] === 'uniform' ? formula[2] : formula;
    const response = opened.session.ask(opened.query, { kind: 'controller', property }, options);
    return { formula, plain, coalition: coalitionOf(plain), controller: response.answer, problems: response.problems };
  });
  return { ...opened, game, model, text, patch, goals };
}

const coalitionOf = (quantifier) => quantifier[quantifier[0].includes('*') ? 1 : 2];

/** The goal for all paths. `leaf` replaces each of its state formulas. */
export function onAllPaths(quantifier, leaf = (formula) => formula) {
  const inPath = ([operator, ...parts]) =>
    operator === 'state' ? ['state', leaf(parts[0])] : [operator, ...parts.map(inPath)];
  if (quantifier[0] === '<<*>>') return ['<<*>>', [], inPath(quantifier[2])];
  return ['<<>>', quantifier[1], [], ...quantifier.slice(3).map(leaf)];
}
