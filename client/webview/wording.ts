import { counted } from '../../checker/base/wording.js';
import type { AgentMoves, MovePattern, Sample } from '../../server/explorer/protocol.js';

/** With more agents than this, nobody can tell whose move a place in a row is. */
const AGENTS_IN_A_ROW = 4;

export function fitInRow(agents: string[]): boolean {
  return agents.length <= AGENTS_IN_A_ROW;
}

/**
 * Words moves as in a row of the model, `(ask|wait, _)`, or else by name, without the agents whose moves make no
 * difference.
 */
export function patternText(admissible: AgentMoves, pattern: MovePattern): string {
  const byAgent = new Map(pattern.map(({ agent, moves }) => [agent, moves.join('|')]));
  if (admissible.length > AGENTS_IN_A_ROW)
    return [...byAgent].map(([agent, moves]) => `${agent}: ${moves}`).join(', ') || 'any moves';
  return `(${admissible.map(({ agent, moves }) => byAgent.get(agent) ?? (moves.length === 1 ? moves[0] : '_')).join(', ')})`;
}

/** The grand moves of a step, in at most so many lines. The last says if there are others. */
export function patternLines(
  admissible: AgentMoves | undefined,
  patterns: Sample<MovePattern> | undefined,
  most = Infinity,
): string[] {
  if (!admissible?.length || !patterns) return [];
  return rowLines(patterns, (pattern) => patternText(admissible, pattern), most);
}

export function rowLines<Row>(rows: Sample<Row>, lineOf: (row: Row) => string, most: number): string[] {
  const total = Number(rows.total);
  const lines = rows.items.slice(0, total > most ? most - 1 : most).map(lineOf);
  return lines.length < total ? [...lines, `or ${counted(total - lines.length, 'more row')}`] : lines;
}

export function abridged(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
