// A grand move as it is shown on a path, where not every agent need act.
import { playedText, type PlayedMove } from '../base/wording.js';
import { evaluate } from './evaluate.js';
import { expressionsIn } from './evaluate-amount.js';
import { cone } from './expression.js';
import type { Cost } from './formula.js';
import { moveName } from './names.js';
import type { System } from './system.js';

/** A move that one of the `costs` reads matters even where its agent does not act. */
export function playedMoves(
  system: System,
  valuation: readonly number[],
  moves: readonly number[],
  costs: readonly Cost[] = [],
): PlayedMove[] {
  return system.agents.map(({ name, turns }, agent) => {
    const played = { agent: name, move: moveName(system, agent, moves[agent]) };
    const isIdle = turns && evaluate(system.expressions, turns.acts, valuation, moves) === 0;
    if (!isIdle) return played;
    return { ...played, idle: { isMoveRead: turns.isMoveRead || costs.some((cost) => readsMoveOf(cost, agent)) } };
  });
}

function readsMoveOf({ expressions, amount }: Cost, agent: number): boolean {
  return cone(expressions, expressionsIn(amount)).some(
    (id) => expressions[id].operator === 'move' && expressions[id].value === agent,
  );
}

/** Words a grand move as a row of a table does: `(run(1), paint, (idle))`. */
export function playedRow(
  system: System,
  valuation: readonly number[],
  moves: readonly number[],
  costs?: readonly Cost[],
): string {
  return `(${playedMoves(system, valuation, moves, costs).map(playedText).join(', ')})`;
}
