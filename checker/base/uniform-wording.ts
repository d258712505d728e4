// The sentences about uniform strategies that the command, the hovers and the explorer share.
import { abridge, counted } from './wording.js';

/** The values that an agent observes or, among named states, those that it cannot rule out. */
export type View = { values: [name: string, value: string][] } | { states: string[] };

/** As much of a `UniformAccount` as its gist needs. */
type ShownAccount = { coalition: string[]; state: { key: string } } & (
  | { kind: 'perfect-information'; lostIn: { key: string } }
  | ({ starts: { total: string } } & ({ kind: 'plan' } | { kind: 'memory' } | { kind: 'views'; clashes: unknown[] }))
);

const STATES_LISTED = 8;

/** `card = queen, phase = raised`, or `{q0, q2}`. */
export function viewText(view: View): string {
  if ('states' in view) return `{${abridge(view.states, STATES_LISTED)}}`;
  return view.values.map(([name, value]) => `${name} = ${value}`).join(', ') || '(nothing)';
}

/** What the account comes to, as a sentence without its last stop. */
export function gistOf(account: ShownAccount): string {
  const who = `{${account.coalition.join(', ')}}`;
  if (account.kind === 'perfect-information') {
    const where = account.lostIn.key === account.state.key ? 'this state' : 'a state that a member cannot rule out';
    return `Even seeing everything, ${who} loses from ${where}`;
  }
  const { total } = account.starts;
  const from = total === '1' ? 'from this state' : `from this state and ${counted(BigInt(total) - 1n, 'other')}`;
  if (account.kind === 'plan') return `${who} wins ${from} by this plan`;
  if (account.kind === 'memory')
    return `Even seeing everything, ${who} needs memory to win ${from}, and a uniform strategy has none`;
  const needs = account.clashes.length === 1 ? 'these states' : 'one of these sets of states';
  return `To win ${from}, ${who} needs different moves within ${needs}, which look alike`;
}
