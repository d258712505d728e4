// Verdicts that mean less than they seem to: an antecedent that is never met, and a goal that the first state settles.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { settledAtOnce } from '../../../checker/explain/reasons/first-state.js';
import { MARKDOWN, why } from '../../../server/views/why.js';
import { fairStates, statesWhere } from '../../oracle/naive.js';
import { formulaText } from '../../oracle/random-formulas.js';
import { pathCase, randomPath } from '../../oracle/random-paths.js';
import { Random } from '../../oracle/random.js';
import { BOTH_SIDES, interview, SEEDS, summaryIn } from './cases.js';

const fixture = (name) => readFileSync(`test/fixtures/explain/${name}.amc`, 'utf8');
const [PUMP, DOOR, LIGHTHOUSE] = [
  fixture('impossible-assumption'),
  fixture('settled-at-once'),
  readFileSync('examples/lighthouse.ispl', 'utf8'),
];
const messages = ({ remarks }) => remarks.map(({ message }) => message).join('\n');
const settlers = ({ settledBy }) => settledBy?.map(({ text, holds }) => `${holds ? '✓' : '✗'} ${text}`);

describe.each(BOTH_SIDES)('on %s', (engine) => {
  test.each([
    [
      '<<pump>> (G F level == 3 -> G level == 0)',
      /^The antecedent G F level == 3 holds on no path, so G level == 0 is/,
    ],
    ['<<pump>>_ir (F level == 3 -> G level == 0)', /F level == 3 holds on no path/],
    ['A G (level == 1 -> (X level == 3 -> G level == 0))', /X level == 3 holds on no path/],
    ['AG <<pump>> (G F level == 1 & F G level == 2 -> G level == 0)', /& F G level == 2 holds on no path/],
    ['A (G F level == 1 -> F G level == 2 -> G level == 0)', /F G level == 2 never holds together with G F level == 1/],
    ['AG (level == 1 -> level == 2 -> AG level == 0)', /level == 2 never holds together with level == 1,/],
    ['A (G level == 1 -> F level == 3)', /G level == 1 holds on no path from an initial state/],
    ['level == 1 -> AF level == 3', /level == 1 is asked only initially, where it fails/],
    ['AG A (G level == 1 -> F level > 0)', /^$/],
    ['A X (G level == 1 -> F level > 0)', /^$/],
    ['A (G F level == 2 -> F level > 1)', /^$/],
    ['A (G level < 2 -> F level > 2 | E (F level == 2 -> F level > 1) & G level < 2)', /^$/],
    ['AG (level == 1 -> AX (level == 2 -> EX level == 0))', /^$/],
    ['<<pump>> F level == 0', /^The initial state settles it before any move is made: level == 0 holds\.$/],
    ['<<rain>> F level == 1', /^$/],
  ])('the remarks on %s match %s', (formula, expected) => {
    const summary = summaryIn(PUMP, 'amc', formula, engine);
    expect([summary.holds, messages(summary)]).toEqual([true, expect.stringMatching(expected)]);
  });

  test('an antecedent may be met by unfair paths alone', () => {
    const text = `${PUMP}fairness wet = level == 2`;
    expect(messages(summaryIn(text, 'amc', 'A (F G level == 0 -> G level == 1)', engine))).toContain('no fair path');
  });

  test.each([
    ['LTL G F (home and !wreck and fog and !fog) -> G lamp', /holds on no path/],
    ['LTL (G F wreck) and (G F !wreck) -> G lamp', /holds on no path/],
    ['CTL* A ((F (home and X !home)) -> G lamp)', /holds on no path/],
    ['<crew> (F (home and X !home) -> G lamp)', /holds on no path/],
    ['LTL F wreck -> F home', /^$/],
    ['<crew> F !home', /Each initial state settles it .* !home holds/],
  ])('in ISPL, the remarks on %s match %s', (formula, expected) => {
    expect(messages(summaryIn(LIGHTHOUSE, 'ispl', formula, engine))).toMatch(expected);
  });

  test.each([
    ['<<door>> (alarm -> G F (shut & !alarm))', ['✗ alarm']],
    ['<<door>> F !shut', ['✓ !shut']],
    ['<<door>> G shut', ['✗ shut']],
    ['[[door]] (alarm U shut)', ['✗ shut', '✗ alarm']],
    ['<<door>> (!alarm R !shut)', ['✓ !shut', '✓ !alarm']],
    ['<<door>> (G shut <-> F !alarm)', ['✗ shut', '✓ !alarm']],
    ['<<door>> F shut', undefined],
    ['<<door>> G !alarm', undefined],
    ['<<door>> X true', undefined],
  ])('%s is settled at once by %j', (formula, parts) => {
    expect(settlers(summaryIn(DOOR, 'amc', formula, engine).reason)).toEqual(parts);
  });

  test('so is a quantifier at the end of a trace', () => {
    const { trace } = summaryIn(DOOR, 'amc', 'AG <<door>> G !shut', engine);
    expect(settlers(trace.finally)).toEqual(['✗ !shut']);
  });

  test('a hover says what settles a win', () => {
    expect(why(summaryIn(DOOR, 'amc', '!<<door>> G shut', engine), MARKDOWN).join()).toContain('`shut` fails');
    const hover = why(summaryIn(DOOR, 'amc', undefined, engine), MARKDOWN).join();
    expect(hover).toContain('it is settled at once, whatever is played: `alarm` fails.');
  });
});

test('under `_ir`, the first state settles a win only if all that look like it do', () => {
  const reasonOf = (subscript) => summaryIn(DOOR, 'amc', `<<door>>${subscript} F !shut`, 'auto').reason;
  expect([reasonOf('_ior').holds, settlers(reasonOf('_ior'))]).toEqual([true, ['✓ !shut']]);
  expect([reasonOf('_ir').holds, settlers(reasonOf('_ir'))]).toEqual([true, undefined]);
});

test.each(SEEDS)('a random antecedent gets a remark just if no path from the start meets it (seed %i)', (seed) => {
  const { game, text, patch } = pathCase(seed);
  const random = new Random(seed);
  const atom = () => ['atom', random.pick(['p', 'q', 'r'])];
  const antecedents = [1, 2, 2, 3].map((operators) => randomPath(random, atom, operators));
  const properties = antecedents.map(
    (path, at) => `property g${at} = ${formulaText(game, ['<<*>>', [], ['->', path, ['|', path, ['X', path]]]])}`,
  );
  const { ask } = interview([...properties, text].join('\n'), { engine: BOTH_SIDES[(seed >> 2) % 2] }, patch);
  const starts = game.initial.filter((state) => fairStates(game).has(state));
  for (const [property, path] of starts.length > 0 ? antecedents.entries() : []) {
    const met = statesWhere(game, ['[[*]]', [], path]);
    const { holds, remarks, reason } = ask('summary', { property });
    const isRemarked = remarks.some(({ message }) => message.startsWith('The antecedent'));
    expect(holds).toBe(true);
    if (!starts.some((state) => met.has(state))) expect(isRemarked, reason.text).toBe(true);
    else if (!JSON.stringify(path).includes('->')) expect(isRemarked, reason.text).toBe(false);
  }
});

test.each(SEEDS)('where the first state settles a random goal, every path agrees (seed %i)', (seed) => {
  const { game, formulas, text, patch } = pathCase(seed);
  const { session, query } = interview(text, {}, patch);
  const explainer = session.explainerFor(query, { engine: BOTH_SIDES[(seed >> 2) % 2] });
  formulas.slice(0, 3).forEach(([, , path], property) => {
    const solved = explainer.solve(property);
    const settled = settledAtOnce(solved, solved.formula);
    const names = (states) => states?.select(Infinity).items.map((state) => explainer.describe(state).name) ?? [];
    const [met, missed] = [path, ['!', path]].map((each) => statesWhere(game, ['[[*]]', [], each]));
    expect(names(settled?.holds).filter((state) => missed.has(state))).toEqual([]);
    expect(names(settled?.fails).filter((state) => met.has(state))).toEqual([]);
  });
});
