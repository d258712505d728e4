import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { afterAll, expect, test } from 'vitest';
import { force } from '../../../checker/base/thresholds.js';
import { nextMemory } from '../../../checker/controllers/run.js';
import { printController } from '../../../checker/export/controllers/formats.js';
import { seeds } from '../../effort.js';
import { fairStates, outcomesOf, statesWhere } from '../../oracle/naive.js';
import { product } from '../../oracle/random.js';
import { goalsCase, onAllPaths } from './cases.js';
import { inJavaScript, inPython, lastMoves } from './programs.js';

const isValid = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(
  JSON.parse(readFileSync('schemas/controller.schema.json', 'utf8')),
);
const typed = (value) => (/^(true|false|-?\d+)$/.test(value) ? JSON.parse(value) : value);
const objectOf = (assignments) => Object.fromEntries(assignments.map(([name, value]) => [name, typed(value)]));
/** Some random games spell `go(1)` as `go1`, and `flip` as `flipundefined`. */
const lettersOf = (move) => move.replace(/\W|undefined/g, '');

afterAll(() => force({}));

/** What a machine is given in each state: its agent's view, or else all of it. */
function inputsFor({ game, states, ask }, { agents, inputs }, isUniform) {
  const all = states();
  const views = isUniform && ask('views', { agent: game.agents.indexOf(agents[0]), states: all.map(({ key }) => key) });
  const given = ({ name, assignments }, at) => {
    if (views && views[at].values) return objectOf(views[at].values);
    if (views) return Object.fromEntries(inputs.map((input) => [input.name, views[at].states.join(' | ')]));
    if (assignments) return objectOf(assignments);
    const [state, ...met] = name.split(' & ');
    return { ...Object.fromEntries(inputs.map((input) => [input.name, met.includes(input.name)])), state };
  };
  return new Map(all.map((state, at) => [state.name, given(state, at)]));
}

/** Runs the JavaScript against every reply. Gives the game that is left, and each play with the moves at its end. */
function againstEveryReply(opened, { controller, coalition, formula }) {
  const { game } = opened;
  const [create, { machines }] = [inJavaScript(controller), controller];
  const inputs = machines.map((machine) => inputsFor(opened, machine, formula[0] === 'uniform'));
  const [paths, steps, plays] = [new Map(), new Map(), []];
  const playAlong = (path) =>
    machines.map(({ agents }, at) => {
      const play = { agent: agents[0], states: path.map((state) => inputs[at].get(state)) };
      plays.push({ ...play, moves: lastMoves(create, play) });
      return plays.at(-1).moves;
    });
  // The memory before a state only tells which paths need not be tried again.
  const reach = (path, memories) => {
    const position = JSON.stringify([path.at(-1), memories]);
    if (!paths.has(position)) paths.set(position, path);
    return position;
  };
  const initial = game.initial.map((state) =>
    reach(
      [state],
      machines.map(() => 0),
    ),
  );
  for (const [position, path] of paths) {
    const [state, before] = JSON.parse(position);
    const answers = playAlong(path);
    expect(answers).not.toContain(null);
    const moves = Object.assign({}, ...answers);
    const options = game.agents.map((name, agent) => {
      const admissible = game.moves(state, agent);
      if (!coalition.includes(agent) || admissible.length === 0) return admissible;
      const played = admissible.filter((move) => lettersOf(move) === lettersOf(moves[name]));
      expect(played).toHaveLength(1);
      return played;
    });
    const memories = machines.map((machine, at) =>
      nextMemory(machine, before[at], (name) => inputs[at].get(state)[name]),
    );
    const targets = new Set(product(options).flatMap((grandMove) => outcomesOf(game, state, grandMove)));
    steps.set(
      position,
      [...targets].map((target) => reach([...path, target], memories)),
    );
  }
  // A state that play never reaches is refused.
  const reached = new Set([...paths.values()].map((path) => JSON.stringify(inputs[0].get(path.at(-1)))));
  const hasRecords = opened.session.system.variables.some(({ isBookkeeping }) => isBookkeeping);
  if (!hasRecords)
    for (const state of game.states.filter((each) => !reached.has(JSON.stringify(inputs[0].get(each)))))
      expect(playAlong([state])[0]).toBeNull();
  return { initial, steps, plays };
}

/** The oracle's verdict on all paths of the game that is left. Inner formulas keep their values from the whole game. */
function winsOnAllPaths(game, { initial, steps }, goal) {
  const atoms = {};
  const asAtom = (formula) => {
    const [name, where] = [`a${Object.keys(atoms).length}`, statesWhere(game, formula)];
    atoms[name] = (position) => where.has(JSON.parse(position)[0]);
    return ['atom', name];
  };
  const left = {
    ...{ agents: ['opponent'], states: [...steps.keys()], initial, atoms, isFairnessExact: game.isFairnessExact },
    fairness: game.fairness?.map((constraint) => {
      const where = statesWhere({ ...game, fairness: [] }, constraint);
      const name = `a${Object.keys(atoms).length}`;
      atoms[name] = (position) => where.has(JSON.parse(position)[0]);
      return ['atom', name];
    }),
    moves: () => ['any'],
    outcomes: (position) => steps.get(position),
  };
  const won = statesWhere(left, onAllPaths(goal, asAtom));
  const fair = game.fairness?.length ? fairStates(left) : new Set(initial);
  return initial.every((position) => won.has(position) || !fair.has(position));
}

test('the JavaScript and Python of a won goal win against every reply, and refuse what play cannot reach', () => {
  const [jobs, seen] = [[], { memory: 0, none: 0, uniform: 0, trees: 0 }];
  for (const seed of seeds(56)) {
    const opened = goalsCase(seed);
    const { game } = opened;
    const fairOnes = game.fairness?.length ? fairStates(game) : new Set(game.initial);
    const fair = game.initial.filter((state) => fairOnes.has(state));
    for (const [at, goal] of opened.goals.entries()) {
      const { controller, formula, problems } = goal;
      const where = `f${at} of seed ${seed}`;
      const won = statesWhere(game, formula);
      const isWon = fair.length > 0 && fair.every((state) => won.has(state));
      if (isWon && /no one strategy/.test(problems?.[0].message) && game.initial.length > 1) continue;
      expect(controller !== undefined, `${where}: ${problems?.[0].message}`).toBe(isWon);
      if (!controller) {
        expect(problems[0].code, where).toBe('usage');
        continue;
      }
      const json = JSON.parse(printController(controller, 'mealy'));
      expect(json).toEqual(controller);
      expect(isValid(json), where).toBe(true);
      const played = againstEveryReply(opened, goal);
      expect(winsOnAllPaths(game, played, goal.plain), where).toBe(true);
      jobs.push({ controller, plays: played.plays });
      seen[formula[0] === 'uniform' ? 'uniform' : controller.machines[0].memories.length > 1 ? 'memory' : 'none']++;
      seen.trees += Number(seed % 4 === 1);
    }
  }
  expect(inPython(jobs)).toEqual(jobs.map(({ plays }) => plays.map(({ moves }) => moves)));
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(1);
}, 120_000);
