// The warnings about written strategies. They are about the states that play reaches from an initial one.
import { type Origin, type Problem, type ProblemCode, PropertyFault, warning } from '../../base/problem.js';
import { abridge } from '../../base/wording.js';
import { partsOf } from '../../logic/structure.js';
import { evaluate } from '../../model/evaluate.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Query } from '../../model/formula.js';
import { stateName } from '../../model/names.js';
import { type Follower, type Narrowing, narrowingOf } from '../../model/narrowing.js';
import type { System } from '../../model/system.js';
import type { Profile, WrittenStrategy } from '../../model/written-strategy.js';

const MOVES_NAMED = 6;

/** What the audit needs of a fully explored model. A `States` is a set of its states. */
export interface StateAlgebra<States> {
  readonly system: System;
  /** The states that play reaches while the strategies are followed. A rule that cannot be evaluated is thrown. */
  reached(narrowing: Narrowing): States;
  /** Where a condition holds, among all states or some. It must not fail. */
  where(narrowing: Narrowing, condition: ExpressionId, among?: States): States;
  without(states: States, others: States): States;
  /** Those `among` some states that the agent cannot tell from one of `states`. */
  lookingLike(agent: number, states: States, among: States): States;
  only(valuation: readonly number[]): States;
  isEmpty(states: States): boolean;
  /** The member with the lowest packed value, so that every engine names the same one. */
  first(states: States): number[] | undefined;
}

/** Audits the strategies that the properties use. If those are all the query's properties, it audits every strategy. */
export function auditStrategies<States>(
  query: Query,
  properties: readonly number[],
  model: StateAlgebra<States>,
): Problem[] {
  const { strategies = [] } = query;
  const used = profilesOf(query, [...query.properties.keys()]);
  const all = [...used, ...unusedProfiles(strategies, new Set(used.flat()))];
  const asked = properties.length === query.properties.length ? all : profilesOf(query, properties);
  const wanted = new Set(asked.flat().map((index) => strategies[index].origin));
  const audit = new Audit(model);
  // A rule is dead only if it is so under every profile, so the answer is the same whichever properties are asked.
  for (const profile of all.filter((each) => each.some((index) => wanted.has(strategies[index].origin))))
    audit.add(narrowingOf(model.system, query, profile), wanted, !used.includes(profile));
  return audit.warnings();
}

/** Lists the profiles that some operator of the properties is under, each once. */
export function profilesOf({ formulas, properties }: Query, asked: readonly number[]): Profile[] {
  const parts = partsOf(
    formulas,
    asked.map((property) => properties[property].formula),
  );
  const profiles = parts
    .map((id) => formulas[id])
    .flatMap((part) => ('profile' in part && part.profile ? [part.profile] : []));
  return [...new Map(profiles.map((profile) => [profile.join(), profile])).values()];
}

/** The unused members of a family are followed together, as far as they are for different agents. */
function unusedProfiles(strategies: readonly WrittenStrategy[], used: ReadonlySet<number>): Profile[] {
  const profiles: Profile[] = [];
  strategies.forEach(({ origin, agent }, index) => {
    if (used.has(index)) return;
    const last = profiles.at(-1);
    const fits = last?.every((other) => strategies[other].origin === origin && strategies[other].agent !== agent);
    if (fits) last?.push(index);
    else profiles.push([index]);
  });
  return profiles;
}

class Audit<States> {
  /** By code and place. The members of a family share their text, and so one warning. */
  private readonly found = new Map<string, Problem>();
  /** The warnings that stand unless some member or profile clears their place. */
  private readonly suspected = new Map<string, Problem>();
  private readonly cleared = new Set<string>();

  constructor(private readonly model: StateAlgebra<States>) {}

  warnings(): Problem[] {
    const uncleared = [...this.suspected].filter(([place]) => !this.cleared.has(place));
    return [...this.found.values(), ...uncleared.map(([, problem]) => problem)];
  }

  /** A fault in a rule is an error of the properties that use it, and a warning if `isUnused`. */
  add(narrowing: Narrowing, wanted: ReadonlySet<Origin>, isUnused: boolean): void {
    const followers = narrowing.followers.filter(({ strategy }) => wanted.has(strategy.origin));
    try {
      const reached = this.model.reached(narrowing);
      for (const follower of followers) {
        this.auditRules(narrowing, follower, reached);
        this.note('open-strategy', follower, () => this.gap(narrowing, follower, reached));
        if (this.model.system.declaresViews)
          this.note('peeking', follower, () => this.peek(narrowing, follower, reached));
      }
    } catch (thrown) {
      if (!(thrown instanceof PropertyFault)) throw thrown;
      const [problem] = thrown.problems;
      if (isUnused) this.found.set(placeOf(problem), { ...problem, severity: 'warning' });
      for (const { origin } of followers.flatMap(({ strategy }) => strategy.rules))
        this.cleared.add(placeOf({ code: 'dead-rule', origin }));
    }
  }

  private note(code: ProblemCode, { strategy: { origin } }: Follower, find: () => string | undefined): void {
    const message = this.found.has(placeOf({ code, origin })) ? undefined : find();
    if (message) this.found.set(placeOf({ code, origin }), warning(code, message, origin));
  }

  private suspect(problem: Problem, isInnocent: () => boolean): void {
    if (this.cleared.has(placeOf(problem))) return;
    if (isInnocent()) this.cleared.add(placeOf(problem));
    else if (!this.suspected.has(placeOf(problem))) this.suspected.set(placeOf(problem), problem);
  }

  private auditRules(narrowing: Narrowing, { strategy, rules }: Follower, reached: States): void {
    const { model } = this;
    const isMet = (condition: ExpressionId, among?: States): boolean =>
      !model.isEmpty(model.where(narrowing, condition, among));
    const agent = model.system.agents[strategy.agent].name;
    rules.forEach(({ holds, decides, canPlay }, at) => {
      const { origin, offers } = strategy.rules[at];
      const why = !isMet(holds, reached)
        ? 'its condition holds in no state that play reaches'
        : canPlay.some((condition) => isMet(condition, reached))
          ? 'wherever play reaches and it applies, so does a rule above it'
          : 'wherever play reaches and its condition holds, it offers no admissible move';
      this.suspect(warning('dead-rule', `This rule never decides: ${why}.`, origin), () => isMet(decides, reached));
      if (!isMet(holds)) return;
      offers.forEach(({ text, origin }, offer) => {
        const message = `'${agent}' cannot play '${text}' in any state where this rule's condition holds.`;
        this.suspect(warning('inadmissible-move', message, origin), () => isMet(canPlay[offer]));
      });
    });
  }

  private gap(narrowing: Narrowing, { strategy, isOpen, admits }: Follower, reached: States): string | undefined {
    const { system } = this.model;
    const state = this.model.first(this.model.where(narrowing, isOpen, reached));
    if (!state) return undefined;
    const { name, moves } = system.agents[strategy.agent];
    const free = moves.filter((_, move) => evaluate(narrowing.expressions, admits[move], state) === 1);
    const left = `'${name}' ${free.length > 1 ? 'is free to play' : 'plays'} ${abridge(
      free.map((move) => move.name),
      MOVES_NAMED,
    )}`;
    return `No rule of '${strategy.name}' decides in a state that play reaches, so there ${left}.\n  ${stateName(system, state)}`;
  }

  private peek(narrowing: Narrowing, { strategy, admits, allows }: Follower, reached: States): string | undefined {
    const { model } = this;
    const { name, moves } = model.system.agents[strategy.agent];
    for (const move of moves.keys()) {
      const allowing = model.where(narrowing, allows[move], reached);
      const barring = model.without(model.where(narrowing, admits[move], reached), allowing);
      const barred = model.first(model.lookingLike(strategy.agent, allowing, barring));
      if (!barred) continue;
      const allowed = model.first(model.lookingLike(strategy.agent, model.only(barred), allowing)) as number[];
      return [
        `'${strategy.name}' peeks: of two states that '${name}' cannot tell apart, it allows '${moves[move].name}' only in the first.`,
        ...[allowed, barred].map((state) => `  ${stateName(model.system, state)}`),
      ].join('\n');
    }
    return undefined;
  }
}

function placeOf({ code, origin }: Pick<Problem, 'code' | 'origin'>): string {
  return `${code} ${origin}`;
}
