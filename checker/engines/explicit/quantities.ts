import { intervalText } from '../../base/numbers.js';
import type { CheckOptions, Verdict } from '../../base/options.js';
import { error } from '../../base/problem.js';
import type { Quantity } from '../../base/result.js';
import type { NodeId } from '../../logic/nodes.js';
import type { Property } from '../../model/formula.js';
import type { Solver } from '../common/solver.js';
import { listStates } from './verdicts.js';

/** Works out the answer to a `value`, whose number has the node `root`. */
export function quantityOf(
  solver: Solver,
  root: NodeId,
  { name, origin }: Property,
  options: CheckOptions,
): Pick<Verdict, 'result' | 'shortfall'> {
  const { closure, frame, budget } = solver.task;
  const { space } = frame;
  const node = closure.nodes[root];
  const measure = node.kind === 'measure' ? node.goal.measure : 'calculation';
  const [measurement, initial] = [solver.measurement(root), space.initial.view()];
  const worse = measure === 'least' || measure === 'expected' ? Math.max : Math.min;
  const worst = (bound: 'lower' | 'upper'): number =>
    initial.reduce((found, state) => worse(found, measurement.boundsIn(state)[bound]), -worse(-Infinity, Infinity));
  const listed = listStates(space, space.members, options.listValues ?? 0, options, budget);
  const result: Quantity = {
    kind: 'quantity',
    measure,
    lower: worst('lower'),
    upper: worst('upper'),
    initialCount: initial.length,
    ...(options.precision !== undefined && { precision: options.precision }),
    isClosed: initial.every((state) => measurement.isClosedIn(state)),
    valuesIn: listed.map(([state, number]) => ({ ...state, ...measurement.boundsIn(number) })),
  };
  if (result.isClosed) return { result };
  const message = `The bounds of ${name} could not be brought within the precision. It is ${intervalText(result)}.`;
  return { result, shortfall: error('limit', message, origin) };
}
