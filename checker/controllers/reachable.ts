// The inputs that play can reach, as a decision diagram. It is far smaller than a list of them.
import type { Budget } from '../base/budget.js';
import type { Branch } from './controller.js';
import { type Sensor, valueFor } from './sensors.js';

const END = 0;

export class ReachableInputs {
  readonly nodes: Branch[][] = [[]];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly sensors: readonly Sensor[],
    private readonly budget: Budget,
  ) {}

  /** The node for some readings, each of which has a number for each sensor. */
  add(readings: readonly (readonly number[])[]): number {
    const sorted = readings.toSorted((one, other) => {
      const at = firstDifference(one, other);
      return at < one.length ? one[at] - other[at] : 0;
    });
    // Each run holds the readings that agree on all earlier inputs. It goes by its first, and has a node for the rest.
    let runs = sorted.map((reading, at) => ({
      reading,
      agreement: at === 0 ? -1 : firstDifference(sorted[at - 1], reading),
      node: END,
    }));
    for (let input = this.sensors.length - 1; input >= 0; input--) {
      this.budget.tick(500 * runs.length);
      const groups: (typeof runs)[] = [];
      for (const run of runs) {
        if (run.agreement < input) groups.push([run]);
        else if (run.agreement === input) groups[groups.length - 1].push(run);
      }
      runs = groups.map((group) => ({ ...group[0], node: this.nodeFor(input, group) }));
    }
    return runs[0].node;
  }

  private nodeFor(input: number, runs: readonly { reading: readonly number[]; node: number }[]): number {
    const branches = new Map<number, Branch>();
    for (const { reading, node } of runs) {
      const branch = branches.get(node) ?? { values: [], next: node };
      branches.set(node, branch);
      branch.values.push(valueFor(this.sensors[input], reading[input]));
    }
    const node = [...branches.values()];
    const key = JSON.stringify(node);
    if (!this.numbers.has(key)) this.numbers.set(key, this.nodes.push(node) - 1);
    return this.numbers.get(key) as number;
  }
}

function firstDifference(one: readonly number[], other: readonly number[]): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at;
}
