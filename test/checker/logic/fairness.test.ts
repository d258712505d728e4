import { expect, test } from 'vitest';
import { verdictsOf } from '../../language/ispl/support.js';
import { open } from '../models.js';

const FORK = `agent a { move left, right }
  initial state start { (left) -> good  (right) -> bad }  state good  state bad
  label twin = bad  fairness avoided = !bad`;

const ISPL_FORK = `Agent a
    Vars: s : {start, good, bad}; end Vars
    RedStates: s = bad; end RedStates
    Actions = {left, right};
    Protocol: Other : {left, right}; end Protocol
    Evolution: s = good if s = start and Action = left; s = bad if s = start and Action = right; end Evolution
  end Agent
  Evaluation start if a.s = start; good if a.s = good; bad if a.s = bad; twin if a.s = bad; end Evaluation
  InitStates a.s = start; end InitStates
  Fairness !bad; !a.RedStates; end Fairness`;

test.each([
  ['EX bad and !EX twin', false, true],
  ['EF bad', false, true],
  ['A (start U good)', true, false],
  ['AF good', true, true],
])('%s is %s, and in ISPL %s', (formula, exactly, inIspl) => {
  expect(open(`${FORK}  property p = ${formula}`).check().verdicts[0].result.holds).toBe(exactly);
  expect(verdictsOf(ISPL_FORK, { formula })).toEqual([inIspl]);
});

test('an atom of an ISPL constraint is known by what it names, and not by its text', () => {
  const formulas = 'EX a.RedStates; EX a . RedStates; EX (a -- red\n .RedStates); EX !a.GreenStates;';
  expect(verdictsOf(`${ISPL_FORK} Formulae ${formulas} end Formulae`)).toEqual([true, true, true, false]);
});
