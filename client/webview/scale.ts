// How deeply a number shades its state. The greater it is, the deeper the shade.
import { type BoundedNumber, intervalOf } from '../../checker/base/numbers.js';
import type { FormulaPart } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';

/** The scale starts at 0, unless a number is negative. Infinity is off the scale, and has a look of its own. */
export interface Scale {
  bottom: BoundedNumber;
  top: BoundedNumber;
  hasInfinity: boolean;
}

/** The scale is that of the whole model, so a state keeps its shade as others join the graph. */
export async function scaleOf(channel: Pick<Channel, 'ask'>, { formula, measure }: FormulaPart): Promise<Scale> {
  if (measure === 'probability') return { bottom: exactly(0), top: exactly(1), hasInfinity: false };
  const { finite, infinite } = await channel.ask('spread', { formula, limit: 0 });
  const { least = exactly(0), greatest = least } = finite ?? {};
  return { bottom: intervalOf(least).lower < 0 ? least : exactly(0), top: greatest, hasInfinity: infinite !== '0' };
}

/** Gives a depth from 0 to 1, or nothing for infinity. */
export function depthOf(number: BoundedNumber, scale: Scale): number | undefined {
  const [lower, bottom, top] = [number, scale.bottom, scale.top].map((each) => intervalOf(each).lower);
  if (lower === Infinity) return undefined;
  return top > bottom ? Math.min(1, (lower - bottom) / (top - bottom)) : 0;
}

function exactly(value: number): BoundedNumber {
  return { value, lower: value, upper: value };
}
