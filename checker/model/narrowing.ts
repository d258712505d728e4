// What following some written strategies leaves of the agents' moves, as conditions that every engine can compile.
import { error, PropertyFault } from '../base/problem.js';
import { ExpressionBuilder } from './expression-builder.js';
import type { Expression, ExpressionId } from './expression.js';
import type { Query } from './formula.js';
import type { System } from './system.js';
import type { Offer, Profile, WrittenStrategy } from './written-strategy.js';

export interface Narrowing {
  /** A graph of its own, which reads only the state. */
  expressions: Expression[];
  followers: Follower[];
  /** This is true wherever all the rules can be evaluated, and fails elsewhere. */
  isSound: ExpressionId;
}

/** An agent that follows a strategy. */
export interface Follower {
  strategy: WrittenStrategy;
  /** By move, where the model admits it, and where the strategy allows it too. */
  admits: ExpressionId[];
  allows: ExpressionId[];
  rules: RuleConditions[];
  /** Where the agent has a move, and no rule decides. */
  isOpen: ExpressionId;
}

/** None of these conditions fails. */
export interface RuleConditions {
  holds: ExpressionId;
  decides: ExpressionId;
  /** For each of its offers, where the rule's condition holds and the offer is of an admissible move. */
  canPlay: ExpressionId[];
}

const known = new WeakMap<readonly WrittenStrategy[], Map<string, Narrowing>>();

/** The same profile of the same query gives the same object, so what is worked out for it can be kept by it. */
export function narrowingOf(system: System, query: Query, profile: Profile): Narrowing {
  if (system.dynamics.kind === 'updates' && system.dynamics.choices)
    throw new PropertyFault(
      error('unsupported', 'A written strategy needs a model in which the moves fix the next state.'),
    );
  const { strategies = [] } = query;
  const byProfile = known.get(strategies) ?? new Map<string, Narrowing>();
  const narrowing = byProfile.get(profile.join()) ?? new NarrowingBuilder(system, query).build(profile);
  known.set(strategies, byProfile.set(profile.join(), narrowing));
  return narrowing;
}

class NarrowingBuilder {
  private readonly builder = new ExpressionBuilder();
  private readonly fromSystem: (id: ExpressionId) => ExpressionId;
  private readonly fromQuery: (id: ExpressionId) => ExpressionId;

  constructor(
    private readonly system: System,
    private readonly query: Query,
  ) {
    this.fromSystem = this.builder.copierOf(system.expressions);
    this.fromQuery = this.builder.copierOf(query.expressions);
  }

  build(profile: Profile): Narrowing {
    const { builder } = this;
    const followers = profile.map((index) => this.follower((this.query.strategies ?? [])[index]));
    const mayFail = followers.flatMap(({ allows }) => allows).filter((id) => builder.expressions[id].fallible);
    const isSound = builder.and(mayFail.map((id) => builder.or([id, builder.not(id)])));
    return { expressions: builder.expressions, followers, isSound };
  }

  private follower(strategy: WrittenStrategy): Follower {
    const { builder, fromQuery } = this;
    const admits = this.admissibility(strategy.agent);
    // An argument is evaluated only where its move is admissible, and a rule only where those before it do not decide.
    const playable = ({ moves }: Offer): ExpressionId =>
      builder.or(moves.map(({ move, when }) => builder.and([admits[move], fromQuery(when)])));
    const deciding = strategy.rules.reduceRight(
      (later, { when, offers }, rule) =>
        builder.conditional(
          builder.and([fromQuery(when), builder.or(offers.map(playable))]),
          builder.constant(rule),
          later,
        ),
      builder.constant(strategy.rules.length),
    );
    const decides = (rule: number): ExpressionId => builder.compare('==', deciding, builder.constant(rule));
    const isFree = decides(strategy.rules.length);
    const reasons = admits.map(() => [isFree]);
    strategy.rules.forEach(({ offers }, rule) => {
      for (const { move, when } of offers.flatMap(({ moves }) => moves))
        reasons[move].push(builder.and([decides(rule), fromQuery(when)]));
    });
    return {
      strategy,
      admits,
      allows: admits.map((admitted, move) => builder.and([admitted, builder.or(reasons[move])])),
      rules: strategy.rules.map(({ when, offers }, rule) => ({
        holds: builder.holds(fromQuery(when)),
        decides: builder.holds(decides(rule)),
        canPlay: offers.map((offer) => builder.holds(builder.and([fromQuery(when), playable(offer)]))),
      })),
      isOpen: builder.holds(builder.and([builder.or(admits), isFree])),
    };
  }

  /** For each of the agent's moves: its guard holds, and no named state's `allow` leaves it out. */
  private admissibility(agent: number): ExpressionId[] {
    const { builder, system } = this;
    const { dynamics, agents, variables } = system;
    const lists = (dynamics.kind === 'table' ? dynamics.states : []).flatMap(({ allowed }, state) =>
      allowed.filter((each) => each.agent === agent).map(({ moves }) => ({ state, moves: new Set(moves) })),
    );
    return agents[agent].moves.map(({ guard }, move) => {
      const barring = lists.filter(({ moves }) => !moves.has(move));
      const isElsewhere = barring.map(({ state }) =>
        builder.compare('!=', builder.variable(0, variables[0]), builder.constant(state)),
      );
      return builder.and([this.fromSystem(guard), ...isElsewhere]);
    });
  }
}
