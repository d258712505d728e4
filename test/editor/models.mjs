export const PENNIES = `agent alice { move heads, tails }
agent bob { move heads, tails }

initial state toss {
  (heads, heads) -> same
  (tails, tails) -> same
  otherwise -> toss
}
state same

property alone = <<alice>> F same
assert together = <<alice, bob>> F same
`;
