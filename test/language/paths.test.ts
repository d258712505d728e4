import { describe, expect, test } from 'vitest';
import { expectError, modelOf, shapeOf, TABLE } from './support.js';

const shape = (formula, declarations = TABLE) => shapeOf(`${declarations}\nproperty it = ${formula}`);

test.each([
  ['<<a>> G F s', 'enforce{0} quantifier(always(eventually(s)))'],
  ['AG F s', 'enforce{} quantifier(always(eventually(s)))'],
  ['[[a]] (F s & G t)', 'allow{0} quantifier(and(eventually(s), always(t)))'],
  ['E !(s U X t)', 'allow{} quantifier(not(until(s, next(t))))'],
  ['A (G (s W t) -> (t R s))', 'enforce{} quantifier(implies(always(weak-until(s, t)), release(t, s)))'],
  ['⟪a⟫ F G (s | t)', 'enforce{0} quantifier(eventually(always(or(s, t))))'],
  ['A forall(i in 1..2: F s)', 'enforce{} quantifier(and(eventually(s), eventually(s)))'],
  ['<<a>> s', 'enforce{0} quantifier(s)'],
  ['E F G [a] s', 'allow{} quantifier(eventually(always(enforce{0} next(s))))'],
  ['E F X <<a>> F s', 'allow{} quantifier(eventually(next(enforce{0} eventually(s))))'],
  ['A G F mu X. s | <a> X', 'enforce{} quantifier(always(eventually(mu(or(s, allow{0} next(X))))))'],
  ['<<a>> G F s & t', 'and(enforce{0} quantifier(always(eventually(s))), t)'],
  // One operator over state formulas is plain ATL, however it is bracketed.
  ['<<a>> ((F s))', 'enforce{0} eventually(s)'],
  ['A ((s U E F G t))', 'enforce{} until(s, allow{} quantifier(eventually(always(t))))'],
  ['nu X. <<a>> (X X)', 'nu(enforce{0} next(X))'],
])('%s', (formula, expected) => expect(shape(formula)).toBe(expected));

test('a `let` may hold a quantified path formula', () => {
  expect(shape('!recurs(s)', `${TABLE}let recurs(p: bool) = <<a>> G F p`)).toBe(
    'not(enforce{0} quantifier(always(eventually(p))))',
  );
});

test.each([
  ['property p = «G s»', 'needs `<<C>>`'],
  ['property p = <<a>> F s & «G t»', 'ends at the next connective'],
  ['property p = «(s U t)»', '`U` needs'],
  ['property p = «[a]» F s', 'one step'],
  ['property p = A G K{a} «F s»', '`F` needs'],
  ['property p = A G mu Z. «F Z»', '`F` needs'],
  ['let l = «G F s»', '`G` needs'],
  ['label l = «F s»', 'only in a property'],
  ['property p = A (if s then «F s» else t)', 'inside an `if`'],
  ['property p = nu Z. <<a>> G F «Z»', 'longer path formula'],
  ['property p = nu Z. <<a>> (F s & G [a] «Z»)', 'longer path formula'],
])('%s is a type error', (text, message) => void expectError(TABLE + text, 'type', message));

describe('a declared name wins over an operator', () => {
  const NAMES = `
    enum Word { U, state }
    var F: 0..2 = 0
    var word: Word
    label G = F == 2
    label X[i in 0..2] = F == i
    let E(n: int) = F > n
    agent A { move go }
    agent r[i in 1..2] { move go }`;

  test.each([
    ['<<A>> F G', 'enforce{0} eventually(G)'],
    ['<<A>> G F < 2', 'enforce{0} always(F < 2)'],
    ['AG F - 1 < 0', 'enforce{} always(F - 1 < 0)'],
    ['AG F in {0, 1}', 'enforce{} always(F in {0, 1})'],
    ['<<A>> X X[1] & E (1)', 'and(enforce{0} next(X[1]), E (1))'],
    ['[r[1]] X[1]', 'enforce{1} next(X[1])'],
    ['[[r[1]]] X X[1]', 'allow{1} next(X[1])'],
    ['A (G U G)', 'enforce{} until(G, G)'],
    ['A (G W (G))', 'enforce{} weak-until(G, G)'],
    ['AF G\ninitial (F == 0)', 'enforce{} eventually(G)'],
    ['AF G()\nlabel _other = G', 'enforce{} eventually(G())'],
    ['nu G. A (G R G)', 'nu(enforce{} release(G, G))'],
    // Where a name cannot be meant, the operator is.
    ['A G F G', 'enforce{} quantifier(always(eventually(G)))'],
    ['A (F G (F < 2) & X X[1])', 'enforce{} quantifier(and(eventually(always(F < 2)), next(X[1])))'],
    ['A F G state == word', 'enforce{} quantifier(eventually(always(state == word)))'],
    ['A G F <<A>> G G', 'enforce{} quantifier(always(eventually(enforce{0} always(G))))'],
  ])('%s', (formula, expected) => expect(shape(formula, NAMES)).toBe(expected));

  test.each(['AG F < 2', 'AG X [1]', 'AG E (1)'])('in %s, given apart', (formula) => {
    const { formulas, properties } = modelOf(NAMES, { formula }).query;
    expect(formulas[properties[0].formula].kind).toBe('always');
  });

  test.each([
    'agent a { move F, G }\ninitial state X { (F) -> A (G) -> X }\nstate A { (_) -> A }\nproperty F[i in 1..2] = X',
    'const X = 2\nvar F[i in 0..X]: 0..X\nnext F[G] = G - G\nagent E { move A(G in 1..X) when G < X move F otherwise }',
    'var G: bool\nagent a { move F(i in 1..2) when G do { G = F (1) } observes G acts when G observes !G }',
    'var x: bool\nagent a { move G(i in 1..2) }\nnext x = a.G (1)\nlet _f(F: int) = F - 1 < F',
  ])('in %j', (text) => void modelOf(text));
});
