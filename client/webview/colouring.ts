// A subformula that colours the graph, and what it comes to in the states that have been asked about.
import type { FormulaPart, StateKey, StateValue } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';
import { type Scale, scaleOf } from './scale.js';

export class Colouring {
  /** A number has one, once any of its values is known. */
  scale?: Scale;
  private readonly known = new Map<StateKey, StateValue>();

  constructor(
    private readonly channel: Pick<Channel, 'ask'>,
    readonly part: FormulaPart,
  ) {}

  /** It is unknown until `load` has been given the state. */
  valueIn(key: StateKey): StateValue | undefined {
    return this.known.get(key);
  }

  async load(wanted: StateKey[]): Promise<StateValue[]> {
    const { channel, part, known } = this;
    const states = [...new Set(wanted)].filter((key) => !known.has(key));
    if (part.measure) this.scale ??= await scaleOf(channel, part);
    if (states.length > 0) {
      const values = await channel.ask(part.measure ? 'numbers' : 'truth', { formulas: [part.formula], states });
      states.forEach((key, at) => known.set(key, values[at][0]));
    }
    return wanted.map((key) => known.get(key) as StateValue);
  }
}
