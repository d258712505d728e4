// A *lane* is a list of one module's commands of which at most one is enabled in any state. One move serves a whole
// lane. Otherwise an action that n modules share, with k commands each, would need k^n moves.
import { type Bounds, hull } from '../../../checker/model/bounds.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import { tickLoading } from '../../common/watch.js';
import type { Command } from './commands.js';
import type { Graph } from './graph.js';

export interface Lane {
  commands: Command[];
  isEnabled: ExpressionId;
  /** The number of the enabled command, if there is one. */
  number: ExpressionId;
}

/** Bounds on some expressions, which follow from a condition's having some value. */
type Box = ReadonlyMap<ExpressionId, Bounds>;

export function laneOf(graph: Graph, commands: Command[]): Lane {
  const cases = commands.map(({ guard, number }): [ExpressionId, ExpressionId] => [guard, graph.constant(number)]);
  const isEnabled = graph.or(commands.map(({ guard }) => guard));
  return { commands, isEnabled, number: graph.firstOf(cases.slice(0, -1), cases.at(-1)![1]) };
}

export class LaneFinder {
  private readonly boxes = [new Map<ExpressionId, Box>(), new Map<ExpressionId, Box>()];

  constructor(private readonly graph: Graph) {}

  /** Puts each command into the first lane whose guards plainly contradict its own. */
  split(commands: readonly Command[]): Lane[] {
    const lanes: Command[][] = [];
    for (const command of commands) {
      const lane = lanes.find((others) => others.every(({ guard }) => this.excludes(command.guard, guard)));
      if (lane) lane.push(command);
      else lanes.push([command]);
    }
    return lanes.map((lane) => laneOf(this.graph, lane));
  }

  private excludes(one: ExpressionId, other: ExpressionId): boolean {
    tickLoading();
    if ([one, other].includes(this.graph.constant(false))) return true;
    const box = this.boxOf(other, 1);
    for (const [id, { low, high }] of this.boxOf(one, 1)) {
      const bounds = box.get(id);
      if (bounds && (bounds.high < low || high < bounds.low)) return true;
    }
    return false;
  }

  private boxOf(condition: ExpressionId, value: number): Box {
    const known = this.boxes[value];
    if (!known.has(condition))
      known.set(
        condition,
        intersection([new Map([[condition, { low: value, high: value }]]), this.within(condition, value)]),
      );
    return known.get(condition)!;
  }

  private within(condition: ExpressionId, value: number): Box {
    const { expressions } = this.graph;
    const { operator, operands } = expressions[condition];
    if (operator === 'not') return this.boxOf(operands[0], 1 - value);
    if (operator === 'holds' && value === 1) return this.boxOf(operands[0], 1);
    if (operator === 'and' || operator === 'or') {
      const parts = operands.map((operand) => this.boxOf(operand, value));
      return (operator === 'and') === (value === 1) ? intersection(parts) : union(parts);
    }
    const [left, right] = operands;
    const box = new Map<ExpressionId, Bounds>();
    if (operator === 'equal' && value === 1) box.set(left, expressions[right]).set(right, expressions[left]);
    if (operator === 'less') {
      const [lesser, greater] = value === 1 ? [left, right] : [right, left];
      box.set(lesser, { low: -Infinity, high: expressions[greater].high - value });
      box.set(greater, { low: expressions[lesser].low + value, high: Infinity });
    }
    return new Map([...box].filter(([id]) => expressions[id].readsState));
  }
}

function intersection(boxes: readonly Box[]): Box {
  const result = new Map<ExpressionId, Bounds>();
  for (const [id, { low, high }] of boxes.flatMap((box) => [...box])) {
    const known = result.get(id) ?? { low, high };
    result.set(id, { low: Math.max(low, known.low), high: Math.min(high, known.high) });
  }
  return result;
}

function union(boxes: readonly Box[]): Box {
  const shared = [...boxes[0].keys()].filter((id) => boxes.every((box) => box.has(id)));
  return new Map(shared.map((id) => [id, hull(boxes.map((box) => box.get(id)!))]));
}
