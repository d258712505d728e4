// What can happen in one step while a strategy is followed.
import { IntList } from '../base/collections/int-list.js';
import { setsOf } from '../frames/frame.js';
import type { Coalition } from '../model/system.js';
import { CoalitionStep } from '../space/joint-moves.js';
import type { StateSpace } from '../space/state-space.js';
import type { StepDemand } from './objective.js';
import type { Decision, Turn } from './strategy.js';

/** A move of the strategy, what it answers if it is a reply, and the states that it lets play go on to. */
export interface Exchange {
  against?: Turn['against'];
  move: Decision;
  targets: readonly number[];
}

export type MoveFlaw = 'no move' | 'inadmissible move';

/**
 * A coalition's strategy has one exchange, and one that replies has an exchange for each choice of the coalition. In a
 * dead end only the empty coalition has a choice, which leads nowhere and leaves no reply.
 */
export function exchangesIn(
  space: StateSpace,
  state: number,
  { coalition, isReply }: Pick<StepDemand, 'coalition' | 'isReply'>,
  moveAgainst: (against?: Turn['against']) => Decision | undefined,
): Exchange[] | MoveFlaw {
  if (space.given.has(state)) return bySets(forcedSets(space, state, coalition), isReply, moveAgainst);
  const step = new CoalitionStep(space, state, coalition);
  if (step.isStuck) {
    if (isReply === (coalition.length === 0)) return 'no move';
    return isReply ? [] : [{ move: { moves: [] }, targets: [] }];
  }
  if (!isReply) {
    const move = moveAgainst();
    const jointMove = move && step.coalition.numberOf(move.moves);
    if (!move || jointMove === undefined) return move ? 'inadmissible move' : 'no move';
    return [{ move, targets: step.outcomes(jointMove) }];
  }
  const exchanges: Exchange[] = [];
  for (let jointMove = 0; jointMove < step.coalition.count; jointMove++) {
    const against = step.coalition.movesOf(jointMove);
    const move = moveAgainst(against);
    if (!move) return 'no move';
    const reply = step.others.numberOf(move.moves);
    const outcomes = reply === undefined ? [] : step.outcomes(jointMove, reply);
    const targets = move.next ?? outcomes;
    // Whoever replies has to bring about a step.
    if (targets.length === 0 || !isSubset(targets, outcomes)) return 'inadmissible move';
    exchanges.push({ against, move, targets });
  }
  return exchanges;
}

/** The minimal sets that a coalition can force in a state given by `forces`, small ones first. */
export function forcedSets(space: StateSpace, state: number, coalition: Coalition): number[][] {
  const [family, successors] = [new IntList(), space.successors(state)];
  space.given.get(state)?.appendForcedSets(coalition, family);
  const sets = setsOf(family.view()).sort((a, b) => a.length - b.length);
  const minimal = sets.filter((set, at) => !sets.slice(0, at).some((earlier) => isSubset(earlier, set)));
  return minimal.map((slots) => slots.map((slot) => successors[slot]));
}

function bySets(
  sets: number[][],
  isReply: boolean,
  moveAgainst: (against?: Turn['against']) => Decision | undefined,
): Exchange[] | MoveFlaw {
  const exchanges: Exchange[] = [];
  for (const against of isReply ? sets : [undefined]) {
    const move = moveAgainst(against);
    if (!move?.next?.length) return 'no move';
    const targets = move.next;
    if (against ? !isSubset(targets, against) : !sets.some((set) => isSubset(set, targets))) return 'inadmissible move';
    exchanges.push({ against, move, targets });
  }
  return exchanges;
}

function isSubset(part: readonly number[], whole: readonly number[]): boolean {
  return part === whole || part.every((member) => whole.includes(member));
}

/** The first grand move of an exchange that can lead to one of its targets. There is none in a state given by `forces`. */
export function grandMoveOf(
  space: StateSpace,
  state: number,
  coalition: Coalition,
  { against, move }: Exchange,
  target: number,
): number[] | undefined {
  if (space.given.has(state)) return undefined;
  const step = new CoalitionStep(space, state, coalition);
  const jointMove = step.coalition.numberOf(against ?? move.moves) as number;
  const reply = against
    ? step.others.numberOf(move.moves)
    : step.replyLeadingTo(jointMove, (each) => each === target)?.reply;
  return step.grandMove(jointMove, reply as number);
}
