import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { loadModel } from '../../../language/load.js';
import { seeds } from '../../effort.js';
import { Random, upTo } from '../../oracle/random.js';
import { names, open, LARGE } from '../models.js';

const DOOR = `agent a { move stay, go }
initial state here { (stay) -> here  (go) -> there }
state there { otherwise -> here }
state nowhere
fairness goes = a.go
property arrives = AG AF there
property settles = AF AG here`;

test.each(ENGINES)('named states record the constraints on moves that a step met, on %s', (engine) => {
  const { states, verdicts, problems } = open(DOOR).check({ engine, listHolding: Infinity });
  // No fair path stays in `here`. From `nowhere`, `go` can be played for ever without arriving.
  expect(states).toBe(6n);
  expect(verdicts.map(({ result }) => result.holds)).toEqual([true, false]);
  expect(names(verdicts[0].result.holdsIn)).toEqual(['here', 'here & met(goes)', 'there', 'there & met(goes)']);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("'nowhere' cannot be reached")]);
});

test('a lasso among named states plays the move that fairness asks for', () => {
  const { model, session } = open(DOOR.replace('AG AF there', 'AF nowhere'));
  const { steps, loopsTo } = session.ask(model.query, { kind: 'summary', property: 0 }).answer.trace;
  expect(steps.slice(loopsTo).map(({ grandMove }) => grandMove[0].move)).toContain('go');
  for (const { state } of steps) expect(state.origin).toBeDefined();
});

test.each([
  ['missing-outcome', '(stay) -> here', '', /No row matches the grand move \(stay\) in the initial state here\./],
  ['no-admissible-move', 'move stay, go', 'move stay, go when !nowhere', /'a' has no admissible move in state nowhere/],
  ['out-of-range', '= a.go', '= 1 / (if a.go then 1 else 0) == 1', /grand move \(stay\) in the initial state here/],
  ['limit', /\{ \(stay.*/, 'agent b[i in 1..17] { move x, y }', /all 262144 grand moves/],
])('%s is reported', (code, old, changed, message) => {
  for (const engine of ['cgf-local', 'symbolic'])
    expect(open(DOOR.replace(old, changed)).check({ engine }).problems).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
});

test('a state with `forces` has no moves for a constraint to read', () => {
  const { problems } = loadModel(DOOR.replace('state nowhere', 'state nowhere { {a} forces {here} }'), 'amc', {});
  expect(problems).toMatchObject([{ code: 'unsupported' }]);
});

const FORMS = ['AF', 'EG', '<<a>> F', '<<b>> G', '[a] !', 'AG <<b>> F', 'K{a} EF'];

test.each(seeds(12))('a table agrees with the same game in variables (seed %i)', (seed) => {
  const random = new Random(seed);
  const pick = (items) => items[random.between(0, items.length - 1)];
  const states = upTo(random.between(2, 5)).map((index) => `s${index}`);
  const grandMoves = ['xx', 'xy', 'yx', 'yy'];
  const targets = states.map(() => grandMoves.map(() => pick([...states.slice(0, 2), ...states])));
  const step = () =>
    `${pick(['a.x', '!a.y', 'b.y', 'a.y & b.x'])} ${pick(['&', '|'])} ${pick(['', '!'])}${pick(states)}`;
  const goal = pick(states);
  const rest = `agent a { move x, y  observes s0 }  agent b { move x, y  observes s1 }
    fairness f = ${step()}  fairness g = ${step()}
    ${FORMS.map((form, at) => `property p${at} = ${form} ${goal}`).join('\n')}`;
  const rows = (from) => grandMoves.map(([a, b], at) => `(${a}, ${b}) -> ${targets[from][at]}`).join('\n');
  const table = `initial ${states.map((state, from) => `state ${state} { ${rows(from)} }`).join('\n')}\n${rest}`;
  const cases = states.flatMap((state, from) =>
    grandMoves.map(([a, b], at) => `if ${state} & a.${a} & b.${b} then ${targets[from][at].slice(1)} else`),
  );
  const variables = `var at: 0..${states.length - 1}  next at = ${cases.join(' ')} at
    ${states.map((state, at) => `label ${state} = at == ${at}`).join('\n')}\n${rest}`;

  const holding = (text, engine) =>
    open(text, {}, { forced: seed % 2 === 1 ? LARGE : {} })
      .check({ engine, listHolding: Infinity })
      .verdicts.map(({ result }) => names(result.holdsIn));
  const asNamed = (name) =>
    name
      .replace('at = ', 's')
      .replace(/, \S+ = false/g, '')
      .replace(/, (\S+) = true/g, ' & $1');
  const expected = holding(variables, 'cgf-local').map((each) => each.map(asNamed).sort());
  expect(expected).toHaveLength(FORMS.length);
  for (const engine of ENGINES) expect(holding(table, engine), `${engine}\n${table}`).toEqual(expected);
});
