// Play against the strategy behind a number. Chance, and a strategy that mixes, draw their moves at random.
import { percentText } from '../../../checker/base/numbers.js';
import { counted } from '../../../checker/base/wording.js';
import type { Attainment, DicePlay, JointMove } from '../../../server/explorer/protocol.js';
import type { PropertyExploration } from '../exploration.js';
import type { Game } from './games.js';
import { boundedText } from '../number-wording.js';

/** One game has one seed, so undoing a move does not roll again. */
export function diceGame(
  { channel, member }: PropertyExploration,
  attainment: Attainment,
  seed = Math.floor(Math.random() * 2 ** 31),
): Game {
  return {
    introduction: introductionTo(attainment),
    async positionAfter(choices) {
      const { property } = member;
      const play = await channel.ask('dicePlay', { property, seed, choices: choices as JointMove[] });
      const { steps, admissible, isMet } = play;
      const { state, memory } = steps[steps.length - 1];
      const costs = attainment.measure === 'probability' ? undefined : steps.flatMap(({ cost }) => cost ?? []);
      const news = [
        ...lastMoves(play, attainment).map((text) => ({ by: 'strategy' as const, text })),
        ...standing(play, costs).map((text) => ({ by: 'rules' as const, text })),
      ];
      const position = { state, steps, memory, costs, news };
      if (!admissible) return { ...position, deadEnd: `Play is over: the goal is ${isMet ? 'met' : 'missed'}.` };
      const hasChoice = admissible.some(({ moves }) => moves.length > 1);
      return {
        ...position,
        turn: { prompt: hasChoice ? 'Choose your moves.' : 'You have nothing to choose.', admissible },
      };
    },
  };
}

function introductionTo({ agents, isForGoal, measure }: Attainment): string {
  const sides = `The strategy moves ${agents.join(', ')}, ${isForGoal ? 'for' : 'against'} the goal. You move any other agent.`;
  const dice = measure !== 'least' && 'What is left to chance is drawn at random, and Restart rolls anew.';
  return [agents.length > 0 && sides, dice].filter(Boolean).join(' ');
}

/** Tells what the strategy and chance did in the last step. */
function lastMoves({ steps }: DicePlay, { agents }: Attainment): string[] {
  const { grandMove = [], drawn = {} } = steps.at(-2) ?? {};
  return grandMove.flatMap(({ agent, move, idle }) => {
    if (Object.hasOwn(drawn, agent)) return `${agent} drew ${move}, at odds of ${percentText(drawn[agent])}.`;
    return agents.includes(agent) && !idle ? `${agent} played ${move}.` : [];
  });
}

function standing({ steps, admissible }: DicePlay, costs: number[] | undefined): string[] {
  const { number, stepsLeft } = steps[steps.length - 1];
  const sentences = [
    costs && costs.length > 0 && `Spent so far: ${costs.reduce((sum, cost) => sum + cost)}.`,
    admissible && number && `${costs ? 'The cost' : 'The probability'} from here is ${boundedText(number)}.`,
    admissible && stepsLeft !== undefined && `${counted(stepsLeft, 'step')} left.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}
