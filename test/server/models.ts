import { readFileSync } from 'node:fs';

export const DOOR = readFileSync('test/fixtures/door.ispl', 'utf8');
export const RACE = readFileSync('test/fixtures/race.lcgs', 'utf8');

export const PENNIES = `// Matching pennies.
agent alice { move heads, tails }
agent bob { move heads, tails }
initial state toss {
  allow bob { heads }
  (heads, heads) -> same
  otherwise -> differ
}
state same
state differ { otherwise -> over }
state over
property wins = <<alice>> F same
property robbed = <<bob>> F same
assert rigged = [bob] same
`;

export const COUNTER = `// Counts up.
var n: 0..3 = 0
agent clock { move tick }
next n = min(n + 1, 3)
property reaches[k in 2..4] = AF n == k
`;

/** Two billion states in a row: no check of it ends within a test. */
export const ENDLESS = `// Counts for a long time.
var n: 0..2000000000 = 0
agent a[i in 1..4] { move m(j in 1..6) }
next n = min(n + 1 + count(i in 1..4: a[i].m.j == 6) / 4, 2000000000)
property ends = AF n == 2000000000
`;
