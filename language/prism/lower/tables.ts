// Works out a function of some amounts in advance, for every way in which they can come about.
import Fraction from 'fraction.js';
import type { Amount } from '../../../checker/model/amount.js';
import { evaluateAmount, expressionsIn } from '../../../checker/model/evaluate-amount.js';
import { type Evaluation, evaluateEach } from '../../../checker/model/evaluate.js';
import { cone, type ExpressionId, type Fault } from '../../../checker/model/expression.js';
import { tickLoading } from '../../common/watch.js';
import type { Graph } from './graph.js';

export const MOST_ROWS = 20_000;

export interface Table {
  /** This says which of the entries applies. */
  index: ExpressionId;
  entries: (Fraction | Fault)[];
}

/** Gives nothing if the table would be too long. */
export function tabulate(
  graph: Graph,
  amounts: readonly Amount[],
  calculate: (values: Fraction[]) => Fraction | Fault,
): Table | undefined {
  const { expressions } = graph;
  const sizeOf = (id: ExpressionId): number => expressions[id].high - expressions[id].low + 1;
  const rowsFor = (inputs: ExpressionId[]): number => inputs.reduce((rows, id) => rows * sizeOf(id), 1);
  // The inputs are the outermost integers that cannot fail, or else the variables, of which there may be fewer.
  const roots = amounts.flatMap(expressionsIn);
  const [{ inputs, derived }] = [
    (id: ExpressionId): boolean => !expressions[id].fallible,
    (id: ExpressionId): boolean => ['variable', 'move'].includes(expressions[id].operator),
  ]
    .map((isInput) => {
      const parts = cone(expressions, roots, isInput);
      return { inputs: parts.filter(isInput), derived: parts.filter((id) => !isInput(id)) };
    })
    .sort((one, other) => rowsFor(one.inputs) - rowsFor(other.inputs));
  if (rowsFor(inputs) > MOST_ROWS) return undefined;

  const outcomes: Evaluation[] = [];
  const entries = Array.from({ length: rowsFor(inputs) }, (_, row) => {
    tickLoading();
    for (const id of inputs) {
      outcomes[id] = expressions[id].low + (row % sizeOf(id));
      row = Math.floor(row / sizeOf(id));
    }
    evaluateEach(expressions, derived, { valuation: [], grandMove: [] }, outcomes);
    const values = amounts.map((amount) => evaluateAmount(amount, (id) => outcomes[id]));
    return values.find((value) => !(value instanceof Fraction)) ?? calculate(values as Fraction[]);
  });
  const index = inputs.reduceRight((higher, id) => {
    const scaled = graph.arithmetic('multiply', higher, graph.constant(sizeOf(id)), 0);
    return graph.total([scaled, graph.total([id, graph.constant(-expressions[id].low)])]);
  }, graph.constant(0));
  return { index, entries };
}
