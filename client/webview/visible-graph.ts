// The part of the game graph that is on show.
import type { Answer, State, StateKey } from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';

/** A model with more states, or more steps, starts from its initial states. */
const WHOLE_STATES = 40;
/** Valuations take far more room than names. */
const WHOLE_VALUATIONS = 16;
const WHOLE_STEPS = 120;
/** How many states join the graph at a time. */
const BATCH = 6;
const STEPS_LOADED = 1000;
const PATTERNS_PER_STEP = 30;

export class VisibleGraph {
  readonly states = new Map<StateKey, State>();
  /** The steps from each state that has been visited. */
  readonly steps = new Map<StateKey, Answer<'steps'>>();
  /** For each state, the one beside which it joined the graph. */
  readonly parents = new Map<StateKey, StateKey>();
  isWhole = false;

  private constructor(
    private readonly channel: Channel,
    readonly overview: Answer<'overview'>,
  ) {}

  static async open(channel: Channel): Promise<VisibleGraph> {
    const visible = new VisibleGraph(channel, await channel.ask('overview', { limit: BATCH }));
    const { states, isNamed } = visible.overview;
    if (Number(states) <= (isNamed ? WHOLE_STATES : WHOLE_VALUATIONS)) await visible.tryWhole();
    if (!visible.isWhole) await visible.reset();
    return visible;
  }

  get start(): State {
    return this.overview.initial.items[0];
  }

  async reset(): Promise<void> {
    const { items } = this.overview.initial;
    await this.visit(this.start);
    this.states.clear();
    this.parents.clear();
    for (const state of items) this.add(state);
    if (items.length === 1) await this.expand(this.start, undefined, BATCH / 2);
  }

  add(state: State, parent?: StateKey): void {
    if (this.states.has(state.key)) return;
    this.states.set(state.key, state);
    if (parent !== undefined) this.parents.set(state.key, parent);
  }

  async visit({ key }: State): Promise<Answer<'steps'>> {
    const steps =
      this.steps.get(key) ??
      (await this.channel.ask('steps', {
        state: key,
        limit: STEPS_LOADED,
        movesPerStep: 0,
        patternsPerStep: PATTERNS_PER_STEP,
      }));
    this.steps.set(key, steps);
    return steps;
  }

  /** Shows some more successors, `among` these if given. */
  async expand(state: State, among?: ReadonlySet<StateKey>, count = BATCH): Promise<void> {
    const { steps } = await this.visit(state);
    const hidden = steps.items
      .map(({ to }) => to)
      .filter(({ key }) => !this.states.has(key) && (among?.has(key) ?? true));
    for (const next of hidden.slice(0, count)) this.add(next, state.key);
  }

  /** Whether a state has a step to `target`, as far as its steps have been loaded. */
  leadsTo({ key }: State, target: StateKey): boolean {
    return this.steps.get(key)?.steps.items.some(({ to }) => to.key === target) ?? false;
  }

  /** Whether the graph may lack a step from this state. */
  hasMore(key: StateKey): boolean {
    const steps = this.steps.get(key)?.steps;
    return !steps || steps.items.filter(({ to }) => this.states.has(to.key)).length < Number(steps.total);
  }

  private async tryWhole(): Promise<void> {
    const { rows } = await this.channel.call('table', { formulas: [], filter: '', offset: 0, limit: WHOLE_STATES });
    const visits = await Promise.all(rows.items.map(({ state }) => this.visit(state)));
    this.isWhole = visits.reduce((sum, { steps }) => sum + Number(steps.total), 0) <= WHOLE_STEPS;
    if (this.isWhole) for (const { state } of visits) this.add(state);
  }
}
