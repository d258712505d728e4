// Writes a set of grand moves in few rows, as a model's table of moves does.
import type { AgentMoves, MovePattern } from '../questions.js';

/** Disjoint patterns that match these grand moves and no others. They are given by number, in rising order. */
export function patternsOf(admissible: AgentMoves, grandMoves: number[]): MovePattern[] {
  if (grandMoves.length === 0) return [];
  if (admissible.length === 0) return [[]];
  const [{ agent, moves }, ...others] = admissible;
  const stride = others.reduce((count, other) => count * other.moves.length, 1);
  const replies = moves.map((): number[] => []);
  for (const grandMove of grandMoves) replies[Math.floor(grandMove / stride)].push(grandMove % stride);
  // Moves that go with the same replies share their rows.
  const alike = new Map<string, { moves: string[]; rest: number[] }>();
  replies.forEach((rest, at) => {
    const key = rest.join();
    const group = alike.get(key) ?? { moves: [], rest };
    alike.set(key, group);
    group.moves.push(moves[at]);
  });
  return [...alike.values()].flatMap((group) => {
    const own = group.moves.length === moves.length ? [] : [{ agent, moves: group.moves }];
    return patternsOf(others, group.rest).map((pattern) => [...own, ...pattern]);
  });
}
