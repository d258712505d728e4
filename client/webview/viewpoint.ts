// The states on show, grouped by what one agent sees of them.
import type { Sample, State, StateKey, View } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';

const LOOKALIKES_LISTED = 12;

export interface ViewGroup {
  /** The label, such as `view 3`, stays the same as more states join the graph. */
  label: string;
  view: View;
  /** The states with this view that have been on show. */
  states: State[];
  /** The states with this view in the whole model. */
  all: Sample<State>;
}

export class Viewpoint {
  /** The groups, by their view as JSON. */
  private readonly byView = new Map<string, ViewGroup>();
  private readonly byState = new Map<StateKey, ViewGroup>();

  constructor(
    private readonly channel: Channel,
    readonly agent: number,
  ) {}

  get groups(): ViewGroup[] {
    return [...this.byView.values()];
  }

  /** A state has no group until it has been passed to `sort`. */
  groupOf(key: StateKey): ViewGroup | undefined {
    return this.byState.get(key);
  }

  async sort(all: Iterable<State>): Promise<void> {
    const states = [...all].filter(({ key }) => !this.byState.has(key));
    if (states.length === 0) return;
    const views = await this.channel.ask('views', { agent: this.agent, states: states.map(({ key }) => key) });
    const ids = views.map((view) => JSON.stringify(view));
    const samples = await Promise.all(
      ids.map((id, at) =>
        this.byView.has(id) || ids.indexOf(id) < at
          ? undefined
          : this.channel.ask('lookalikes', { agent: this.agent, state: states[at].key, limit: LOOKALIKES_LISTED }),
      ),
    );
    states.forEach((state, at) => {
      // Another call may have been answered meanwhile.
      if (this.byState.has(state.key)) return;
      const id = ids[at];
      const group = this.byView.get(id) ?? {
        label: `view ${this.byView.size + 1}`,
        view: views[at],
        states: [],
        all: samples[at]!,
      };
      group.states.push(state);
      this.byView.set(id, group);
      this.byState.set(state.key, group);
    });
  }
}
