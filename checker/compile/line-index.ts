import { threshold } from '../base/thresholds.js';
import type { Expression, ExpressionId } from '../model/expression.js';

/** Lines may share one long conjunction, so only this many of its parts are looked at for each line. */
const MAX_CONJUNCTS = threshold('longConjunctions', { usual: 128, forced: 2 });
const WORK_PER_TEST_INDEXED = 150;
const WORK_PER_NODE = 10;

export interface Evaluator {
  work: number;
  value(id: ExpressionId): number;
}

/** A test is passed if its subject, which cannot fail, has that value. */
interface ValueTest {
  subject: ExpressionId;
  value: number;
}

/** One way for a line's condition to hold. It is false if one of the tests is not passed. */
interface Case {
  line: number;
  tests: ValueTest[];
  /** What is left to evaluate after the tests, unless they say it all. */
  unsettled?: ExpressionId;
}

/** The cases here have passed their first `depth` tests. */
interface IndexNode {
  depth: number;
  cases: Case[];
  /** The branches are made on the first visit, which leaves in `cases` only those without further tests. */
  branches: IndexBranch[] | undefined;
}

interface IndexBranch {
  subject: ExpressionId;
  low: number;
  /** The children are indexed by the subject's value less `low`. */
  children: (IndexNode | undefined)[];
}

/**
 * A decision tree that picks, from a long list of conditions, the *lines* that may hold. It goes by the values that
 * they test. Each case is in one place, so the tree stays linear in size.
 */
export class LineIndex {
  /** The lines that the last `pick` found, in ascending order. */
  readonly picked: Int32Array;
  private readonly root: IndexNode;
  private count = 0;

  constructor(
    private readonly expressions: readonly Expression[],
    conditions: readonly ExpressionId[],
    private readonly evaluator: Evaluator,
  ) {
    const cases = conditions.flatMap((id, line) => {
      const { operator, operands } = expressions[id];
      const ways = operator === 'or' && operands.length <= MAX_CONJUNCTS.value ? operands : [id];
      return ways.map((way) => caseOf(expressions, way, line));
    });
    const popularity = new Map<ExpressionId, number>();
    for (const { tests } of cases) {
      for (const { subject } of tests) popularity.set(subject, (popularity.get(subject) ?? 0) + 1);
      evaluator.work += WORK_PER_TEST_INDEXED * (1 + tests.length);
    }
    const rank = ({ subject }: ValueTest): number => popularity.get(subject) as number;
    for (const { tests } of cases) tests.sort((a, b) => rank(b) - rank(a) || a.subject - b.subject);
    this.root = { depth: 0, cases, branches: undefined };
    this.picked = new Int32Array(cases.length);
  }

  /** Finds the lines whose condition holds or fails to evaluate, and returns how many there are. */
  pick(): number {
    this.count = 0;
    this.visit(this.root);
    const { picked, count } = this;
    if (count < 2) return count;
    picked.subarray(0, count).sort();
    let distinct = 1;
    for (let at = 1; at < count; at++) if (picked[at] !== picked[at - 1]) picked[distinct++] = picked[at];
    this.evaluator.work += WORK_PER_NODE * (8 + count);
    return distinct;
  }

  private visit(node: IndexNode): void {
    const { evaluator } = this;
    const branches = node.branches ?? this.split(node);
    evaluator.work += WORK_PER_NODE * (1 + branches.length);
    for (const { line, unsettled } of node.cases)
      if (unsettled === undefined || evaluator.value(unsettled) !== 0) this.picked[this.count++] = line;
    for (const { subject, low, children } of branches) {
      const child = children[evaluator.value(subject) - low];
      if (child !== undefined) this.visit(child);
    }
  }

  private split(node: IndexNode): IndexBranch[] {
    const { depth, cases } = node;
    const branches = new Map<ExpressionId, IndexBranch>();
    node.cases = [];
    for (const entry of cases) {
      if (entry.tests.length === depth) {
        node.cases.push(entry);
        continue;
      }
      const { subject, value } = entry.tests[depth];
      const branch = branches.get(subject) ?? { subject, low: offsetOf(this.expressions[subject]), children: [] };
      branches.set(subject, branch);
      (branch.children[value - branch.low] ??= { depth: depth + 1, cases: [], branches: undefined }).cases.push(entry);
    }
    this.evaluator.work += WORK_PER_TEST_INDEXED * cases.length;
    return (node.branches = [...branches.values()]);
  }
}

/** Gives an expression's lowest value, or 0 if subtracting that could round. */
function offsetOf({ low, high }: Expression): number {
  return high - low < 2 ** 31 ? low : 0;
}

/** Turns the conjuncts into tests, up to the first that might fail, since a later one must not hide that failure. */
function caseOf(expressions: readonly Expression[], condition: ExpressionId, line: number): Case {
  const tests: ValueTest[] = [];
  const pending = [condition];
  for (let seen = 0; pending.length > 0; seen++) {
    const id = pending.pop() as ExpressionId;
    const { operator, operands, fallible } = expressions[id];
    if (seen === MAX_CONJUNCTS.value || (fallible && operator !== 'and')) return { line, tests, unsettled: condition };
    if (operator !== 'and') tests.push(testOf(expressions, id));
    else for (let at = Math.min(operands.length - 1, MAX_CONJUNCTS.value); at >= 0; at--) pending.push(operands[at]);
  }
  return { line, tests, unsettled: undefined };
}

function testOf(expressions: readonly Expression[], conjunct: ExpressionId): ValueTest {
  const { operator, operands } = expressions[conjunct];
  if (operator === 'not') return { subject: operands[0], value: 0 };
  if (operator === 'equal') {
    const [left, right] = operands;
    if (expressions[right].operator === 'constant') return { subject: left, value: expressions[right].value };
    if (expressions[left].operator === 'constant') return { subject: right, value: expressions[left].value };
  }
  return { subject: conjunct, value: 1 };
}
