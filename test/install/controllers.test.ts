// The installed command exports controllers, and they play against the installed library's `step`.
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { nextMemory } from '../../checker/controllers/run.js';
import { folder } from '../cli/amc.js';
import { slowTest } from '../effort.js';
import { product, Random, upTo } from '../oracle/random.js';
import { env, installInto } from './installed.js';

const project = join(folder, 'a project');
const run = (program, words, input = '') =>
  execFileSync(program, words, { cwd: project, env, input, encoding: 'utf8', maxBuffer: 2 ** 28 });

/** Each reads plays, with the inputs for each player in each state, and prints the moves in each state. */
const DRIVERS = {
  javascript: `import { readFileSync } from 'node:fs';
    import { controller } from './exported.mjs';
    const { agents, plays } = JSON.parse(readFileSync(0, 'utf8'));
    console.log(JSON.stringify(plays.map((play) => {
      const players = agents.map((agent) => controller(agent));
      return play.map((inputs) => Object.assign({}, ...players.map((player, at) => player.step(inputs[at]))));
    })));`,
  python: `import json, sys
from exported import controller
job = json.load(sys.stdin)
def moves_in(play):
    players = [controller(agent) for agent in job["agents"]]
    return [{agent: move for player, own in zip(players, inputs) for agent, move in player.step(own).items()} for inputs in play]
print(json.dumps([moves_in(play) for play in job["plays"]]))`,
};

beforeAll(() => {
  installInto(project);
  cpSync('test/fixtures/shuttle.amc', join(project, 'shuttle.amc'));
  writeFileSync(join(project, 'drive.mjs'), DRIVERS.javascript);
  writeFileSync(join(project, 'drive.py'), DRIVERS.python);
});

async function exported(file, property, isUniform) {
  const model = await createRequire(join(project, 'package.json'))('amc-workbench').loadFile(join(project, file));
  const controller = await model.controller(property);
  const command = ['node_modules/amc-workbench/dist/amc.cjs', 'export', file, '--property', property, '--to'];
  writeFileSync(join(project, 'exported.mjs'), run(process.execPath, [...command, 'javascript']));
  writeFileSync(join(project, 'exported.py'), run(process.execPath, [...command, 'python']));
  const { machines } = JSON.parse(controller.export('mealy'));
  const agents = machines.map((machine) => machine.agents[0]);
  const inputsOf = (state) => agents.map((agent) => (isUniform ? model.view(agent, state) : state));

  /** The programs make the moves of these plays, and so each play is theirs too. */
  function expectBothToPlay(plays) {
    const job = JSON.stringify({ agents, plays: plays.map((play) => play.map(({ state }) => inputsOf(state))) });
    const expected = plays.map((play) => play.map(({ moves }) => moves));
    expect(JSON.parse(run(process.execPath, ['drive.mjs'], job))).toEqual(expected);
    expect(JSON.parse(run('python3', ['-B', 'drive.py'], job))).toEqual(expected);
  }
  const repliesTo = (moves, state) =>
    product(
      Object.entries(model.admissibleMoves(state)).map(([agent, admissible]) =>
        (agent in moves ? [moves[agent]] : admissible).map((move) => [agent, move]),
      ),
    ).map(Object.fromEntries);
  return { model, controller, machines, inputsOf, repliesTo, expectBothToPlay };
}

/** A position is a state with the memories. Gives them all, and a play that ends with each step between two. */
function everyReply({ model, controller, machines, inputsOf, repliesTo }) {
  const [positions, plays] = [new Map(), []];
  const reach = (before, state) => {
    const player = controller.fresh();
    for (const step of before.play) player.step(step.state);
    const play = [...before.play, { state, moves: player.step(state) }];
    const memories = inputsOf(state).map((inputs, at) =>
      nextMemory(machines[at], before.memories[at], (name) => inputs[name]),
    );
    const key = JSON.stringify([state, memories]);
    if (!positions.has(key)) positions.set(key, { ...play.at(-1), memories, play });
    plays.push(play);
    return positions.get(key);
  };
  for (const state of model.initialStates()) reach({ play: [], memories: machines.map(() => 0) }, state);
  for (const position of positions.values()) {
    const { state, moves } = position;
    position.next = repliesTo(moves, state).map((grandMove) => reach(position, model.step(state, grandMove)));
  }
  return { positions: [...positions.values()], plays };
}

/** Whether play can stay away from the goal for ever. */
function canAvoid(goal, positions) {
  const away = new Set(positions.filter(({ state }) => !goal(state)));
  for (let size; size !== away.size;) {
    size = away.size;
    for (const position of away) if (!position.next.some((next) => away.has(next))) away.delete(position);
  }
  return away.size > 0;
}

const placeOf = (state, who) => `${state[`${who}.x`]},${state[`${who}.y`]}`;
const meeting = (everyone) => (state) => new Set(everyone.map((who) => placeOf(state, who))).size < everyone.length;
const ROBOTS = ['robot[1]', 'robot[2]'];
const SHUTTLE = {
  never: meeting([...ROBOTS, 'human']),
  recurring: ROBOTS.flatMap((robot) => ['0,0', '4,0'].map((place) => (state) => placeOf(state, robot) === place)),
};

slowTest.each([
  { file: 'warehouse.amc', property: 'dodge', never: meeting(ROBOTS) },
  { file: 'shuttle.amc', property: 'shuttle', hasMemory: true, ...SHUTTLE },
  { file: 'hats.amc', property: 'by_a_plan', isUniform: true, recurring: [({ phase }) => phase === 'won'] },
  { file: 'carriage.amc', property: 'both_avoid', isUniform: true, never: ({ state }) => state === 'q1' },
])('the JavaScript and the Python of $property win against every reply', async (goal) => {
  const { file, property, isUniform = false, hasMemory = false, never = () => false, recurring = [] } = goal;
  const game = await exported(file, property, isUniform);
  expect(game.machines.length > 1).toBe(isUniform);
  expect(game.machines[0].memories.length > 1).toBe(hasMemory);
  const { positions, plays } = everyReply(game);
  expect(positions.map(({ state }) => state).filter(never)).toEqual([]);
  expect(recurring.filter((target) => canAvoid(target, positions))).toEqual([]);
  game.expectBothToPlay(plays);
});

slowTest('the JavaScript and the Python shuttle for 10,000 steps', async () => {
  const { model, controller, repliesTo, expectBothToPlay } = await exported('shuttle.amc', 'shuttle', false);
  const random = new Random(1);
  let [next] = model.initialStates();
  const play = upTo(10_000).map(() => {
    const [state, moves] = [next, controller.step(next)];
    next = model.step(state, random.pick(repliesTo(moves, state)));
    return { state, moves };
  });
  expectBothToPlay([play]);
  const states = play.map(({ state }) => state);
  expect(states.filter(SHUTTLE.never)).toEqual([]);
  // Each robot comes to each of its ends in every stretch of the play.
  const stretches = upTo(50).map((at) => states.slice(200 * at, 200 * (at + 1)));
  expect(stretches.filter((stretch) => !SHUTTLE.recurring.every((target) => stretch.some(target)))).toEqual([]);
});
