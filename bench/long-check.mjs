// A check that outlasts any test or benchmark, however fast the checker gets.

/** An engine that enumerates states and grand moves, since a symbolic one might find a short cut. */
export const LONG_CHECK_SETTINGS = { engine: 'cgf-local' };

// Ten million states of 65,536 grand moves each. The mix of moves has no symmetry to exploit, and only three
// states follow each one, so that memory fills slowly.
export const LONG_CHECK = `const STATES = 10000000

agent player[i in 1..4] { move pick(n in 1..16) }

var position: 0..STATES - 1 = 0
let mix = sum(i in 1..4: player[i].pick.n * player[i % 4 + 1].pick.n * (position % (97 + i)))
next position = (position + mix % 3 + 1) % STATES

property returns = AG <<player[1..2]>> F position == 0
`;
