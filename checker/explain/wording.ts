import { counted, jointMoveText, memoryText } from '../base/wording.js';
import type { Indistinguishable, MixedChoice, State, StrategyEntry } from './questions.js';

/** `a cannot rule out`, to go before the state. */
export function cannotRuleOutText({ agents }: Indistinguishable): string {
  if (agents.length === 0) return 'nothing rules out';
  return `${agents.join(', ')}${agents.length > 1 ? ' together' : ''} cannot rule out`;
}

/** `play a: up`, `answer a: up with b: down`, `force {s, t}`. */
export function choiceText(
  { against, againstSet, moves = [], forces, next, indistinguishable }: StrategyEntry,
  nameOf: (state: State) => string = ({ name }) => name,
): string {
  const setText = (states: State[]): string => `{${states.map(nameOf).join(', ')}}`;
  if (indistinguishable?.agents.length === 0) return `point to the state ${nameOf(indistinguishable.state)}`;
  if (indistinguishable) return `show that ${cannotRuleOutText(indistinguishable)} ${nameOf(indistinguishable.state)}`;
  if (forces) return `force ${setText(forces)}`;
  if (againstSet && next) return `answer ${setText(againstSet)} with ${nameOf(next)}`;
  const [answer, outcome] = [jointMoveText(moves), next && `the next state ${nameOf(next)}`];
  if (against?.length)
    return `answer ${jointMoveText(against)} with ${[answer, outcome].filter(Boolean).join(' and ')}`;
  return [answer && `play ${answer}`, outcome && `pick ${outcome}`].filter(Boolean).join(' and ');
}

/** What a choice depends on, besides the state. */
export function circumstancesOf({ memory, stepsLeft }: Pick<MixedChoice, 'memory' | 'stepsLeft'>): string[] {
  return [
    ...(memory ? [`the path ${memoryText(memory)}`] : []),
    ...(stepsLeft === undefined ? [] : [`${counted(stepsLeft, 'step')} left`]),
  ];
}
