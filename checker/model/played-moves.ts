// A grand move as it is shown on a path, where not every agent need act.
import { playedText, type PlayedMove } from '../base/wording.js';
import { evaluate } from './evaluate.js';
import { moveName } from './names.js';
import type { System } from './system.js';

export function playedMoves(system: System, valuation: readonly number[], moves: readonly number[]): PlayedMove[] {
  return system.agents.map(({ name, turns }, agent) => {
    const played = { agent: name, move: moveName(system, agent, moves[agent]) };
    const isIdle = turns && evaluate(system.expressions, turns.acts, valuation, moves) === 0;
    return isIdle ? { ...played, idle: { isMoveRead: turns.isMoveRead } } : played;
  });
}

/** Words a grand move as a row of a table does: `(run(1), paint, (idle))`. */
export function playedRow(system: System, valuation: readonly number[], moves: readonly number[]): string {
  return `(${playedMoves(system, valuation, moves).map(playedText).join(', ')})`;
}
