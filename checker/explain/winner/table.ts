import { CoalitionStep } from '../../space/joint-moves.js';
import { forcedSets } from '../../strategies/exchanges.js';
import { type Decision, memoryless, type Strategy } from '../../strategies/strategy.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** The strategy that the solver has found: in each position, the first move that keeps the winner on course. */
export function tableStrategy(solved: SolvedProperty): Strategy {
  return memoryless((state, { stage, coalition, against }) => {
    const space = solved.spaceAt(stage);
    const [allows, [operand]] = [solved.winningSteps(stage, state), solved.closure.nodes[stage].operands];
    const isGood = (target: number): boolean => allows(operand, target);
    if (space.given.has(state)) {
      const next =
        against?.filter(isGood).slice(0, 1) ?? forcedSets(space, state, coalition).find((set) => set.every(isGood));
      return next && { moves: [], next };
    }
    const step = new CoalitionStep(space, state, coalition);
    if (against) return replyTowards(step, against, isGood);
    for (let jointMove = 0; jointMove < step.coalition.count; jointMove++) {
      const spoiler = step.replyLeadingTo(jointMove, (target) => !isGood(target));
      if (!spoiler) return { moves: step.coalition.movesOf(jointMove) };
      solved.explored.budget.tick(100 + 30 * spoiler.reply);
    }
    return undefined;
  });
}

/** The first reply that can lead to a wanted state. Whoever replies also picks among the outcomes. */
export function replyTowards(
  step: CoalitionStep,
  against: readonly number[],
  isWanted: (state: number) => boolean,
): Decision | undefined {
  const found = step.replyLeadingTo(step.coalition.numberOf(against) as number, isWanted);
  return found && { moves: step.others.movesOf(found.reply), next: [found.state] };
}
