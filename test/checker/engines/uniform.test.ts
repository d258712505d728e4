import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { LocalSolver } from '../../../checker/engines/local/local-solver.js';
import { Closure } from '../../../checker/logic/closure.js';
import { Conditions } from '../../../checker/space/conditions.js';
import { seeds } from '../../effort.js';
import { restricted } from '../../oracle/naive-uniform.js';
import { fairStates, statesWhere } from '../../oracle/naive.js';
import { uniformCase } from '../../oracle/random-uniform.js';
import { product, upTo } from '../../oracle/random.js';
import { names, open } from '../models.js';
import { memoryless } from '../../../checker/strategies/strategy.js';
import { Verification } from '../../../checker/strategies/verifier.js';

const example = (name) => readFileSync(`examples/${name}.amc`, 'utf8');
const hats = (prisoners, colours) =>
  example('hats')
    .replace(/const N = \d/, `const N = ${prisoners}`)
    .replace(/const C = \d/, `const C = ${colours}`);

function solved(text) {
  const { model, session, check } = open(text);
  check({ engine: 'cgf-local', properties: [] });
  const [closure, frame, budget] = [new Closure(model.query), session.frames.game, new Budget()];
  const conditions = new Conditions(model.query.expressions, frame.space);
  const solver = new LocalSolver({ closure, frame, conditions, budget, assumption: false });
  const formulaOf = (name) => model.query.properties.find((each) => each.name === name).formula;
  const abilityOf = (name) => solver.ability(closure.addPart(formulaOf(name)));
  return { solver, space: frame.space, budget, formulaOf, abilityOf };
}

/** The guard sees neither door, and has to open the one with the prize. */
const DOORS = `
  agent guard { move left, right  confuses {a, b, spare} }
  agent host { move left, right }
  initial state start { (_, left) -> a  otherwise -> b }
  state a { (left, _) -> won  otherwise -> lost }
  state b { (right, _) -> won  otherwise -> lost }
  state spare { otherwise -> won }
  state won {}
  state lost {}
  property blind = <<guard>>_ior F won`;

test('a failure names just the states that need different moves', () => {
  const ability = solved(DOORS).abilityOf('blind');
  expect(ability.obstacleIn(0)).toEqual({ kind: 'views', starts: [0], clashes: [{ agent: 0, states: [1, 2] }] });
  expect(ability.obstacleIn(5)).toEqual({ kind: 'perfect-information', state: 5 });
  expect(ability.obstacleIn(2)).toBeUndefined();
  expect(ability.planFor(2).entries).toEqual([{ agent: 0, state: 2, move: 1 }]);
});

test('a goal that takes memory is not blamed on views', () => {
  const { abilityOf } = solved(`
    agent walker { move left, right }
    initial state hall { (left) -> a  otherwise -> b }
    state a { otherwise -> hall }
    state b { otherwise -> hall }
    property both = <<walker>>_ior (F a & F b)`);
  expect(abilityOf('both').obstacleIn(0)).toEqual({ kind: 'memory', starts: [0] });
});

test('the verifier finds what is not uniform, not admissible or not winning', () => {
  const { space, budget, abilityOf } = solved(DOORS);
  const verify = (moveIn) => {
    const [objective, strategy] = [abilityOf('blind').monitor, memoryless((state) => ({ moves: [moveIn(state)] }))];
    return new Verification({ space, objective, strategy, starts: [0, 1, 2], isUniform: true }, budget);
  };
  const left = verify(() => 0);
  expect([0, 1, 2].map((start) => left.winsFrom(start))).toEqual([false, true, false]);
  expect(left.counterexample()).toMatchObject({ flaw: 'endless', positions: [{ state: 2 }, { state: 5 }], loopsTo: 1 });
  expect(verify((state) => Number(state === 2)).counterexample().flaw).toBe('not uniform');
  expect(verify(() => 2).counterexample().flaw).toBe('inadmissible move');
});

test('plans win in random games, and clashes are real and minimal', () => {
  let clashCount = 0;
  for (const seed of upTo(40).filter((each) => each % 3 < 2)) {
    const { game, formulas, text } = uniformCase(seed);
    if (game.fairness.length > 0) continue;
    const { abilityOf } = solved(text);
    formulas.slice(0, 4).forEach(([, , plain], index) => {
      const [operator, , coalition] = plain;
      if (operator !== '<<>>' || coalition.length === 0) return;
      const ability = abilityOf(`f${index}`);
      const wins = (starts, moveOf) => {
        const won = statesWhere(
          restricted(game, coalition, (state, agent) => `m${moveOf(agent, Number(state[1]))}`),
          plain,
        );
        return starts.every((state) => won.has(`s${state}`));
      };
      /** Whether some choice for the tied states wins, with perfect information in the others. */
      const canWin = (starts, clashes) =>
        product(clashes.map(({ agent }) => game.moves('s0', agent))).some((picked) => {
          const tied = (state, agent) =>
            clashes.findIndex((c) => c.agent === agent && c.states.includes(Number(state[1])));
          const moves = (state, agent) =>
            tied(state, agent) < 0 ? game.moves(state, agent) : [picked[tied(state, agent)]];
          const won = statesWhere({ ...game, moves }, plain);
          return starts.every((state) => won.has(`s${state}`));
        });
      for (const state of game.states.keys()) {
        const [plan, obstacle] = [ability.planFor(state), ability.obstacleIn(state)];
        if (plan)
          expect(
            wins(plan.starts, (agent, state) => plan.strategy.move(0, state).moves[coalition.indexOf(agent)]),
            text,
          ).toBe(true);
        if (obstacle?.kind !== 'views') continue;
        const { starts, clashes } = obstacle;
        clashCount++;
        expect(canWin(starts, clashes), text).toBe(false);
        for (const clash of clashes) {
          const fewer = clashes.map((each) => (each === clash ? { ...each, states: each.states.slice(1) } : each));
          expect(canWin(starts, fewer), text).toBe(true);
        }
      }
    });
  }
  expect(clashCount).toBeGreaterThanOrEqual(10);
});

const SEARCH_PATHS = ['noForcedMoves', 'noViewFixpoint', 'impatientSearch', 'shortRepair'];

test.each(seeds(64))('each way of searching agrees with trying every strategy (seed %i)', (seed) => {
  const chosen = SEARCH_PATHS.filter((_, bit) => (seed >> bit) & 1);
  const { game, formulas, text, patch } = uniformCase(100 + seed);
  const { check } = open(text, {}, { forced: Object.fromEntries(chosen.map((path) => [path, true])) }, patch);
  const { verdicts } = check({ engine: 'ef-local', listHolding: Infinity });
  const fair = fairStates(game);
  const unfair = game.states.filter((state) => !fair.has(state));
  const expected = formulas.map((formula) => [...new Set([...statesWhere(game, formula), ...unfair])].sort());
  expect(
    verdicts.map(({ result }) => names(result.holdsIn)),
    text,
  ).toEqual(expected);
});

test('forced moves refute a state without a search', () => {
  const text = `
    var coin: 0..2 = 0
    var won: bool = false
    agent tosser { move toss(side in 1..2) when coin == 0 do { coin = side }  move wait otherwise }
    agent caller {
      var done: bool = false
      observes coin > 0
      move call(side in 1..2) when coin > 0 & !done do { won = side == coin, done = true }
      move wait otherwise
    }
    property calls = <<caller>>_ior F won`;
  const verdictsWith = (forced) =>
    open(text, {}, { forced })
      .check({ engine: 'ef-local', maxConflicts: 1 })
      .verdicts.map(({ result }) => result.holds);
  expect(verdictsWith({})).toEqual([false]);
  expect(verdictsWith({ noForcedMoves: true })).toEqual([]);
});

test('a clash that the coalition can avoid refutes nothing', () => {
  const { abilityOf } = solved(DOORS.replace('{ (_, left) -> a', '{ (right, _) -> won  (_, left) -> a'));
  expect(abilityOf('blind').isAbleIn(0)).toBe(true);
});

test('a goal that recurs takes few candidates', () => {
  const { check } = open(`
    let free(x: int, y: int) = x in 0..4 & y in 0..3 & !(x % 2 == 1 & y in 1..2)
    agent robot[i in 1..2] {
      var x: 0..4 = 0
      var y: 0..3 = i - 1
      var loaded: bool = false
      next loaded = y == 0 & x == 0 | loaded & !(y == 0 & x == 4)
      let near = abs(robot[3 - i].x - x) + abs(robot[3 - i].y - y) <= 2
      observes if near then robot[3 - i].x else -1, if near then robot[3 - i].y else -1
      move go(dx in -1..1, dy in -1..1) when dx * dy == 0 & free(x + dx, y + dy) do { x = x + dx, y = y + dy }
    }
    label crash = robot[1].x == robot[2].x & robot[1].y == robot[2].y
    property shuttle = <<robot>>_ior (G !crash & forall(i in 1..2: G F robot[i].loaded & G F !robot[i].loaded))`);
  const { verdicts } = check({ engine: 'ef-local', initialOnly: true, maxConflicts: 2000 });
  expect(verdicts.map(({ result }) => result.holds)).toEqual([true]);
});

test('the same plan is found on every run', () => {
  const [first, second] = upTo(2).map(() => solved(hats(3, 3)).abilityOf('by_a_plan').planFor(0).entries);
  expect(first.length).toBeGreaterThan(27);
  expect(first).toEqual(second);
});

test('a limit on the search spoils one property, and gives it no verdict', () => {
  const { status, verdicts, propertyErrors } = open(`${hats(3, 3)}\nproperty later = true`).check({ maxConflicts: 10 });
  expect(status).toBe('limit');
  expect(verdicts.map(({ property }) => property)).toEqual([0, 2]);
  expect(propertyErrors).toMatchObject([{ property: 1, problem: { code: 'limit', origin: expect.any(Number) } }]);
});

test('Cancel is heard inside a hard refutation', () => {
  let reports = 0;
  const monitor = { progress: ({ phase }) => (reports += Number(phase === 'solve')), isCancelled: () => reports > 8 };
  const { status, verdicts } = open(hats(3, 7)).check({ engine: 'ef-local', properties: [1] }, monitor);
  expect([status, verdicts]).toEqual(['cancelled', []]);
});

test('the initial states are answered before the others', () => {
  const heard = [];
  const monitor = {
    initialVerdict: (verdict) => heard.push(verdict),
    verdict: ({ result }) => heard.push(result.counts.satisfying),
  };
  open(example('carriage')).check({ properties: [5] }, monitor);
  expect(heard).toEqual([{ property: 5, holds: false }, 1n]);
});

test.each(['auto', 'symbolic', 'cgf-game'])(
  'only the properties that need it suffer from not-uniform (%s)',
  (engine) => {
    const { check, textAt } = open(`
    var open: bool
    agent walker { move wait  move enter when open }
    agent porter { move wait }
    property needs = <<walker>>_ir G open
    property plain = <<walker>> G open
    property other = <<porter>>_ior G open`);
    const { verdicts, problems } = check({ engine });
    expect(verdicts.map(({ property }) => property)).toEqual([1, 2]);
    expect([problems[0].code, textAt(problems[0])]).toEqual(['not-uniform', 'walker']);
    expect(problems[0].message).toMatch(/'enter'.*may in: open = true.*may not in: open = false/s);
  },
);

test.each(['auto', 'symbolic'])('the bounds settle a model that is too large to enumerate (%s)', (engine) => {
  const { check } = open(`
    var noise[i in 1..40]: bool
    var light: bool
    var crashed: bool = false
    agent driver { observes light  move stop, go }
    agent dozer { move stop, go }
    agent fussy { move stop  move go when light }
    next crashed = crashed | driver.go != light
    var late: bool = false
    next late = late | dozer.go != light
    property safe = <<driver>>_ior G !crashed
    property hopeless = <<driver>>_ir G !late
    property open = <<dozer>>_ior G !late
    property faulty = <<fussy>>_ior G !late`);
  const { verdicts, propertyErrors } = check({ engine, initialOnly: true });
  expect(verdicts.map(({ result }) => result.holds)).toEqual([true, false]);
  expect(propertyErrors.map(({ problem }) => problem.code)).toEqual(['limit', 'not-uniform']);
});

/** A game of named states, written with a variable, since diagrams hand a table over. */
function withVariable({ agents, states, moves, outcome, view, atoms }) {
  const among = (test) => `at in {${[...states.keys()].filter((at) => test(states[at])).concat(states.length)}}`;
  const rows = states.flatMap((state, at) =>
    product(agents.map((_, agent) => moves(state, agent))).map((grand) => {
      const played = grand.map((move, agent) => `${agents[agent]}.${move}`).join(' & ');
      return `if at == ${at} & ${played} then ${states.indexOf(outcome(state, grand))} else`;
    }),
  );
  return [
    `var at: 0..${states.length}\ninitial at < ${states.length}\nnext at = ${rows.join(' ')} at`,
    ...agents.map((name, agent) => `let sees${agent} = ${among((state) => view(state, agent) === 0)}`),
    ...agents.map((name, agent) => `agent ${name} { observes sees${agent}  move ${moves('s0', agent)} }`),
    ...Object.entries(atoms).map(([label, holds]) => `label ${label} = ${among(holds)}`),
  ].join('\n');
}

test('the bounds on diagrams agree with trying every strategy, where they settle a formula', () => {
  let settledCount = 0;
  for (const seed of upTo(24).filter((each) => each % 3 < 2)) {
    const { game, formulas, text } = uniformCase(seed);
    if (game.fairness.length > 0) continue;
    const { check } = open(withVariable(game) + text.slice(text.indexOf('\nproperty ')));
    formulas.slice(0, 5).forEach((formula, index) => {
      const [
        {
          engine,
          result: { holdsIn },
        },
      ] = check({ engine: 'symbolic', properties: [index], listHolding: Infinity }).verdicts;
      const found = holdsIn.map(({ name }) => name.replace('at = ', 's'));
      expect(found.sort(), text).toEqual([...statesWhere(game, formula)].sort());
      settledCount += Number(engine === 'symbolic');
    });
  }
  expect(settledCount).toBeGreaterThan(20);
});
