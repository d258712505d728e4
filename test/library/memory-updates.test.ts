// The rules for the memory's update must give what the table of the strategy lists, state by state.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { force } from '../../checker/base/thresholds.js';
import { loadText } from '../../library/index.js';
import { seeds } from '../effort.js';
import { Random } from '../oracle/random.js';

/** Gives the number of updates that were compared. The conditions are judged by the checker, as properties. */
async function compare(text, formula) {
  const [explained] = (await (await loadText(text)).explain({ formula })).properties;
  const { ruleLists = [], memoryUpdates = [], strategy } = explained;
  expect(memoryUpdates.length > 0).toBe(ruleLists.some(({ memory }) => memory));
  if (memoryUpdates.length === 0) return 0;
  expect(new Set(memoryUpdates.map(({ from }) => from?.id)).size).toBe(memoryUpdates.length);

  const conditions = [...new Set(memoryUpdates.flatMap(({ rules }) => rules.map(({ when }) => when)))];
  const declared = conditions.map((when, at) => `\nproperty when${at} = ${when}`);
  const properties = conditions.map((_, at) => `when${at}`);
  const checked = await (await loadText(text + declared.join(''))).check({ properties, states: true });
  const memoryIn = (state, before) =>
    memoryUpdates
      .find(({ from }) => from?.id === before)
      .rules.find(({ when }) => checked.properties[conditions.indexOf(when)].holdsIn.includes(state)).to;
  for (const { state, memory } of strategy.filter((entry) => entry.memory)) {
    if (memory.first) expect(memoryIn(state, undefined)).toBe(memory.id);
    expect(memory.next.map((next) => memoryIn(next.state, memory.id))).toEqual(memory.next.map(({ id }) => id));
  }
  return memoryUpdates.length;
}

test.each([false, true])('of a shuttle, with decision trees: %s', async (decisionTrees) => {
  force({ decisionTrees });
  const text = readFileSync('test/fixtures/shuttle.amc', 'utf8');
  const formula = /property shuttle = (.*)/.exec(text)[1];
  expect(await compare(text, formula)).toBeGreaterThan(4);
});

test('of a decision tree with inner lists', async () => {
  force({ decisionTrees: true });
  const text = `var bit[i in 1..3]: bool
    var on: bool = false
    agent a { move set do { on = true }  move clear do { on = false } }
    agent noise[i in 1..3] { move high do { bit[i] = true }  move low do { bit[i] = false } }
    label odd = bit[1] != (bit[2] != bit[3])`;
  expect(await compare(text, '<<a>> G (odd <-> X X on)')).toBeGreaterThan(2);
});

/** A corridor has no way round, so most goals in it need memory. */
function corridorCase(seed) {
  const random = new Random(seed);
  const last = random.between(2, 5);
  const [low, high] = [random.below(last - 1), last];
  const text = `var x: 0..${last} = ${random.between(low + 1, high - 1)}
    var rings: bool${random.pick(['', ' = false'])}
    agent a { move left when x > 0 do { x = x - 1 }  move right when x < ${last} do { x = x + 1 }  move stay }
    agent bell { move ring do { rings = true }  move rest do { rings = false } }
    ${random.chance(0.3) ? 'fairness sounds = bell.ring' : ''}`;
  const goal = random.pick([
    `G F x == ${low} & G F x == ${high}`,
    `F (x == ${low} & F x == ${high})`,
    `G (rings -> F x == ${low}) & G F x == ${high}`,
    `G F rings -> G F x == ${low} & G F (x == ${high} & rings)`,
  ]);
  const formulas = [`<<a>> (${goal})`, `[[a]] !(${goal})`, `x < ${high} -> <<a, bell>> (${goal})`, `E (${goal})`];
  return { text, formula: random.pick(formulas) };
}

test('of random goals', async () => {
  let withMemory = 0;
  for (const seed of seeds(48)) {
    const { text, formula } = corridorCase(seed);
    force({ decisionTrees: seed % 3 === 0 });
    if ((await compare(text, formula)) > 0) withMemory++;
  }
  expect(withMemory).toBeGreaterThan(seeds(48).length / 3);
});
