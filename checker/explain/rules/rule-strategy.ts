// Plays rules as they are written, by the names of their moves, and shares no code with what learnt them.

import { compileObservation } from '../../compile/predicates.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Expression } from '../../model/expression.js';
import type { StateSpace } from '../../space/state-space.js';
import { type Strategy, memoryless } from '../../strategies/strategy.js';
import type { JointMove } from '../questions.js';
import { namedMoves } from '../states/moves.js';
import type { WrittenRule } from './writing.js';

/** By agent, its rules. */
export type RuleBook = ReadonlyMap<number, readonly WrittenRule[]>;

/** The agents of `bookAt` a stage each play the move of their first rule that applies. */
export function ruleStrategy(
  space: StateSpace,
  expressions: readonly Expression[],
  bookAt: (stage: number) => RuleBook | undefined,
): Strategy {
  const { system } = space;
  const players = new Map<readonly WrittenRule[], Player>();
  const playerFor = (agent: number, rules: readonly WrittenRule[]): Player => {
    if (!players.has(rules)) players.set(rules, playerOf(space, expressions, agent, rules));
    return players.get(rules) as Player;
  };
  return memoryless((state, { stage, coalition, against }) => {
    const book = bookAt(stage);
    if (!book) return undefined;
    const [seen, admissible] = [against ? namedMoves(system, coalition, against) : [], space.admissibleIn(state)];
    const moves = [...book].map(([agent, rules]) =>
      admissible[agent][0] === NO_MOVE ? NO_MOVE : playerFor(agent, rules)(state, seen),
    );
    return moves.every((move) => move !== undefined) ? { moves } : undefined;
  });
}

type Player = (state: number, seen: JointMove) => number | undefined;

function playerOf(
  space: StateSpace,
  expressions: readonly Expression[],
  agent: number,
  rules: readonly WrittenRule[],
): Player {
  const { layout, words } = space.states;
  const conditions = rules.map(({ condition }) => condition);
  const [evaluate, truths] = [compileObservation(expressions, conditions, layout), new Int32Array(2 * rules.length)];
  const moves = rules.map(({ move }) => space.system.agents[agent].moves.findIndex(({ name }) => name === move));
  return (state, seen) => {
    const isSeen = ({ agent, move }: JointMove[number]): boolean =>
      seen.some((played) => played.agent === agent && played.move === move);
    evaluate(words.data, state * layout.width, truths);
    return moves[rules.findIndex(({ against = [] }, at) => truths[2 * at] === 1 && against.every(isSeen))];
  };
}
