// What the user is looking at, for one property in one revision. The graph and the tabs all draw from here.
import type {
  PropertyMember,
  Outline,
  FormulaPart,
  State,
  StateKey,
  StrategyEntry,
  Subformula,
  Trace,
} from '../../server/explorer/protocol.js';
import type { Account } from './account.js';
import { Colouring } from './colouring.js';
import type { Channel } from './host.js';
import { MeasuredGraph } from './measured-graph.js';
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
  /** This is present if an `Attainment` is the property's account. */
  readonly measured?: MeasuredGraph;
  selected: State;
  colouring: Colouring;
  route: Route = { steps: [] };
  /** This is present while the states are grouped by an agent's views. */
  viewpoint?: Viewpoint;
  /** The winner's choices in each state. The strategy behind a number is in `measured`. */
  strategy = new Map<StateKey, StrategyEntry[]>();
  private readonly colourings = new Map<number, Colouring>();
  private readonly events = new EventTarget();
  private strategyAskedFor = '';
  private hasStrategy = false;

  constructor(
    readonly channel: Channel,
    readonly outline: Outline,
    readonly visible: VisibleGraph,
    readonly member: PropertyMember,
    readonly parts: FormulaPart[],
    readonly account: Account,
  ) {
    this.names = new StateNames(account.variables, account.state);
    this.graphSlot = new Slot(channel, 'Loading states…');
    this.strategySlot = new Slot(channel, 'Finding and verifying the strategy…');
    this.selected = account.state;
    if (account.kind === 'attainment') this.measured = new MeasuredGraph(channel, member.property, account);
    this.colouring = this.colouringBy((this.measured && parts.find(({ measure }) => measure)) ?? parts[0]);
    visible.add(account.state);
  }

  /** The agents whose moves label the edges. Where odds do, they stand for the moves of chance. */
  get movers(): string[] {
    const { agents, chance } = this.outline;
    const hasOdds = this.measured && this.measured.attainment.measure !== 'least';
    return hasOdds ? agents.filter((agent) => !chance.includes(agent)) : agents;
  }

  on(change: Change, listener: () => void): void {
    this.events.addEventListener(change, listener);
  }

  /** The states that the strategy may step to, as far as it has been loaded. */
  targetsFrom(key: StateKey): Set<StateKey> {
    if (this.measured) return new Set(this.measured.openings.get(key)?.leadsTo);
    return new Set(this.strategy.get(key)?.flatMap(({ leadsTo }) => leadsTo));
  }

  /** A formula that is too far down in a large property to be among the `parts` joins them. */
  colourBy({ formula, text, origin }: Subformula): void {
    const known = this.parts.find((part) => part.formula === formula);
    this.colouring = this.colouringBy(known ?? { formula, text, origin, depth: 0 });
    if (!known) this.parts.push(this.colouring.part);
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
    const targets = this.targetsFrom(state.key);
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
    this.reveal(origin ?? this.colouring.part.origin);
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
        this.colouring.load([...this.visible.states.keys()]),
        this.viewpoint?.sort(this.visible.states.values()),
      ]);
      await this.measured?.weigh(this.visible.steps.keys());
      this.emit('graph');
      this.loadStrategy();
      return undefined;
    });
  }

  private colouringBy(part: FormulaPart): Colouring {
    const colouring = this.colourings.get(part.formula) ?? new Colouring(this.channel, part);
    this.colourings.set(part.formula, colouring);
    return colouring;
  }

  private loadStrategy(): void {
    const states = [...this.visible.states.keys()];
    if (this.account.kind === 'calculation' || this.strategyAskedFor === states.join(' ')) return;
    this.strategyAskedFor = states.join(' ');
    void this.strategySlot.fill(async (isLatest) => {
      await (this.measured?.loadOpenings(states) ?? this.loadChoices(states, isLatest));
      if (!isLatest()) return undefined;
      this.emit('graph');
      if (!this.hasStrategy) this.showFirstChoices();
      this.hasStrategy = true;
      return undefined;
    });
  }

  private async loadChoices(states: StateKey[], isLatest: () => boolean): Promise<void> {
    const { property } = this.member;
    const { items } = await this.channel.ask('strategy', {
      property,
      states,
      choicesOnly: true,
      limit: STRATEGY_DRAWN,
    });
    if (!isLatest()) return;
    this.strategy = new Map(states.map((key) => [key, []]));
    for (const entry of items) this.strategy.get(entry.state.key)?.push(entry);
  }

  /** The few successors that a large model opens with may include none that the strategy takes. */
  private showFirstChoices(): void {
    const { state } = this.account;
    const targets = this.targetsFrom(state.key);
    this.update(() => this.visible.expand(state, targets));
  }

  private emit(change: Change): void {
    this.events.dispatchEvent(new Event(change));
  }
}
