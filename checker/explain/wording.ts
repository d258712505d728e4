import type { JointMove, State, StrategyEntry } from './questions.js';

export function jointMoveText(moves: JointMove): string {
  return moves.map(({ agent, move }) => `${agent}: ${move}`).join(', ');
}

/** `play a: up`, `answer a: up with b: down`, `force {s, t}`. */
export function choiceText({ against, againstSet, moves = [], forces, next }: StrategyEntry): string {
  const setText = (states: State[]): string => `{${states.map(({ name }) => name).join(', ')}}`;
  if (forces) return `force ${setText(forces)}`;
  if (againstSet && next) return `answer ${setText(againstSet)} with ${next.name}`;
  return against?.length
    ? `answer ${jointMoveText(against)} with ${jointMoveText(moves)}`
    : `play ${jointMoveText(moves)}`;
}
