// Temporal operators over the fair paths only, as fixpoints. A *fair state* is one from which a fair path starts.
import type { Coalition } from '../model/system.js';
import { type Problem, warning } from '../base/problem.js';
import { abridge } from '../base/wording.js';
import type { NodeId } from './nodes.js';
import type { Formula, FormulaId, Query, TemporalOperator, UnderProfile } from '../model/formula.js';
import type { Profile } from '../model/written-strategy.js';
import { asUntil, type Body } from '../operators/expansion.js';
import { TEMPORAL } from '../operators/temporal.js';

const STRATEGIES_NAMED = 4;

/** Makes the nodes of a formula or, given negated operands, those of its negation. */
export interface Connectives {
  and(...operands: NodeId[]): NodeId;
  or(...operands: NodeId[]): NodeId;
  /** Makes `<C> operand`: the coalition cannot prevent the operand in the next step. */
  allow(coalition: Coalition, operand: NodeId): NodeId;
  /** `outer` is a fixpoint under construction on which this one depends. */
  mu(body: (self: NodeId) => NodeId, outer?: NodeId): NodeId;
  nu(body: (self: NodeId) => NodeId): NodeId;
}

/** What the expansion needs of a closure. */
export interface NodeMaker {
  /** Gives the connectives for nodes without free variables. */
  connectives(negated: boolean, profile: Profile | undefined): Connectives;
  constraint(formula: FormulaId, negated: boolean): NodeId;
  noteStepsLeft(node: NodeId, steps: number): NodeId;
}

/** What a node is there for, so that an explanation can say it. */
export interface Purpose {
  /** The node says, or helps to say, that this coalition cannot prevent a fair path. */
  fairDespite?: { coalition: Coalition; negated: boolean };
  /** The constraint that is to be met next. */
  constraint?: FormulaId;
}

/** A coalition cannot prevent a fair path that stays in `hold` until it reaches `goal`. */
interface FairUntil extends UnderProfile {
  coalition: Coalition;
  negated: boolean;
  connectives: Connectives;
  hold: NodeId[];
  goal?: NodeId;
}

/**
 * Expands temporal operators under fairness. The nodes are right in the fair states, and read their operands only
 * there.
 */
export class Fairness {
  readonly purposes = new Map<NodeId, Purpose>();
  /** The nodes that say that a fair path starts here, each with whether it is negated. */
  readonly facts = new Map<NodeId, boolean>();
  private readonly fairSets = new Map<string, NodeId>();

  constructor(
    private readonly constraints: readonly FormulaId[],
    private readonly maker: NodeMaker,
  ) {}

  /**
   * Gives the node for where the coalition cannot prevent a fair path. For the empty coalition, these are the fair
   * states.
   */
  fairStates(negated: boolean, coalition: Coalition = [], profile?: Profile): NodeId {
    const key = `${negated} ${coalition.join()} ${profile}`;
    const known = this.fairSets.get(key);
    if (known !== undefined) return known;
    const until = { coalition, profile, negated, connectives: this.maker.connectives(negated, profile), hold: [] };
    const node = this.forEver(until, { fairDespite: { coalition, negated } });
    this.fairSets.set(key, node);
    if (coalition.length === 0) this.facts.set(node, negated);
    return node;
  }

  /** Expands a temporal operator. `operands` are negated just if the formula is. */
  temporal(
    operator: TemporalOperator,
    operands: NodeId[],
    isNegated: boolean,
    connectivesFor: (negated: boolean) => Connectives,
  ): NodeId {
    const { coalition, modality, profile } = operator;
    // To enforce a formula on the fair paths is to prevent a fair path with its dual.
    const negated = isNegated !== (modality === 'enforce');
    const kind = modality === 'enforce' ? TEMPORAL[operator.kind].dual : operator.kind;
    const { expansion } = TEMPORAL[kind];
    const connectives = connectivesFor(negated);
    const { and, or, allow } = connectives;
    const fairly = (goal: NodeId[]): NodeId => and(...goal, this.fairStates(negated, coalition, profile));
    const untilOf = (body: Body): FairUntil => {
      const { hold, goals } = asUntil(body, operands);
      return {
        coalition,
        profile,
        negated,
        connectives,
        hold,
        goal: goals.length > 0 ? or(...goals.map(fairly)) : undefined,
      };
    };
    if (operator.window && expansion.kind !== 'step') {
      const until = untilOf(expansion.body);
      const last = expansion.kind === 'mu' ? (until.goal as NodeId) : fairly(until.hold);
      return this.within(until, last, operator.window.last);
    }
    switch (expansion.kind) {
      case 'step':
        return allow(coalition, fairly(operands));
      case 'mu':
        return this.reach(untilOf(expansion.body));
      case 'nu':
        return this.forEver(untilOf(expansion.body));
    }
  }

  private reach({ coalition, profile, negated, connectives: { and, or, allow, mu }, hold, goal }: FairUntil): NodeId {
    const fair = this.fairStates(negated, [], profile);
    return mu((self) => or(goal as NodeId, and(...hold, fair, allow(coalition, self))));
  }

  /** Writes out `F<=steps` or `G<=steps`. `last` is what it asks once no step is left. */
  private within({ coalition, connectives, hold, goal }: FairUntil, last: NodeId, steps: number): NodeId {
    const { and, or, allow } = connectives;
    let node = last;
    for (let left = 1; left <= steps; left++) {
      const goesOn = and(...hold, allow(coalition, node));
      node = this.maker.noteStepsLeft(goal === undefined ? goesOn : or(goal, goesOn), left);
    }
    return node;
  }

  /** Expands an until whose goal need never come. The constraints are met in turn, so that one path can show it. */
  private forEver({ coalition, profile, negated, connectives, hold, goal }: FairUntil, purpose: Purpose = {}): NodeId {
    const { and, or, allow, mu, nu } = connectives;
    // In a dead end a coalition can prevent nothing, and yet no path goes on.
    const stay = coalition.length > 0 ? [...hold, this.fairStates(negated, [], profile)] : hold;
    const noted = (node: NodeId, constraint?: FormulaId): NodeId => {
      this.purposes.set(node, { ...purpose, constraint });
      return node;
    };
    const round = (start: NodeId): NodeId =>
      this.constraints.reduceRight(
        (rest, constraint) => {
          const met = and(this.maker.constraint(constraint, negated), rest);
          const body = (self: NodeId): NodeId => {
            const goesOn = and(...stay, or(met, noted(allow(coalition, self), constraint)));
            return goal === undefined ? goesOn : or(goal, goesOn);
          };
          return noted(mu(body, start), constraint);
        },
        noted(allow(coalition, start)),
      );
    return noted(nu(round));
  }
}

/** The query must have fairness constraints. */
export function noFairPathWarning({ formulas, fairness = [] }: Query): Problem {
  const message = 'No initial state has a path that meets every fairness constraint, so every property holds.';
  return warning('no-fair-path', message, formulas[fairness[0]].origin);
}

/** The warning stands at the first operator under the profile. */
export function noFairPathUnder({ formulas, strategies = [] }: Query, profile: Profile): Problem {
  const names = abridge(
    profile.map((index) => strategies[index].name),
    STRATEGIES_NAMED,
  );
  const { origin } = formulas.find((each) => 'profile' in each && `${each.profile}` === `${profile}`) as Formula;
  return warning(
    'no-fair-path',
    `With ${names}, no initial state has a path that meets every fairness constraint.`,
    origin,
  );
}
