// The strategy with which a coalition wins a property's outermost quantifier. Inner quantifiers count as facts.
import { error, Refusal } from '../../base/problem.js';
import { memoryText } from '../../base/wording.js';
import type { Setting } from '../../controllers/verify.js';
import { isEpistemic, isModal, isOpaque, type NodeId } from '../../logic/nodes.js';
import { STEPS_WRITTEN_OUT } from '../../logic/step-bounds.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import { isAbility } from '../../model/formula-kinds.js';
import { type FormulaId, type Quantified, type Temporal, underWith } from '../../model/formula.js';
import { coalitionName } from '../../model/names.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import { Partition } from '../../space/partition.js';
import type { Demand, Objective } from '../../strategies/objective.js';
import { type MemoryState, memoryless, type Strategy } from '../../strategies/strategy.js';
import { Verification } from '../../strategies/verifier.js';
import { shownWinner } from '../plays/shown-winner.js';
import { memoryAt } from '../property/memory.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { rulesFor } from '../rules/rules.js';
import { choiceRegion } from '../winner/choice-region.js';
import { FormulaObjective } from '../winner/formula-objective.js';
import { coversStarts, findingIn } from '../winner/uniform-findings.js';
import { type Blueprint, MAX_POSITIONS, tooManyPositions } from './blueprint.js';
import { withoutMemory } from './forgetting.js';

/** A strategy, and the goal that a controller for it has to meet. */
export interface Ability extends Blueprint {
  objective: Objective;
  wonFrom: ArrayLike<number>;
}

/** The memory once it no longer matters how play goes on. Any other is the modality at which play stands. */
const SETTLED = -1;

export function abilityOf(solved: SolvedProperty): Ability {
  const { query, model, space } = solved.explored;
  const id = underWith(query.formulas, solved.formula);
  const { coalition, profile, strategies } = wonQuantifier(solved, id);
  const { items: starts, total } = model.initial.select(MAX_POSITIONS);
  if (`${starts.length}` !== total) throw tooManyPositions();
  const setting = { space: spaceUnder(space, query, profile), coalition, starts, isUniform: strategies !== undefined };
  return setting.isUniform ? byViews(solved, id, setting) : byStates(solved, id, setting);
}

function wonQuantifier(solved: SolvedProperty, id: FormulaId): Temporal | Quantified {
  const { query, space } = solved.explored;
  const formula = query.formulas[id];
  const refusal = (why: string): Refusal =>
    new Refusal(error('usage', `There is no controller, ${why}.`, formula.origin));
  if (!isAbility(formula))
    throw refusal('since the property does not start with a coalition that enforces a goal, as in <<robot>> G safe');
  if (!solved.holds) throw refusal(`since ${coalitionName(space.system, formula.coalition)} cannot enforce this goal`);
  if (solved.isVacuous) throw refusal('since the property holds only because no initial state has a fair path');
  const parts = 'definition' in formula && formula.definition?.kind === 'and' ? formula.definition.parts : [];
  if (!formula.strategies && parts.filter((part) => 'paths' in part).length > 1)
    throw refusal('since under fairness this until stands for two goals, which may take different strategies');
  return formula;
}

function byViews(solved: SolvedProperty, id: FormulaId, setting: Setting): Ability {
  const { space, budget, query } = solved.explored;
  const plan = findingIn(solved, id, solved.listedStarts[0]);
  if (plan?.kind !== 'plan' || !coversStarts(solved, plan)) {
    const message = 'There is no controller, since no one strategy was found for all the initial states.';
    throw new Refusal(error('unsupported', message, query.formulas[id].origin));
  }
  const views = setting.coalition.map((agent) => {
    const { classOf } = Partition.of(space, [agent], budget);
    const entries = plan.entries.filter((entry) => entry.agent === agent);
    return { classOf, moves: new Map(entries.map(({ state, move }) => [classOf[state], move])) };
  });
  return {
    ...setting,
    strategy: memoryless((state) => ({
      moves: views.map(({ classOf, moves }) => moves.get(classOf[state]) ?? NO_MOVE),
    })),
    draftFor: (_, agent) => rulesFor(solved).clausesFor?.(solved.root, agent),
    objective: plan.ability.monitor,
    wonFrom: solved.listedStarts,
  };
}

function byStates(solved: SolvedProperty, id: FormulaId, setting: Setting): Ability {
  const { closure, explored } = solved;
  const { space, coalition } = setting;
  if (isOpaque(closure.nodes[solved.root])) {
    const message =
      closure.nodes[solved.root].kind === 'within'
        ? `There is no controller for a bound of more than ${STEPS_WRITTEN_OUT.toExplain.value} steps.`
        : 'There is no controller for this kind of quantifier.';
    throw new Refusal(error('unsupported', message, explored.query.formulas[id].origin));
  }
  const [objective, shown] = [new OwnGoal(solved, id), shownWinner(solved).strategy];
  const strategy: Strategy = {
    first: (state) => (solved.starts.has(state) ? objective.stepFrom(solved.root, state) : SETTLED),
    update: (stage, state) => (stage === SETTLED ? stage : objective.stepFrom(closure.nodes[stage].operands[0], state)),
    move: (stage, state) => (stage === SETTLED ? undefined : shown.move(0, state, { stage, coalition })),
  };
  const wonFrom = setting.starts.filter((state) => solved.starts.has(state));
  const horizon = { positions: 8 * MAX_POSITIONS, isWon: () => true };
  const plays = new Verification({ space, objective, strategy, starts: wonFrom, horizon }, explored.budget);
  if (plays.isPartial) throw tooManyPositions();
  plays.requireNo('the strategy');
  const draftFor: Ability['draftFor'] = (stage, agent) => rulesFor(solved).clausesFor?.(stage, agent);

  const wins = (candidate: Strategy): boolean =>
    !new Verification({ space, objective, strategy: candidate, starts: wonFrom }, explored.budget).counterexample();
  const forgetful = withoutMemory(strategy, plays, coalition, wins);
  const goal = { ...setting, objective, wonFrom };
  if (!forgetful) return { ...goal, strategy, draftFor, describe: (stage) => describe(solved, stage) };
  return {
    ...goal,
    strategy: forgetful.strategy,
    draftFor: (_, agent) => draftFor(forgetful.memory ?? SETTLED, agent),
  };
}

function describe(solved: SolvedProperty, stage: MemoryState): string {
  if (stage === SETTLED) return 'has met the goal';
  const { closure, explored } = solved;
  const memory = memoryAt(closure, stage);
  if (memory) return memoryText(memory);
  return `is to show: ${solved.withPurpose(stage, explored.query.formulas[closure.sources[stage].formula].text)}`;
}

/**
 * The model-checking game of one quantifier, in which a path has just one play. Only under fairness can the opponent
 * choose between steps: whether to count a constraint that is met, and whether to claim a failure that only an unfair
 * path can make up for. The expansion lists that choice first, and she loses nothing by always taking it.
 */
class OwnGoal implements Objective {
  readonly firstStage: NodeId;
  private readonly game: FormulaObjective;

  constructor(
    private readonly solved: SolvedProperty,
    quantifier: FormulaId,
  ) {
    const { closure } = solved;
    const { formulas, fairness = [] } = closure.query;
    const operands = formulas[quantifier].kind === 'quantifier' ? [] : formulas[quantifier].operands;
    const facts = new Set([
      ...operands.map((operand) => closure.translations.get(operand)?.node),
      ...fairness.map((constraint) => closure.constraint(constraint, true)),
    ]);
    const region = choiceRegion(solved);
    const isFact = (id: NodeId): boolean => {
      const node = closure.nodes[id];
      return facts.has(id) || !region.has(id) || isEpistemic(node) || (isModal(node) && !solved.winnerChooses(id));
    };
    this.game = new FormulaObjective(solved, shownWinner(solved).argument, isFact);
    this.firstStage = solved.root;
  }

  demandAt(stage: NodeId, state: number): Demand {
    // The winner has no argument where another strategy has led play astray.
    if (!this.solved.isWon(stage, state)) return { kind: 'end', isWon: false };
    const demand = this.game.demandAt(stage, state);
    if (demand.kind !== 'dispute' || demand.options.length < 2) return demand;
    const [, ...later] = demand.options.filter((option) => this.stepFrom(option.stage, state) !== SETTLED);
    return { ...demand, options: demand.options.filter((option) => !later.includes(option)) };
  }

  /** The modality that play comes to in this state. */
  stepFrom(stage: NodeId, state: number): NodeId {
    const demand = this.game.demandAt(stage, state);
    if (demand.kind !== 'dispute') return demand.kind === 'step' ? stage : SETTLED;
    for (const option of demand.options) {
      const step = this.stepFrom(option.stage, state);
      if (step !== SETTLED) return step;
    }
    return SETTLED;
  }
}
