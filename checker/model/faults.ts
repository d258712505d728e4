// Compiled code and diagrams only find that a state is faulty. This says what is wrong, in the user's terms.
import { error, type Origin, type ProblemCode, Refusal } from '../base/problem.js';
import { evaluate, isFault, type Evaluation } from './evaluate.js';
import type { Expression, ExpressionId, Fault } from './expression.js';
import type { System, UpdateDynamics, Write } from './system.js';
import { stateName, valueName } from './names.js';
import { playedRow } from './played-moves.js';

/** A problem, short of the state in which it arises. */
export interface StateProblem {
  code: ProblemCode;
  /** A sentence without its full stop. */
  what: string;
  origin: Origin;
}

function outOfRange({ message, origin }: Fault): StateProblem {
  return { code: 'out-of-range', what: message, origin };
}

/** Says why a condition fails to evaluate, which it must. */
export function faultOfCondition(
  expressions: readonly Expression[],
  condition: ExpressionId,
  valuation: readonly number[],
): StateProblem {
  return outOfRange(evaluate(expressions, condition, valuation) as Fault);
}

export function faultAtStart(system: System, { initial }: UpdateDynamics, valuation: readonly number[]): Refusal {
  const { code, what, origin } = faultOfCondition(system.expressions, initial, valuation);
  return new Refusal(error(code, `${what} when ${stateName(system, valuation)}.`, origin));
}

export function noInitialState({ initialOrigin }: UpdateDynamics): Refusal {
  const message = 'There is no initial state: no values of the variables meet all the initial conditions.';
  return new Refusal(error('no-initial-state', message, initialOrigin));
}

export function faultOfGuards({ agents, expressions }: System, valuation: readonly number[]): StateProblem | undefined {
  const guards = new Set(agents.flatMap((agent) => agent.moves.map((move) => move.guard)));
  const outcomes = [...guards]
    .filter((id) => expressions[id].fallible)
    .map((id) => evaluate(expressions, id, valuation));
  const fault = outcomes.find(isFault);
  return fault && outOfRange(fault);
}

export function stuckAgent({ agents }: System, agent: number): StateProblem {
  const { name, moves, origin } = agents[agent];
  const isWeighted = moves.some(({ weight }) => weight);
  const what = isWeighted
    ? `'${name}' has no move whose guard holds and whose weight is above 0`
    : `'${name}' has no admissible move`;
  return { code: 'no-admissible-move', what, origin };
}

/** Says why a grand move fails. Some write or update must fail on it, or the guard or a value of some option. */
export function faultOfGrandMove(
  system: System,
  { updates, writes = [], choices = [] }: Pick<UpdateDynamics, 'updates' | 'writes' | 'choices'>,
  valuation: readonly number[],
  moves: number[],
): StateProblem {
  const outcomeOf = (id: ExpressionId): Evaluation => evaluate(system.expressions, id, valuation, moves);
  const onGrandMove = (finding: StateProblem): StateProblem => ({
    ...finding,
    what: `${finding.what},${moves.length > 0 ? ` on the grand move ${playedRow(system, valuation, moves)}` : ''}`,
  });
  const inWrites = faultOfWrites(system, writes, outcomeOf);
  if (inWrites) return onGrandMove(inWrites);
  const inUpdates = updates.flatMap(
    ({ variable, value, origin }) => faultOfValue(system, variable, outcomeOf(value), origin) ?? [],
  );
  const inOptions = choices
    .flatMap(({ options }) => options)
    .flatMap(({ guard, updates }) => {
      const enabled = outcomeOf(guard);
      return enabled === 1 ? updates.map(({ value }) => outcomeOf(value)) : [enabled];
    })
    .filter(isFault);
  return onGrandMove(outOfRange([...inUpdates, ...inOptions][0]));
}

function faultOfValue({ variables }: System, variable: number, value: Evaluation, origin: Origin): Fault | undefined {
  if (isFault(value)) return value;
  const { name, low, high } = variables[variable];
  const message = `'${name}' would become ${value}, outside its range ${low}..${high}`;
  return value < low || value > high ? { message, origin } : undefined;
}

function faultOfWrites(
  system: System,
  writes: readonly Write[],
  outcomeOf: (id: ExpressionId) => Evaluation,
): StateProblem | undefined {
  const written = new Map<number, { value: number; description: string }>();
  for (const write of writes) {
    const happens = outcomeOf(write.when);
    if (happens === 0) continue;
    const target = isFault(happens) ? happens : outcomeOf(write.target);
    if (isFault(target)) return outOfRange(target);
    const outcome = outcomeOf(write.value);
    const fault = faultOfValue(system, target, outcome, write.origin);
    if (fault) return outOfRange(fault);

    const [variable, value] = [system.variables[target], outcome as number];
    const description = `${valueName(variable, value)} from '${system.agents[write.agent].name}' (\`${write.text}\`)`;
    const earlier = written.get(target);
    if (!earlier) written.set(target, { value, description });
    else if (earlier.value !== value) {
      const what = `Two effects give '${variable.name}' different values, ${earlier.description} and ${description}`;
      return { code: 'write-conflict', what, origin: write.origin };
    }
  }
  return undefined;
}
