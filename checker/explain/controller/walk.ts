// Follows a strategy wherever play can go, also after its goal is met, and notes all that it does.
import type { Budget } from '../../base/budget.js';
import { error, Refusal } from '../../base/problem.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import { CoalitionStep } from '../../space/joint-moves.js';
import type { MemoryState } from '../../strategies/strategy.js';
import { type Blueprint, MAX_POSITIONS, tooManyPositions } from './blueprint.js';

/** What a strategy does with one memory. */
export interface Conduct {
  /** It is absent for the memory before the first state. */
  memory?: MemoryState;
  /** By state, a move for each member. */
  moves: Map<number, number[]>;
  /** By the state that comes next, the index of the next memory's conduct. */
  updates: Map<number, number>;
}

/** Gives a move that an agent had best play where the strategy leaves it free. */
export type Suggestion = (memory: MemoryState, member: number, state: number) => number | undefined;

/** Play starts with the first conduct. A strategy that has only one memory has only that one. */
export function walk(blueprint: Blueprint, suggest: Suggestion, budget: Budget): Conduct[] {
  const { space, coalition, strategy, starts } = blueprint;
  const conducts: Conduct[] = [{ moves: new Map(), updates: new Map() }];
  const [indexes, pending] = [new Map<MemoryState, number>(), [] as [Conduct, number][]];
  const reach = (from: Conduct, state: number): void => {
    if (from.updates.has(state)) return;
    const memory = from.memory === undefined ? strategy.first(state) : strategy.update(from.memory, state);
    if (!indexes.has(memory)) indexes.set(memory, conducts.push({ memory, moves: new Map(), updates: new Map() }) - 1);
    const index = indexes.get(memory) as number;
    from.updates.set(state, index);
    if (conducts[index].moves.has(state)) return;
    conducts[index].moves.set(state, []);
    if (pending.push([conducts[index], state]) > MAX_POSITIONS) throw tooManyPositions();
  };
  for (const state of starts) reach(conducts[0], state);
  for (const [conduct, state] of pending) {
    if (space.given.has(state)) {
      const message = `There is no controller, since play reaches ${space.nameOf(state)}, which is given by 'forces' and has no moves.`;
      throw new Refusal(error('unsupported', message));
    }
    const [memory, step] = [conduct.memory as MemoryState, new CoalitionStep(space, state, coalition)];
    const decision = strategy.move(memory, state, { stage: memory, coalition });
    const moves = step.coalition.admissible.map((admissible, member) => {
      const wanted = decision?.moves[member] ?? NO_MOVE;
      const move = wanted === NO_MOVE ? suggest(memory, member, state) : wanted;
      return move !== undefined && admissible.includes(move) ? move : fallback(blueprint, member, admissible);
    });
    conduct.moves.set(state, moves);
    budget.tick(2000 + 50 * step.others.count);
    if (!step.isStuck) for (const next of step.outcomes(step.coalition.numberOf(moves) as number)) reach(conduct, next);
  }
  return withoutIdleStart(conducts);
}

/** A strategy that has only one memory needs no other for before the first state. */
export function withoutIdleStart(conducts: Conduct[]): Conduct[] {
  if (conducts.length > 2) return conducts;
  const { memory, moves } = conducts[1];
  return [{ memory, moves, updates: new Map([...moves.keys()].map((state) => [state, 0])) }];
}

/** A move without a guard will do everywhere, so it makes for the fewest rules. */
function fallback({ space: { system }, coalition }: Blueprint, member: number, admissible: readonly number[]): number {
  const { moves } = system.agents[coalition[member]];
  const isUnguarded = (move: number): boolean => move !== NO_MOVE && !system.expressions[moves[move].guard].readsState;
  return admissible.find(isUnguarded) ?? admissible[0] ?? NO_MOVE;
}
