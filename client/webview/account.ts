// What explains a property: the summary of a verdict, or how a number is attained.
import type { Attainment, PropertyMember, Summary } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';

const CHOICES_LISTED = 200;

export type Account =
  | ({ kind: 'summary' } & Summary)
  | ({ kind: 'attainment' } & Attainment)
  /** A number that is calculated from others has no strategy of its own. */
  | ({ kind: 'calculation' } & Pick<Summary, 'state' | 'variables'>);

export async function accountOf(channel: Channel, { property, account: kind }: PropertyMember): Promise<Account> {
  switch (kind) {
    case 'summary':
      return { kind, ...(await channel.ask('summary', { property })) };
    case 'attainment':
      return { kind, ...(await channel.ask('attainment', { property, limit: CHOICES_LISTED })) };
    case 'calculation': {
      const { initial, variables } = await channel.ask('overview', { limit: 1 });
      return { kind, state: initial.items[0], variables };
    }
  }
}
