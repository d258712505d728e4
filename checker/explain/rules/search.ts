// Rules decide which states play reaches, and only those matter. So the search learns from a few situations, plays
// what it has learnt, adds the situations in which that goes wrong, and learns again.
import type { Budget } from '../../base/budget.js';
import type { NodeId } from '../../logic/nodes.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import { Effort, NoRules, tooLong } from './effort.js';
import { Learner } from './learner.js';
import { isPlayed, type NumberedJointMove, type DecisionPoint } from './decision-points.js';
import { type Clause, firstMove, type Row, testsFor } from './tests.js';

/** In one list: what is still worth showing, and what may yet be pruned to that. */
const MAX_RULES = 30;
const MAX_DRAFTED = 45;
const WORK_TO_FIND = 6e8;
const WORK_TO_SHORTEN = 1.5e8;
const ATTEMPTS_PER_RULE = 5;
/** After so many rounds the search also learns from where it was right, so that it stops trading one miss for another. */
const ROUNDS_ON_MISSES = 8;
const LEAST_MISSES = 8;
const JITTER = 0.4;

/** What rules are wanted for. */
interface Task {
  starts: readonly DecisionPoint[];
  vocabulary: Vocabulary;
  /** The terms that rules may mention. */
  usable: readonly number[];
  /** Nodes of one group share their lists, and have the same players. */
  groupOf(node: NodeId): number;
}

/** A position in the face of one joint move that the players see. */
interface Situation {
  position: DecisionPoint;
  row: Row;
  /** The answers that will do. */
  options: NumberedJointMove[];
}

/** Positions outlive a search, so each play marks them with a number of its own. */
let plays = 0;

/** By group, a list for each of its players in turn. */
export type Lists = Map<number, Clause[][]>;

export function searchRules(task: Task, budget: Budget): Lists {
  const search = new Search(task, new Effort(budget, WORK_TO_FIND, tooLong));
  let best = search.find();
  if (!best) throw tooLong();
  // Another attempt costs about as much as the first.
  const attemptsPerRule = search.effort.spent < WORK_TO_SHORTEN / 2 ? ATTEMPTS_PER_RULE : 0;
  search.effort = new Effort(budget, WORK_TO_SHORTEN, tooLong);
  try {
    search.prune(best);
    for (let attempt = 1; attempt <= attemptsPerRule * rulesToSpare(best); attempt++) {
      const other = search.find(jitterOf(attempt));
      if (other) search.prune(other);
      if (other && lengthOf(other) < lengthOf(best)) best = other;
    }
  } catch (thrown) {
    // What was found so far is right, if not as short as might be.
    if (!(thrown instanceof NoRules)) throw thrown;
  }
  if ([...best.values()].flat().some((clauses) => clauses.length > MAX_RULES)) throw tooLong();
  return best;
}

class Search {
  constructor(
    private readonly task: Task,
    public effort: Effort,
  ) {}

  find(jitter: () => number = () => 1): Lists | undefined {
    const examples: Situation[] = [];
    let lists: Lists | undefined = new Map();
    for (let round = 0; lists; round++) {
      const most = Math.max(LEAST_MISSES, examples.length / 2);
      const { misses, reached } = this.play(lists, most);
      if (misses.length === 0) return lists;
      examples.push(...misses);
      const stride = Math.ceil(reached.length / most);
      for (let at = round % stride; round >= ROUNDS_ON_MISSES && at < reached.length; at += stride) {
        const { seenMoves } = reached[at].available;
        examples.push(this.situation(reached[at], seenMoves[(at + round) % seenMoves.length]));
      }
      lists = this.learn(examples, lists, misses, jitter);
    }
    return undefined;
  }

  /** Drops each rule, and each test, without which play stays on course. The lists are right at every moment. */
  prune(lists: Lists): void {
    const tries = (group: number, member: number, clauses: Clause[]): boolean => {
      const shorter = (lists.get(group) as Clause[][]).with(member, clauses);
      const isRight = this.play(new Map(lists).set(group, shorter), 1).misses.length === 0;
      if (isRight) lists.set(group, shorter);
      return isRight;
    };
    for (let before = Infinity; lengthOf(lists) < before;) {
      before = lengthOf(lists);
      for (const [group, { length }] of lists) {
        for (let member = 0; member < length; member++) {
          const list = (): Clause[] => (lists.get(group) as Clause[][])[member];
          for (let at = list().length - 1; at >= 0; at--) {
            if (tries(group, member, list().toSpliced(at, 1))) continue;
            for (let test = list()[at].tests.length - 1; test >= 0; test--) {
              const { tests, move } = list()[at];
              tries(group, member, list().with(at, { tests: tests.toSpliced(test, 1), move }));
            }
          }
        }
      }
    }
  }

  /** Breadth first, up to so many misses. After a miss, play goes on with a move that would have done. */
  private play(lists: Lists, mostMisses: number): { misses: Situation[]; reached: DecisionPoint[] } {
    const { task, effort } = this;
    const [reached, misses, visit] = [[] as DecisionPoint[], [] as Situation[], ++plays];
    let work = 0;
    const meet = (position: DecisionPoint): void => {
      work += 100;
      if (position.visit !== visit) reached.push(position);
      position.visit = visit;
    };
    task.starts.forEach(meet);
    for (const position of reached) {
      const { players, seenMoves, answers } = position.available;
      const own = lists.get(task.groupOf(position.node)) ?? players.map(() => []);
      for (const seenMove of seenMoves) {
        const row = this.rowOf(position, seenMove);
        const played = own.map((clauses) => firstMove(clauses, row));
        let answer = answers.find((each) => isPlayed(each, played));
        if (!answer || !position.serves(seenMove, answer)) {
          const miss = this.situation(position, seenMove);
          if (misses.push(miss) >= mostMisses) return { misses, reached };
          [answer] = miss.options;
        }
        position.forEachNext(seenMove, answer, meet);
      }
      effort.tick(work + seenMoves.length * (100 + 100 * players.length + 10 * answers.length));
      work = 0;
    }
    return { misses, reached };
  }

  /** The position's own row, with the seen moves written in. */
  private rowOf({ row, available: { seen } }: DecisionPoint, { moves }: NumberedJointMove): Row {
    const firstMoveColumn = this.task.vocabulary.terms.length;
    for (let member = 0; member < seen.length; member++) row[firstMoveColumn + seen[member]] = moves[member];
    return row;
  }

  private situation(position: DecisionPoint, seenMove: NumberedJointMove): Situation {
    const { answers } = position.available;
    const options = answers.filter((answer) => position.serves(seenMove, answer));
    if (options.length === 0) throw new Error('The strategy has no move where it needs one');
    this.effort.tick(1000 + 200 * answers.length);
    return { position, row: [...this.rowOf(position, seenMove)], options };
  }

  /** Only the groups with a miss are learnt again. */
  private learn(examples: Situation[], old: Lists, misses: Situation[], jitter: () => number): Lists | undefined {
    const groupOf = ({ position }: Situation): number => this.task.groupOf(position.node);
    const lists = new Map(old);
    for (const group of new Set(misses.map(groupOf))) {
      const own = examples.filter((example) => groupOf(example) === group);
      const learnt = this.learnTogether(own, jitter);
      if (!learnt) return undefined;
      lists.set(group, learnt);
    }
    return lists;
  }

  /** Each player in turn is free within what those before have left. */
  private learnTogether(situations: Situation[], jitter: () => number): Clause[][] | undefined {
    const { task, effort } = this;
    const rows = situations.map(({ row }) => row);
    let left = situations.map(({ options }) => options);
    const lists: Clause[][] = [];
    for (const member of situations[0].position.available.players.keys()) {
      const examples = rows
        .map((row, at) => ({ row, moves: [...new Set(left[at].map(({ moves }) => moves[member]))] }))
        .filter(({ moves }) => moves[0] !== NO_MOVE);
      effort.tick(20_000 + rows.length * (500 + 30 * rows[0].length));
      const tests = testsFor(task.vocabulary, task.usable, rows);
      const clauses = new Learner(examples, tests, jitter, effort).learn(MAX_DRAFTED);
      if (!clauses) return undefined;
      left = left.map((options, at) => {
        const move = firstMove(clauses, rows[at]);
        return options.filter(({ moves }) => moves[member] === move || moves[member] === NO_MOVE);
      });
      lists.push(clauses);
    }
    return lists;
  }
}

/** A rule weighs as much as four tests. */
function lengthOf(lists: Lists): number {
  return [...lists.values()].flat(2).reduce((sum, { tests }) => sum + 4 + tests.length, 0);
}

function rulesToSpare(lists: Lists): number {
  return [...lists.values()].flat().reduce((sum, { length }) => sum + Math.max(0, length - 1), 0);
}

/** Seeded, by a linear congruence. */
function jitterOf(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = Math.imul(state, 1664525) + 1013904223;
    return 1 - (JITTER * (state >>> 8)) / 2 ** 24;
  };
}
