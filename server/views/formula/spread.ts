// What a hover says of the numbers that a measure has in the states.
import { type BoundedNumber, intervalOf, numberText } from '../../../checker/base/numbers.js';
import { shareOfStates } from '../../../checker/base/wording.js';
import type { Answer } from '../../../checker/explain/questions.js';
import { areShort } from '../states.js';
import { code } from '../text.js';

export function describeSpread(subject: string, spread: Answer<'spread'>, listsStates: boolean): string {
  const { states, finite, infinite } = spread;
  if (!finite) return `${subject} is **infinity** in every state.`;
  const [first, second] = states.items;
  const start = second?.state.initial ? 'the first initial state' : 'the initial state';
  const [least, greatest] = [finite.least, finite.greatest].map(textOf);
  const range = least === greatest ? `is ${least}` : `ranges from ${least} to ${greatest}`;
  const extent =
    infinite === '0'
      ? `Over all states it ${range}.`
      : `It is infinity in ${shareOfStates(infinite, states.total)}, and elsewhere it ${range}.`;
  const sentences = `${subject} is **${textOf(first.number)}** in ${start}. ${extent}`;
  const others = states.items.slice(1);
  if (!listsStates || !areShort(others.map(({ state }) => state))) return sentences;
  return sentences + others.map(({ state, number }) => `\n- **${textOf(number)}** in ${code(state.name)}`).join('');
}

function textOf(number: BoundedNumber): string {
  return numberText(intervalOf(number));
}
