// The words for results, so that the command, the server and the client agree. It imports nothing: a browser runs it too.
import type { Origin } from './problem.js';

/** A decimal string is for a count that is too large for a number, where JSON has to carry it. */
export type ShownCount = number | bigint | string;

export function mark(holds: boolean): string {
  return holds ? '✓' : '✗';
}

export function verdictWord(holds: boolean): 'holds' | 'fails' {
  return holds ? 'holds' : 'fails';
}

/** `1,024`. `toLocaleString` would load locale data, which takes longer than checking a small model. */
export function grouped(count: ShownCount): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 state`, `2 states`. */
export function counted(count: ShownCount, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${String(count) === '1' ? singular : plural}`;
}

/** `2 of 4 states`. The first count is padded to `width`, for a column. */
export function shareOfStates(part: ShownCount, all: ShownCount, width = 0): string {
  return `${grouped(part).padStart(width)} of ${counted(all, 'state')}`;
}

/** `and 4 more`, or nothing if all are shown. */
export function remainder(shown: number, total: ShownCount): string {
  const rest = BigInt(total) - BigInt(shown);
  return rest > 0n ? `and ${grouped(rest)} more` : '';
}

/** `a, b, c and 4 more`. `total` counts items that are already left out too. */
export function abridge(items: readonly string[], most: number, total: ShownCount = items.length): string {
  const shown = items.slice(0, most);
  return `${shown.join(', ')} ${remainder(shown.length, total)}`.trimEnd();
}

export interface PlayedMove {
  agent: string;
  move: string;
  /** On a path, this is set if the agent does not act in the step. */
  idle?: { isMoveRead: boolean };
  /** On a path under `with`: the agent's strategy and, unless none decides, its rule, counted from 1. */
  follows?: { strategy: string; rule?: { number: number; text: string; origin: Origin } };
}

/** The brackets tell an idle agent from one that plays a move named `idle`. */
export function playedText({ move, idle, follows }: PlayedMove): string {
  const ruled = follows ? `${move} ${follows.rule ? `#${follows.rule.number}` : '(no rule)'}` : move;
  if (!idle) return ruled;
  return idle.isMoveRead ? `${ruled} (idle)` : '(idle)';
}

/** `a: up, b: down`. */
export function jointMoveText(moves: readonly PlayedMove[]): string {
  return moves.map((played) => `${played.agent}: ${playedText(played)}`).join(', ');
}

const OBLIGATIONS_LISTED = 4;

type Owed = Record<'owes' | 'standing' | 'awaits', string[]> & { isMissed: boolean };

/** `still owes: F p, X q`. */
export function memoryText(
  { owes, standing, awaits, isMissed }: Owed,
  quote: (formula: string) => string = String,
): string {
  if (isMissed) return 'has missed the goal';
  const list = (formulas: string[]): string => abridge(formulas.map(quote), OBLIGATIONS_LISTED);
  if (owes.length + awaits.length === 0) return standing.length > 0 ? 'owes nothing new' : 'owes nothing more';
  // An awaited formula is owed too, unless it is one of several ways to meet the goal.
  const isTurnNews = awaits.length > 0 && owes.length > 0 && `${owes}` !== `${awaits}`;
  return `still owes: ${list(owes.length > 0 ? owes : awaits)}${isTurnNews ? `; waits for: ${list(awaits)}` : ''}`;
}

/** Words the memory of each strategy entry for one state. Different memories that read alike get their numbers. */
export function memoryHeadings(entries: readonly { memory?: Owed & { id: number } }[]): (string | undefined)[] {
  const idsByText = new Map<string, Set<number>>();
  const texts = entries.map(({ memory }) => {
    if (!memory) return undefined;
    const text = memoryText(memory);
    idsByText.set(text, (idsByText.get(text) ?? new Set<number>()).add(memory.id));
    return text;
  });
  return texts.map((text, at) =>
    text && idsByText.get(text)?.size !== 1 ? `${text} (memory ${entries[at].memory?.id})` : text,
  );
}
