// The sentences about reasons that the command, the hovers and the explorer share.
import { type View, viewText } from './uniform-wording.js';
import { counted } from './wording.js';

/** These two types are as much of an explanation as the sentences need. */
type ShownGround = { agents: string[]; sees: View; fact: { text: string }; states: string };
type ShownReason = { formula: number; parts: ShownReason[]; settledBy?: ShownReason[] };

/** `a sees x = 1, and p holds in all 3 states that show this`. Names and formulas go through `quote`. */
export function groundParts<Quoted>(
  { agents, sees, fact, states }: ShownGround,
  quote: (text: string) => Quoted,
): (string | Quoted)[] {
  const truth = [quote(fact.text), ' holds in '];
  const isBlind = 'values' in sees && sees.values.length === 0;
  const all = states === '1' ? 'the only state' : `all ${counted(states, 'state')}`;
  if (agents.length === 0 || isBlind) return ['there is nothing to rule out: ', ...truth, all];
  const [who, isOne] = [quote(agents.join(', ')), agents.length === 1];
  const sight =
    'states' in sees
      ? [who, isOne ? ' rules out all but ' : ' together rule out all but ', quote(viewText(sees))]
      : [who, isOne ? ' sees ' : ' together see ', quote(viewText(sees))];
  if (states === '0') return [...sight, ', where no fair path starts'];
  if ('states' in sees) return [...sight, ', where ', quote(fact.text), ' holds'];
  return [...sight, ', and ', ...truth, all, states === '1' ? ' that shows this' : ' that show this'];
}

/** `x + 1 is 3, y is 5`. */
export function valuesText(
  { values = [] }: { values?: { text: string; value: string }[] },
  quote: (text: string) => string = String,
): string {
  return values.map(({ text, value }) => `${quote(text)} is ${quote(value)}`).join(', ');
}

export const SETTLED_TEXT = 'settled at once, whatever is played';

/** Gives the trace, unless it stays in the first state and only repeats what the reason says is settled there. */
export function tellingTrace<Trace extends { steps: unknown[]; finally?: ShownReason }>({
  trace,
  reason,
}: {
  trace?: Trace;
  reason: ShownReason;
}): Trace | undefined {
  const mentions = ({ formula, parts, settledBy = [] }: ShownReason): boolean =>
    formula === trace?.finally?.formula || [...parts, ...settledBy].some(mentions);
  const isRepeated = trace?.steps.length === 1 && [...reason.parts, ...(reason.settledBy ?? [])].some(mentions);
  return isRepeated ? undefined : trace;
}
