import type { Closure } from '../../logic/closure.js';
import { isFixpoint } from '../../logic/nodes.js';
import type { StateSpace } from '../../space/state-space.js';
import type { EngineName } from '../../base/options.js';
import { threshold } from '../../base/thresholds.js';

export interface EngineChoice {
  engine: EngineName;
  reason: string;
}

/** Converting an outcome table to effectivity costs about as much as this many looks at each of its grand moves. */
const LOOKS_TO_REPAY_CONVERSION = threshold('converted', { usual: 16, forced: 0 });
/** Each further alternation can double the rounds of a local engine. */
const MAX_PRIORITY_FOR_LOCAL = threshold('deepAlternation', { usual: 12, forced: 0 });

/**
 * Picks the engine with which `auto` works on enumerated states. The local engines usually beat the game engines.
 * Conversion to effectivity is done once for each coalition and *shape*, which is an outcome table that states share.
 * It then spares work in every state of that shape, for every modality of that coalition.
 */
export function chooseEngine(space: StateSpace, closure: Closure): EngineChoice {
  const { nodes } = closure;
  if (space.isComplete && nodes.some((node) => isFixpoint(node) && node.priority > MAX_PRIORITY_FOR_LOCAL.value))
    return { engine: 'ef-game', reason: 'the fixpoints alternate deeply' };
  if (space.given.size > 0) return { engine: 'ef-local', reason: 'the model gives its effectivity directly' };
  if (!space.isComplete) return { engine: 'ef-local', reason: 'it converts only the states that it explores' };

  const { shapes } = space;
  let [grandMoves, toConvert] = [0, 0];
  const states = space.allStates();
  for (let index = 0; index < states.length; index++)
    grandMoves += shapes.grandMoveCount(space.shapeOf.data[states[index]]);
  for (let shape = 0; shape < shapes.size; shape++) toConvert += shapes.grandMoveCount(shape);
  const coalitions = closure.modalities().map(({ coalition }) => coalition.join());
  const modalitiesPerCoalition = coalitions.length / Math.max(1, new Set(coalitions).size);
  const measured = `converting takes ${toConvert} of the ${grandMoves} grand moves, as states share outcome tables`;
  return grandMoves * modalitiesPerCoalition >= toConvert * LOOKS_TO_REPAY_CONVERSION.value
    ? { engine: 'ef-local', reason: measured }
    : { engine: 'cgf-local', reason: `the properties would not repay converting ${toConvert} grand moves` };
}
