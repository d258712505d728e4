// What a hover says of the words whose meaning a reader cannot guess.
import type { CstNode } from 'langium';
import { isStepCost } from '../../../language/amc/built-ins.js';
import * as ast from '../../../language/generated/ast.js';
import type { Description } from '../language.js';
import { pieceOf } from './spacing.js';

const MEANINGS: Record<string, Description | undefined> = {
  strategy: {
    signature: 'strategy NAME for AGENT { play MOVES when CONDITION … }',
    summary: 'Rules for one agent, which hold only inside a `with`. They read names as that agent does.',
  },
  play: {
    signature: 'play MOVES when CONDITION',
    summary:
      'The first rule decides whose condition holds and which offers an admissible move. The agent may play any such move of that rule. Where no rule decides, it is free.',
  },
  with: {
    signature: 'with STRATEGIES: FORMULA',
    summary:
      'Inside the formula, the agents have only the moves that these strategies offer. The states stay those of the whole model, and so does knowledge.',
  },
  chance: {
    signature: 'chance NAME { move … weight … }',
    summary:
      'An agent whose move is drawn at random. It joins no coalition. Except to `probability` and `expected`, it is one more opponent.',
  },
  weight: {
    signature: 'move NAME when GUARD weight ODDS',
    summary:
      'The odds of a move, relative to the other admissible ones. The default is 1, and 0 makes the move inadmissible. Here `/` is exact.',
  },
  cost: {
    signature: 'cost NAME = NUMBER',
    summary: 'What a step costs, for `least` and `expected`: a whole number, not negative, which may read the moves.',
  },
  least: {
    signature: 'least(COST: <<C>> F GOAL)',
    summary: 'The least cost up to the goal that the coalition can guarantee for sure, or infinity.',
  },
  probability: {
    signature: 'probability(<<C>> GOAL)',
    summary:
      'The greatest probability of the goal that the coalition can guarantee, or come as close to as it likes. `A` gives the worst case, and `E` the best.',
  },
  expected: {
    signature: 'expected(COST: <<C>> F GOAL)',
    summary:
      'The least expected cost up to the goal that the coalition can guarantee. It is infinity unless the goal can be reached with probability 1.',
  },
};

const DEADLINE: Description = {
  signature: 'F<=k p\nG<=k p',
  summary: '`p` holds now or within the next `k` steps; or now and in each of them.',
};
const STEPS: Description = { signature: 'cost steps = 1', summary: 'A built-in cost, which counts the steps.' };

export function describeKeyword(leaf: CstNode): Description | undefined {
  const { symbol, rule } = pieceOf(leaf);
  if (ast.isReference(leaf.astNode) && isStepCost(leaf.astNode)) return STEPS;
  if (leaf.grammarSource?.$type !== 'Keyword') return undefined;
  return rule === 'Deadline' ? DEADLINE : MEANINGS[symbol];
}
