import { membersOfMask } from '../base/collections/bit-set.js';
import type { Budget } from '../base/budget.js';
import type { IntList } from '../base/collections/int-list.js';
import type { Coalition, NamedState, System } from '../model/system.js';
import { coalitionName } from '../model/names.js';
import { error, type Origin, type Problem } from '../base/problem.js';

/** The claim that some agents force some set. Both are bit masks, the second over the states that the text mentions. */
interface Power {
  agents: bigint;
  set: bigint;
  origin: Origin;
}

const maskOf = (members: readonly number[]): bigint => members.reduce((mask, bit) => mask | (1n << BigInt(bit)), 0n);
const within = (part: bigint, whole: bigint): boolean => (part & whole) === part;

export function firstStateWithForces({ dynamics }: System): NamedState | undefined {
  return dynamics.kind === 'table' ? dynamics.states.find(({ forces }) => forces.length > 0) : undefined;
}

/** The effectivity of a state given by `forces`: checked for playability, and completed by what the rules imply. */
export class GivenEffectivity {
  /** The possible next states. Their indexes are the state's slots. */
  readonly outcomes: number[];
  /** There is at most one problem, since a broken rule of playability makes the later rules meaningless. */
  readonly problems: Problem[] = [];
  private readonly everyone: bigint;
  /** The minimal sets of the listed coalitions. */
  private readonly listed = new Map<bigint, Power[]>();
  private readonly implied: Power[] = [];

  constructor(
    private readonly system: System,
    private readonly states: readonly NamedState[],
    private readonly state: number,
    private readonly budget: Budget,
  ) {
    const { forces } = states[state];
    this.everyone = maskOf([...system.agents.keys()]);
    this.outcomes = [...new Set(forces.flatMap(({ sets }) => sets.flat()))].sort((a, b) => a - b);
    const bitOf = new Map(this.outcomes.map((outcome, bit) => [outcome, bit]));
    for (const { coalition, sets, origin } of forces) {
      for (const set of sets) {
        this.list({ agents: maskOf(coalition), set: maskOf(set.map((member) => bitOf.get(member) as number)), origin });
      }
    }
    const possible = this.listed.get(0n)?.[0].set ?? maskOf([...this.outcomes.keys()]);
    const problem = this.emptySet() ?? this.strayOutcome(possible) ?? this.grandCoalition(possible) ?? this.combine();
    if (problem) this.problems.push(problem);
    this.keepOnly(possible);
  }

  /** Appends sets that `coalition` forces, as a family over the slots. They include its minimal ones. */
  appendForcedSets(coalition: Coalition, family: IntList): void {
    const agents = maskOf(coalition);
    const slots = [...this.outcomes.keys()];
    const inherited = [...this.powers(), ...this.implied].filter((power) => within(power.agents, agents));
    const sets =
      agents === this.everyone
        ? slots.map((slot) => [slot])
        : [slots, ...inherited.map(({ set }) => membersOfMask(set))];
    for (const set of sets) for (const value of [set.length, ...set]) family.push(value);
  }

  private powers(): Power[] {
    return [...this.listed.values()].flat();
  }

  private list(power: Power): void {
    const others = this.listed.get(power.agents) ?? [];
    this.budget.tick(20 * others.length);
    if (others.some(({ set }) => within(set, power.set))) return;
    this.listed.set(power.agents, [...others.filter(({ set }) => !within(power.set, set)), power]);
  }

  /** A state that only a superfluous superset mentions is no outcome. */
  private keepOnly(possible: bigint): void {
    const kept = membersOfMask(possible);
    if (kept.length === this.outcomes.length) return;
    for (const power of [...this.powers(), ...this.implied]) {
      power.set = maskOf([...kept.keys()].filter((slot) => within(maskOf([kept[slot]]), power.set)));
    }
    this.outcomes.splice(0, Infinity, ...kept.map((bit) => this.outcomes[bit]));
  }

  private emptySet(): Problem | undefined {
    const empty = this.powers().find(({ set }) => set === 0n);
    return empty && this.broken(1, 'no forced set is empty', `${this.claim(empty)}`, empty.origin);
  }

  private strayOutcome(possible: bigint): Problem | undefined {
    const [first, second] = this.listed.get(0n) ?? [];
    if (second) {
      const facts = `${this.claim(first)} and also ${this.setName(second.set)}`;
      return this.broken(2, '{} has one minimal set, the possible outcomes', facts, second.origin);
    }
    const stray = this.powers().find(({ set }) => !within(set, possible));
    if (!stray) return undefined;
    const facts = `${this.claim(stray)}, but the possible outcomes, which {} forces, are only ${this.setName(possible)}`;
    return this.broken(
      2,
      'every coalition forces the possible outcomes, so no minimal set leaves them',
      facts,
      stray.origin,
    );
  }

  private grandCoalition(possible: bigint): Problem | undefined {
    const powers = this.listed.get(this.everyone);
    const singles = new Set(powers?.map(({ set }) => set));
    const missing = membersOfMask(possible)
      .map((bit) => maskOf([bit]))
      .filter((set) => !singles.has(set));
    if (!powers || missing.length === 0) return undefined;
    const facts = `${this.setName(missing[0])} is a possible outcome, but ${this.agentsName(this.everyone)} does not list it on its own`;
    return this.broken(3, 'all agents together force each single possible outcome', facts, powers[0].origin, missing);
  }

  /** Closes the powers under superadditivity (rule 4), which includes that a coalition can do what its members can. */
  private combine(): Problem | undefined {
    const listed = this.powers();
    const rule = 'disjoint coalitions together force the intersection of their sets';
    const pending = [...listed];
    for (const power of pending) {
      for (const [agents, own] of this.listed) {
        this.budget.tick(20 * own.length);
        if (agents !== power.agents && within(power.agents, agents) && !own.some(({ set }) => within(set, power.set))) {
          const facts = `${this.claim(power)}, so ${this.agentsName(agents)} does too, but lists no subset of it`;
          return this.broken(4, rule, facts, own[0].origin, [power.set]);
        }
        if ((agents & power.agents) !== 0n) continue;
        for (const other of own) {
          const joint = { agents: agents | power.agents, set: other.set & power.set, origin: other.origin };
          const union = this.listed.get(joint.agents);
          if (
            joint.set === 0n ||
            (union && joint.agents !== this.everyone && !union.some(({ set }) => within(set, joint.set)))
          ) {
            const verdict =
              joint.set === 0n
                ? 'and these have no state in common'
                : `but ${this.agentsName(joint.agents)} lists no subset of ${this.setName(joint.set)}`;
            const facts = `${this.claim(power)} and ${this.claim(other)}, ${verdict}`;
            return joint.set !== 0n && union
              ? this.broken(4, rule, facts, union[0].origin, [joint.set])
              : this.broken(4, rule, facts, other.origin);
          }
          if (union || joint.agents === this.everyone || this.isWeakerThanAny(joint, pending)) continue;
          pending.push(joint);
          this.implied.push(joint);
        }
      }
    }
    return undefined;
  }

  private isWeakerThanAny(power: Power, others: readonly Power[]): boolean {
    this.budget.tick(20 * others.length);
    return others.some(({ agents, set }) => within(agents, power.agents) && within(set, power.set));
  }

  /** `lacking` holds the sets that the line at `origin` would have to add. */
  private broken(number: number, rule: string, facts: string, origin: Origin, lacking?: bigint[]): Problem {
    const message = `State ${this.states[this.state].name} is not playable: ${facts}.\nRule ${number}: ${rule}.`;
    const sets = lacking?.map((set) => this.setName(set));
    return { ...error('not-playable', message, origin), repair: sets && { kind: 'add-sets', sets } };
  }

  private claim({ agents, set }: Power): string {
    return `${this.agentsName(agents)} forces ${this.setName(set)}`;
  }

  private agentsName(agents: bigint): string {
    return coalitionName(this.system, membersOfMask(agents));
  }

  private setName(set: bigint): string {
    return `{${membersOfMask(set)
      .map((bit) => this.states[this.outcomes[bit]].name)
      .join(', ')}}`;
  }
}
