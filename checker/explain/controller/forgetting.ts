// Looks for a way to do without a strategy's memory, since only then can it be written as a `strategy`.
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Coalition } from '../../model/system.js';
import { type MemoryState, memoryless, type Strategy } from '../../strategies/strategy.js';
import type { Verification } from '../../strategies/verifier.js';

const MEMORIES_TRIED = 4;

type Table = Map<number, readonly number[]>;

export interface Forgetful {
  strategy: Strategy;
  /** The memory whose moves it keeps. There is none if the goal is met before any move. */
  memory?: MemoryState;
}

/**
 * Where memories disagree on a move, each of the first few gets its way in turn: what reaches a goal safely is often also
 * fit to stay safe. `plays` are those of the `strategy`, whose memory is the stage at which it moves.
 */
export function withoutMemory(
  strategy: Strategy,
  plays: Verification,
  coalition: Coalition,
  wins: (candidate: Strategy) => boolean,
): Forgetful | undefined {
  const [tables, merged] = [new Map<MemoryState, Table>(), new Map() as Table];
  let agrees = true;
  for (let at = 0; at < plays.followed; at++) {
    const { stage, state, memory } = plays.positionAt(at);
    if (stage !== memory) continue;
    const moves = strategy.move(memory, state, { stage, coalition })?.moves ?? [];
    tables.set(memory, (tables.get(memory) ?? (new Map() as Table)).set(state, moves));
    if (!merged.has(state)) merged.set(state, moves);
    agrees &&= `${merged.get(state)}` === `${moves}`;
  }
  const free = coalition.map(() => NO_MOVE);
  const keeping = (table?: Table): Strategy =>
    memoryless((state) => ({ moves: table?.get(state) ?? merged.get(state) ?? free }));
  if (agrees) return { strategy: keeping(), memory: [...tables.keys()].at(0) };
  const candidates = [...tables]
    .slice(0, MEMORIES_TRIED)
    .map(([memory, table]) => ({ strategy: keeping(table), memory }));
  return candidates.find((candidate) => wins(candidate.strategy));
}
