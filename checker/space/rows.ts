import type { Budget } from '../base/budget.js';
import { countGrandMoves, forEachGrandMove, type AdmissibleMoves } from '../model/admissible-moves.js';
import type { Row } from '../model/system.js';

export const UNMATCHED = -1;

/**
 * Keeps the first of each set of moves that no row tells apart. The others add no outcome and no power to any
 * coalition.
 */
export function representativeMoves(rows: readonly Row[], admissible: AdmissibleMoves): AdmissibleMoves {
  return alikeMoves(rows, admissible).map((sets) => sets.map(([first]) => first));
}

/** For each agent, the sets of its moves that no row tells apart. */
export function alikeMoves(rows: readonly Row[], admissible: AdmissibleMoves): number[][][] {
  return admissible.map((moves, agent) => {
    const rowsOf = new Map(moves.map((move) => [move, new Set<number>()]));
    rows.forEach(({ columns }, row) => {
      for (const mention of columns?.[agent] ?? []) for (const move of mention.moves) rowsOf.get(move)?.add(row);
    });
    const sets = new Map<string, number[]>();
    for (const [move, mentioning] of rowsOf) {
      const key = [...mentioning].join();
      if (!sets.get(key)?.push(move)) sets.set(key, [move]);
    }
    return [...sets.values()];
  });
}

/** The first row that matches each grand move, and which rows are first for any. */
export function matchRows(
  rows: readonly Row[],
  admissible: AdmissibleMoves,
  budget: Budget,
): { rowOf: Int32Array; isUsed: boolean[] } {
  const rowOf = new Int32Array(countGrandMoves(admissible)).fill(UNMATCHED);
  let stride = rowOf.length;
  /** For each agent and move, what the move adds to the number of a grand move. */
  const offsets = admissible.map((moves) => {
    stride /= moves.length;
    return new Map(moves.map((move, position) => [move, position * stride]));
  });

  const isUsed = rows.map(({ columns }, row) => {
    const matching = offsets.map((offsetOf, agent) => {
      const mentions = columns?.[agent] ?? [];
      if (mentions.length === 0) return [...offsetOf.values()];
      return mentions.flatMap(({ moves }) => moves.flatMap((move) => offsetOf.get(move) ?? []));
    });
    let used = false;
    forEachGrandMove(matching, (parts) => {
      budget.tick(parts.length + 1);
      let grandMove = 0;
      for (let agent = 0; agent < parts.length; agent++) grandMove += parts[agent];
      if (rowOf[grandMove] !== UNMATCHED) return;
      rowOf[grandMove] = row;
      used = true;
    });
    return used;
  });
  return { rowOf, isUsed };
}
