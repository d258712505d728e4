// What the user is looking at, for one property in one revision. The graph and the tabs all draw from here.
import type {
  PropertyMember,
  Outline,
  FormulaPart,
  State,
  StateKey,
  StrategyEntry,
  Subformula,
  Summary,
  Trace,
} from '../../server/explorer/protocol.js';
import type { Channel } from './host.js';
import { Slot } from './notices.js';
import { StateNames } from './state-names.js';
import { Viewpoint } from './viewpoint.js';
import type { VisibleGraph } from './visible-graph.js';

const ROUTE_DRAWN = 24;
const STRATEGY_DRAWN = 5000;

/** A path, a lasso or a play. */
export type Route = Pick<Trace, 'steps' | 'loopsTo'>;

type Change = 'graph' | 'selection' | 'colouring' | 'reset';

export class PropertyExploration {
  readonly names: StateNames;
  /** These two show the waits and failures of the graph's own questions. */
  readonly graphSlot: Slot;
  readonly strategySlot: Slot;
  selected: State;
  colouring: FormulaPart;
  route: Route = { steps: [] };
  /** This is present while the states are grouped by an agent's views. */
  viewpoint?: Viewpoint;
  /** The winner's choices in each state. */
  strategy = new Map<StateKey, StrategyEntry[]>();
  private readonly truths = new Map<number, Map<StateKey, boolean>>();
  private readonly events = new EventTarget();
  private strategyAskedFor = '';

  constructor(
    readonly channel: Channel,
    readonly outline: Outline,
    readonly visible: VisibleGraph,
    readonly member: PropertyMember,
    readonly parts: FormulaPart[],
    readonly summary: Summary,
  ) {
    this.names = new StateNames(summary.variables, summary.state);
    this.graphSlot = new Slot(channel, 'Loading states…');
    this.strategySlot = new Slot(channel, 'Finding and verifying the strategy…');
    this.selected = summary.state;
    this.colouring = parts[0];
    visible.add(summary.state);
  }

  on(change: Change, listener: () => void): void {
    this.events.addEventListener(change, listener);
  }

  /** Gives a state's value of the formula that colours the graph. It is unknown until the server has said. */
  truthIn(key: StateKey): boolean | undefined {
    return this.truths.get(this.colouring.formula)?.get(key);
  }

  /** A formula that is too far down in a large property to be among the `parts` joins them. */
  colourBy({ formula, text, origin }: Subformula): void {
    const known = this.parts.find((part) => part.formula === formula);
    this.colouring = known ?? { formula, text, origin, depth: 0 };
    if (!known) this.parts.push(this.colouring);
    this.emit('colouring');
    this.update();
  }

  seeAs(agent: number | undefined): void {
    this.viewpoint = agent === undefined ? undefined : new Viewpoint(this.channel, agent);
    this.update();
  }

  select(state: State): void {
    this.visible.add(state, this.selected.key);
    this.selected = state;
    this.emit('selection');
    this.update();
  }

  /** The strategy's successors come first. */
  expand(state = this.selected): void {
    const targets = this.targetsFrom(state);
    const lacksTargets = [...targets].some((key) => !this.visible.states.has(key) && this.visible.leadsTo(state, key));
    this.update(() => this.visible.expand(state, lacksTargets ? targets : undefined));
  }

  reset(): void {
    this.update(async () => {
      await this.visible.reset();
      this.emit('reset');
      this.follow(this.route);
      this.select(this.visible.start);
    });
  }

  /** Highlights a route, and brings its first states into the graph. */
  follow(route: Route): void {
    this.route = route;
    route.steps
      .slice(0, ROUTE_DRAWN)
      .forEach(({ state }, at) => this.visible.add(state, route.steps[at - 1]?.state.key));
    this.update();
  }

  reveal(origin: number): void {
    this.channel.call('reveal', { origin }).catch((thrown) => this.graphSlot.fill(() => Promise.reject(thrown)));
  }

  /** A valuation has no text of its own, so it leads to the formula. */
  revealState({ origin }: State = this.selected): void {
    this.reveal(origin ?? this.colouring.origin);
  }

  /** The strategy is asked for last, since it may take seconds and the checker answers in turn. */
  private update(change?: () => Promise<void>): void {
    void this.graphSlot.fill(async () => {
      await change?.();
      this.emit('graph');
      // An edge is labelled once the steps of its source are known.
      const sources = [this.selected, ...this.route.steps.slice(0, ROUTE_DRAWN).map(({ state }) => state)];
      await Promise.all([
        ...sources.map((state) => this.visible.visit(state)),
        this.loadTruths(),
        this.viewpoint?.sort(this.visible.states.values()),
      ]);
      this.emit('graph');
      this.loadStrategy();
      return undefined;
    });
  }

  private async loadTruths(): Promise<void> {
    const { formula } = this.colouring;
    const known = this.truths.get(formula) ?? new Map<StateKey, boolean>();
    this.truths.set(formula, known);
    const states = [...this.visible.states.keys()].filter((key) => !known.has(key));
    if (states.length === 0) return;
    const truths = await this.channel.ask('truth', { formulas: [formula], states });
    states.forEach((key, at) => known.set(key, truths[at][0]));
  }

  private loadStrategy(): void {
    const states = [...this.visible.states.keys()];
    if (this.strategyAskedFor === states.join(' ')) return;
    this.strategyAskedFor = states.join(' ');
    void this.strategySlot.fill(async (isLatest) => {
      const { property } = this.member;
      const { items } = await this.channel.ask('strategy', {
        property,
        states,
        choicesOnly: true,
        limit: STRATEGY_DRAWN,
      });
      if (!isLatest()) return undefined;
      const isFirst = this.strategy.size === 0;
      this.strategy = new Map(states.map((key) => [key, []]));
      for (const entry of items) this.strategy.get(entry.state.key)?.push(entry);
      this.emit('graph');
      if (isFirst) this.showFirstChoices();
      return undefined;
    });
  }

  /** The few successors that a large model opens with may include none that the strategy takes. */
  private showFirstChoices(): void {
    const { state } = this.summary;
    const targets = this.targetsFrom(state);
    this.update(() => this.visible.expand(state, targets));
  }

  private targetsFrom({ key }: State): Set<StateKey> {
    return new Set(this.strategy.get(key)?.flatMap(({ leadsTo }) => leadsTo));
  }

  private emit(change: Change): void {
    this.events.dispatchEvent(new Event(change));
  }
}
