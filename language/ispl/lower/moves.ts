import type * as ast from '../generated/ast.js';
import { tableOf } from '../names.js';
import { ENVIRONMENT } from '../vocabulary.js';

/** The move of an agent that plays none of its actions. */
export const NO_ACTION = '(none)';

/**
 * The names of an agent's moves. Under an empty protocol, MCMAS lets the Environment play any pattern of the bits that
 * number its actions. A spare pattern is none of them, which shows only if a condition asks for its action.
 */
export function actionsOf(agent: ast.Agent, isWatched: boolean): string[] {
  const names = [...tableOf(agent.actions).keys()];
  const hasSparePattern = names.length === 1 || !Number.isInteger(Math.log2(names.length));
  const mayIdle = agent.name === ENVIRONMENT && agent.protocol.length === 0 && hasSparePattern && isWatched;
  return mayIdle || names.length === 0 ? [...names, NO_ACTION] : names;
}
