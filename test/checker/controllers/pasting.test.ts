import { afterAll, expect, test } from 'vitest';
import { force } from '../../../checker/base/thresholds.js';
import { needsMemory } from '../../../checker/controllers/controller.js';
import { strategyDeclarations } from '../../../checker/export/controllers/declarations.js';
import { printController } from '../../../checker/export/controllers/formats.js';
import { destinationIn } from '../../../language/amc/destination.js';
import { loadModel } from '../../../language/load.js';
import { seeds } from '../../effort.js';
import { formulaText } from '../../oracle/random-formulas.js';
import { interview } from '../explain/cases.js';
import { open } from '../models.js';
import { goalsCase, onAllPaths } from './cases.js';

afterAll(() => force({}));

/** Gives the verdict of the goal under the pasted strategies, and the warnings that they have brought. */
function pastedBack(model, query, controller, goal, patch?) {
  const declarations = strategyDeclarations(controller, destinationIn(model, query));
  const pasted = declarations.map(({ text }) => text).join('\n');
  const text = `${model}\n${pasted}\nproperty pasted = with ${declarations.map(({ name }) => name)}: ${goal}`;
  const { check, model: loaded, spans } = { ...loadModel(text, 'amc', {}), ...open(text, {}, {}, patch) };
  const { verdicts, problems } = check({ engine: 'ef-local', properties: [loaded.query.properties.length - 1] });
  const places = [
    ...loadModel(text, 'amc', {}).problems,
    ...problems.map((each) => ({ ...each, span: spans[each.origin] })),
  ];
  const warnings = places.filter(({ span }) => span?.start.line >= model.split('\n').length).map(({ code }) => code);
  return { pasted, holds: verdicts[0]?.result.holds ?? problems[0].message, warnings };
}

/** Under `with`, an inner quantifier would mean something else. */
const isFlat = (goal) => {
  const leaves = [];
  onAllPaths(goal, (leaf) => leaves.push(leaf));
  return leaves.every((leaf) => (leaf[0] === '!' ? leaf[1] : leaf)[0] === 'atom');
};

test('the strategy of a random won goal, pasted back, wins on all paths and brings no warning', () => {
  const seen = { pasted: 0, refused: 0 };
  for (const seed of seeds(56)) {
    const { game, model, query, patch, goals } = goalsCase(seed);
    // Only a patch makes a game nondeterministic, which no file with strategies can be.
    if (patch && game.outcomes) continue;
    for (const { controller, plain, formula } of goals.filter((goal) => goal.controller && isFlat(goal.plain))) {
      if (needsMemory(controller) || controller.machines[0].inputs.some((input) => input.recordsFairness)) {
        expect(() => printController(controller, 'strategy', destinationIn(model, query))).toThrow(/needs memory/);
        seen.refused++;
        continue;
      }
      const goal = formulaText(game, onAllPaths(plain));
      const { pasted, holds, warnings } = pastedBack(model, query, controller, goal, patch);
      // A strategy that may see everything does peek, and one may win by leaving no fair path.
      const allowed = ['unfair-win', 'no-fair-path', ...(formula[0] === 'uniform' ? [] : ['peeking'])];
      expect([holds, warnings.filter((code) => !allowed.includes(code))], `seed ${seed}\n${pasted}\n${goal}`).toEqual([
        true,
        [],
      ]);
      seen.pasted++;
    }
  }
  expect(seen.pasted).toBeGreaterThan(30);
  expect(seen.refused).toBeGreaterThan(0);
}, 120_000);

test("names that the agent's own would hide are said outside the strategy, and new names are fresh", () => {
  const model = `enum Way { up, down }
    var x: 0..2 = 0
    label top_plan = false
    agent a { var x: bool = false  move up when false  move go(way in Way) }
    next x = if x == 1 then (if a.go(up) then 2 else 0) else (if a.go(down) then 1 else 0)
    property top = <<a>> G F x == 2`;
  const { ask, query } = interview(model);
  const { pasted, holds, warnings } = pastedBack(model, query, ask('controller', { property: 0 }), 'AG AF x == 2');
  expect([holds, warnings]).toEqual([true, []]);
  expect(pasted).toMatch(/^let top_plan_2_\d = up$/m);
  expect(pasted).toMatch(/^let top_plan_2_\d = x [!=]= 1$/m);
});

test('the rules are those of the explanation, after exceptions for where the goal is met', () => {
  const model = `agent a { var x: 0..3 = 0  move up when x < 3 do { x = x + 1 }  move rest }
    property top = <<a>> F a.x == 3`;
  const { ask, query } = interview(model);
  expect(ask('rules', { property: 0 }).lists[0].rules).toEqual([{ when: 'true', move: 'up' }]);
  expect(printController(ask('controller', { property: 0 }), 'strategy', destinationIn(model, query))).toBe(
    'strategy top_plan for a {\n  play rest when a.x == 3\n  play up\n}\n',
  );
});

test('memory goes where the moves of one memory will do for all', () => {
  const model = `var n: 0..4 = 0
    agent a { move back do { n = 0 }  move on do { n = min(4, n + 1) } }
    property top = <<a>> (G n != 4 & F n == 3)`;
  // Without words for rules there is only the solver's table, which stays at 0 once it has been at 3.
  const { ask, query } = interview(model, {}, (loaded) => ({
    ...loaded,
    query: { ...loaded.query, vocabulary: undefined },
  }));
  const atStart = ask('strategy', { property: 0, states: ['0'], limit: 9 }).items;
  expect(atStart.map(({ moves }) => moves[0].move)).toEqual(['on', 'back']);
  const result = pastedBack(model, query, ask('controller', { property: 0 }), 'A (G n != 4 & F n == 3)');
  expect(result).toMatchObject({ holds: true, warnings: [] });
});
