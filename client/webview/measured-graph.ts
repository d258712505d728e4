// What the graph knows of a property that is about one number: the odds and costs of steps, and the strategy's moves.
import type { Answer, Attainment, StateKey, WeighedSteps } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';
import { weighedLabel, weighedLines } from './number-wording.js';

const ROWS_PER_STEP = 30;

export class MeasuredGraph {
  /** A state has `undefined` once it is known that the strategy has nothing to gain there. */
  readonly openings = new Map<StateKey, Answer<'openings'>[number] | undefined>();
  private readonly steps = new Map<StateKey, WeighedSteps>();

  constructor(
    private readonly channel: Pick<Channel, 'ask'>,
    private readonly property: number,
    readonly attainment: Attainment,
  ) {}

  async weigh(sources: Iterable<StateKey>): Promise<void> {
    const states = [...sources].filter((key) => !this.steps.has(key));
    if (states.length === 0) return;
    const { property } = this;
    const weighed = await this.channel.ask('weighedSteps', { property, states, rowsPerStep: ROWS_PER_STEP });
    states.forEach((key, at) => this.steps.set(key, weighed[at]));
  }

  async loadOpenings(wanted: StateKey[]): Promise<void> {
    const states = wanted.filter((key) => !this.openings.has(key));
    const openings = await this.channel.ask('openings', { property: this.property, states });
    const byState = new Map(openings.map((opening) => [opening.state, opening]));
    for (const key of states) this.openings.set(key, byState.get(key));
  }

  /** Whether the written strategies under which the number is taken never allow this step. */
  rulesOut(source: StateKey, target: StateKey): boolean {
    return this.steps.get(source)?.steps.every(({ to }) => to !== target) ?? false;
  }

  /** The moves that take a step, with its odds and its cost, in full or as a label of at `most` so many lines. There are no lines until its source is weighed. */
  linesOf(source: StateKey, target: StateKey, most?: number): string[] {
    const weighed = this.steps.get(source);
    const step = weighed?.steps.find(({ to }) => to === target);
    if (!weighed || !step) return [];
    return most ? weighedLabel(weighed.admissible, step.rows, most) : weighedLines(weighed.admissible, step.rows);
  }
}
