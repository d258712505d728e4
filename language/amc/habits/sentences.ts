// These sentences say how things are written in `.amc`. The habits of several files share them.

export const VARIABLE = 'A variable is declared as `var x: 0..2 = 0` or `var b: bool = false`.';
export const AGENT = 'Moves and variables are grouped in an agent: `agent NAME { … }`.';
export const PROPERTY = 'A question is written `property NAME = FORMULA`, or with `assert` if it must hold.';
export const CONDITIONAL = 'A choice between values is written `if c then a else b`.';
export const PROBABILITY = 'A probability is written `probability(<<C>> F p)`.';
