// What the explorer's page makes of the checker's answers about numbers.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accountOf } from '../../client/webview/account.js';
import { Colouring } from '../../client/webview/colouring.js';
import { MeasuredGraph } from '../../client/webview/measured-graph.js';
import { depthOf } from '../../client/webview/scale.js';
import { diceGame } from '../../client/webview/tabs/dice-game.js';
import { interview } from '../checker/explain/cases.js';

/** The channel fails the test on any question that the checker refuses, such as the truth of a number. */
async function explored(example, name) {
  const { ask, query } = interview(readFileSync(`examples/${example}.amc`, 'utf8'));
  const channel = { ask: async (kind, given) => ask(kind, given) };
  const property = query.properties.findIndex((each) => each.name === name);
  const member = { property, formula: query.properties[property].formula, account: 'attainment' };
  const account = await accountOf(channel, member);
  return { channel, member, account, graph: new MeasuredGraph(channel, property, account) };
}

test('a cost shades from 0 to the greatest in the model, and infinity is off the scale', async () => {
  const { channel, member } = await explored('torch', 'if_they_dither');
  const colouring = new Colouring(channel, { formula: member.formula, measure: 'least' });
  const numbers = await colouring.load(['1,1,1,1,1', '1,1,0,1,0', '1,1,1,0,0', '0,0,0,0,0']);
  expect(numbers.map(({ value }) => value)).toEqual([0, 5, 10, 'infinity']);
  expect(numbers.map((number) => depthOf(number, colouring.scale))).toEqual([0, 0.5, 1, undefined]);
  expect(colouring.scale.hasInfinity).toBe(true);
});

test('an edge has its moves, odds and cost, unless a written strategy rules it out', async () => {
  const { graph } = await explored('pig', 'timid_game_lasts');
  await graph.weigh(['1,0,0,0', '1,2,0,0']);
  expect(graph.linesOf('1,0,0,0', '1,2,0,0', 3)).toEqual(['(roll, wait) 17%, costs 1']);
  expect([graph.rulesOut('1,2,0,0', '1,4,0,0'), graph.rulesOut('1,2,0,0', '2,0,2,0')]).toEqual([true, false]);
});

test('a label gives odds that depend on many moves as a range', async () => {
  const { graph } = await explored('penalty', 'first_kick');
  await graph.weigh(['0,0']);
  expect(graph.linesOf('0,0', '1,1', 3)).toEqual(['10% to 95%']);
  expect(graph.linesOf('0,0', '1,1')).toContain('(aim(centre), dive(centre)) 10%');
});

test('play adds up the costs until the goal is met', async () => {
  const exploration = await explored('torch', 'quickest');
  const game = diceGame(exploration, exploration.account);
  const after = (steps) => game.positionAfter(Array(steps).fill([]));
  expect((await after(1)).news.map(({ text }) => text)).toEqual([
    'party played cross(1,2).',
    'Spent so far: 2. The cost from here is 15.',
  ]);
  expect(await after(5)).toMatchObject({ costs: [2, 1, 10, 2, 2], deadEnd: 'Play is over: the goal is met.' });
});

test('a game keeps its rolls, and other games roll otherwise', async () => {
  const exploration = await explored('pig', 'first_wins');
  const wait = [{ agent: 'player[2]', move: 'wait' }];
  const rolls = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const game = diceGame(exploration, exploration.account, seed);
    const { news } = await game.positionAfter([wait]);
    expect((await game.positionAfter([wait])).news).toEqual(news);
    rolls.add(news[1].text);
  }
  expect([...rolls].sort()).toEqual([1, 2, 3, 4, 5, 6].map((pips) => `die drew show(${pips}), at odds of 17%.`));
});
