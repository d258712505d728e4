// Turns a table into rules: the draft with a few exceptions before it, or else a short list, or else a decision tree.
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import type { Rule } from '../../controllers/controller.js';
import { Effort, NoRules, tooLong } from '../rules/effort.js';
import { Learner } from '../rules/learner.js';
import { type Clause, firstMove, passes, testsFor } from '../rules/tests.js';
import { type Case, type Decision, decisionTree } from './decision-tree.js';
import type { Lexicon } from './lexicon.js';

/** A longer list is no easier to read than a tree. */
const MAX_RULES = threshold('decisionTrees', { usual: 45, forced: 0 });
const WORK_TO_LEARN = 2e8;

export function fitRules<Outcome>(
  { cases, draft = [] }: { cases: readonly Case[]; draft?: readonly Clause[] },
  lexicon: Lexicon,
  nameOf: (outcome: number) => Outcome,
  budget: Budget,
): Rule<Outcome>[] {
  const clauses = shortList(cases, draft, lexicon, budget);
  const inputs = lexicon.inputColumns.map((column, at) => ({
    column,
    isNumber: lexicon.sensors[at].input.type === 'int',
  }));
  const decisions =
    clauses && clauses.length <= MAX_RULES.value ? liveDecisions(clauses, cases) : decisionTree(cases, inputs, budget);
  const written = (decision: Decision): Rule<Outcome> => ({
    ...lexicon.conditionOf(decision.tests),
    ...('outcome' in decision ? { gives: nameOf(decision.outcome) } : { rules: decision.decisions.map(written) }),
  });
  return decisions.map(written);
}

function shortList(
  cases: readonly Case[],
  draft: readonly Clause[],
  { vocabulary, usable }: Lexicon,
  budget: Budget,
): readonly Clause[] | undefined {
  budget.tick(20 * cases.length * (1 + draft.length));
  const misses = [...cases.keys()].filter((at) => firstMove(draft, cases[at].row) !== cases[at].outcome);
  if (misses.length === 0) return draft;
  if (cases.every(({ outcome }) => outcome === cases[0].outcome)) return [{ tests: [], move: cases[0].outcome }];
  const effort = new Effort(budget, WORK_TO_LEARN, tooLong);
  try {
    const rows = cases.map(({ row }) => row);
    effort.tick(30 * rows.length * rows[0].length);
    const examples = cases.map(({ row, outcome }) => ({ row, moves: [outcome] }));
    const learner = new Learner(examples, testsFor(vocabulary, usable, rows), () => 1, effort);
    const exceptions = draft.length > 0 ? learner.cover(misses, MAX_RULES.value - draft.length) : undefined;
    return exceptions ? [...exceptions, ...draft] : learner.learn(MAX_RULES.value);
  } catch (thrown) {
    if (thrown instanceof NoRules) return undefined;
    throw thrown;
  }
}

/** Leaves out the rules that never decide. The last of the others decides all that is left, and so needs no condition. */
function liveDecisions(clauses: readonly Clause[], cases: readonly Case[]): Decision[] {
  const deciding = new Set(
    cases.map(({ row }) => clauses.find(({ tests }) => tests.every((test) => passes(test, row)))),
  );
  const live = clauses.filter((clause) => deciding.has(clause));
  return live.map(({ tests, move }, at) => ({ tests: at + 1 < live.length ? tests : [], outcome: move }));
}
