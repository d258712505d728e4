import type { Count, JointMove, Sample } from '../../server/explorer/protocol.js';

export function mark(holds: boolean): string {
  return holds ? '✓' : '✗';
}

export function verdictWord(holds: boolean): 'holds' | 'fails' {
  return holds ? 'holds' : 'fails';
}

export function counted(count: Count | number, noun: string): string {
  return `${count} ${noun}${BigInt(count) === 1n ? '' : 's'}`;
}

/** Empty if the sample leaves nothing out. */
export function remainder({ items, total }: Sample<unknown>): string {
  const rest = BigInt(total) - BigInt(items.length);
  return rest > 0n ? `and ${rest} more` : '';
}

/** As in a row of the model, with `_` for an agent that is free: `(ask, _)`. */
export function asRow(agents: string[], moves: JointMove): string {
  const byAgent = new Map(moves.map(({ agent, move }) => [agent, move]));
  return `(${agents.map((agent) => byAgent.get(agent) ?? '_').join(', ')})`;
}

export function withAgents(moves: JointMove): string {
  return moves.map(({ agent, move }) => `${agent}: ${move}`).join(', ');
}

export function abridged(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
