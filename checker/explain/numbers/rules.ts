// The strategy behind a number as lists of rules. The search is the one for sure wins, and here too it plays the rules
// through every situation that they can reach, and accepts only moves that the strategy allows.
import { mixText } from '../../base/numbers.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { RuleList, Rules } from '../questions.js';
import { isPlayed, type DecisionPoint, type NumberedJointMove } from '../rules/decision-points.js';
import { Effort, NoRules, notExpressible, tooLarge, tooLong } from '../rules/effort.js';
import { searchRules } from '../rules/search.js';
import { Terms } from '../rules/terms.js';
import { firstMove, type Clause } from '../rules/tests.js';
import { shown, Writer } from '../rules/writing.js';
import { keyOfMix, type NumberedMix, type Situation } from './optimal-strategy.js';
import type { SolvedMeasure } from './solved-measure.js';

const MAX_WORK = 6e8;
const MAX_RULES_IN_ALL = 120;
const NOTHING_SEEN = [{ moves: [], offset: 0 }];

interface Found {
  rules: Rules;
  /** What the rules play in a situation that they reach. */
  mixAt?: (situation: Situation) => NumberedMix | undefined;
  /** For each agent, its rules for a situation's stage. Rules that mix have none. */
  draftsAt?: (situation: Situation) => Clause[][] | undefined;
  terms?: Terms;
}

const known = new WeakMap<SolvedMeasure, Found>();

export function rulesAttaining(measure: SolvedMeasure): Rules {
  return found(measure).rules;
}

/** Where several moves will do, the rules pick one. Tables and plays go by this, so that they all show one strategy. */
export function shownMixes(measure: SolvedMeasure): (situation: Situation) => NumberedMix {
  const { mixAt } = found(measure);
  return (situation) => mixAt?.(situation) ?? measure.strategy.optionsAt(situation)[0];
}

export function draftsOf(measure: SolvedMeasure, situation: Situation): Clause[][] | undefined {
  return found(measure).draftsAt?.(situation);
}

/** What the rules would give each agent, even in a situation that they were not made for. */
export function movesByRules(measure: SolvedMeasure, situation: Situation): (number | undefined)[] {
  const row = found(measure).terms?.rowOf(situation.state);
  return (row && draftsOf(measure, situation)?.map((own) => firstMove(own, row))) ?? [];
}

function found(measure: SolvedMeasure): Found {
  const heading = { holds: measure.strategy.isForGoal, attains: true as const };
  try {
    if (!known.has(measure)) {
      const { lists, ...rest } = measure.explored.budget.supervised(undefined, () => findLists(measure));
      known.set(measure, { rules: { ...heading, lists }, ...rest });
    }
  } catch (thrown) {
    if (!(thrown instanceof NoRules)) throw thrown;
    known.set(measure, { rules: { ...heading, lists: [], absent: thrown.absence } });
  }
  return known.get(measure) as Found;
}

/** Each agent gets a list of its own, unless they mix together. One list for all of the play is tried first. */
function findLists(measure: SolvedMeasure): Lists {
  const { explored, strategy } = measure;
  const noChoice = new NoRules({ cause: 'no-choice', message: 'No coalition has a move to choose here.' });
  if (strategy.agents.length === 0) throw noChoice;
  if (!explored.query.vocabulary) throw notExpressible('the model has no names for its conditions');
  const effort = new Effort(explored.budget, MAX_WORK, tooLarge);
  const traits = { hasChoice: false, isMixed: false, hasStages: false };
  for (const [situation, mix] of measure.reachable((each) => strategy.optionsAt(each)[0])) {
    effort.tick(10_000);
    traits.hasChoice ||= measure.hasChoice(situation);
    traits.isMixed ||= mix.length > 1;
    traits.hasStages ||= situation.step > 0 || strategy.memoryAt(situation) !== undefined;
  }
  if (!traits.hasChoice) throw noChoice;
  const search = new RuleSearch(measure, explored.query.vocabulary, traits.isMixed);
  try {
    return search.lists(false);
  } catch (thrown) {
    if (!(thrown instanceof NoRules) || thrown.absence.cause !== 'too-long' || !traits.hasStages) throw thrown;
    return search.lists(true);
  }
}

type Lists = { lists: RuleList[] } & Omit<Found, 'rules'>;

class RuleSearch {
  private readonly terms: Terms;
  private readonly effort: Effort;
  private readonly points = new Map<number, DecisionPoint>();
  /** A stage is a memory and a number of steps left. A decision point's `node` is an index into these. */
  private readonly stages: Pick<RuleList, 'memory' | 'stepsLeft'>[] = [];
  /** If the strategy mixes, its agents count as one player, whose moves are indexes into these. */
  private readonly mixes: NumberedMix[] = [];
  private readonly indexOfMix = new Map<string, number>();

  constructor(
    private readonly measure: SolvedMeasure,
    private readonly vocabulary: Vocabulary,
    private readonly isMixed: boolean,
  ) {
    this.terms = new Terms(vocabulary, measure.explored.space);
    this.effort = new Effort(measure.explored.budget, MAX_WORK, tooLarge);
  }

  lists(isByStage: boolean): Lists {
    const { measure, vocabulary, isMixed, mixes } = this;
    const [{ space, budget }, { agents }] = [measure.explored, measure.strategy];
    const groupOf = (stage: number): number => (isByStage ? stage : 0);
    const starts = measure.starts.flatMap((start) => this.pointsAt(start));
    const groups = searchRules({ starts, vocabulary, usable: [...vocabulary.terms.keys()], groupOf }, budget);

    const writer = new Writer(space.system, vocabulary);
    const names = agents.map((agent) => space.system.agents[agent].name);
    const lists = [...groups].flatMap(([group, clauses]) =>
      clauses.map((own, member): RuleList => {
        const rules = own.map(({ tests, move }) => {
          if (!isMixed) return shown(writer.write(agents[member], { tests, move }));
          const [{ when }, mix] = [writer.write(agents[0], { tests, move: 0 }), measure.named(mixes[move])];
          return { when, move: mixText(mix), mix };
        });
        return { agent: isMixed ? names.join(', ') : names[member], ...(isByStage && this.stages[group]), rules };
      }),
    );
    if (lists.flatMap(({ rules }) => rules).length > MAX_RULES_IN_ALL) throw tooLong();
    const mixAt = (situation: Situation): NumberedMix | undefined => {
      const point = this.points.get(measure.keyOf(situation));
      const played = point && groups.get(groupOf(point.node))?.map((own) => firstMove(own, point.row));
      const answer = played && point.available.answers.find((each) => isPlayed(each, played));
      return answer && measure.strategy.optionsAt(situation)[answer.offset];
    };
    const draftsAt: Found['draftsAt'] = (situation) =>
      isMixed ? undefined : groups.get(groupOf(this.stageOf(situation)));
    return { lists: lists.filter(({ rules }) => rules.length > 0), mixAt, draftsAt, terms: this.terms };
  }

  /** There is none where play is over, or nothing is left to gain. */
  private pointsAt(situation: Situation): DecisionPoint[] {
    const { measure, points } = this;
    if (!measure.isOpen(situation)) return [];
    const point = points.get(measure.keyOf(situation)) ?? this.newPoint(situation);
    points.set(measure.keyOf(situation), point);
    return [point];
  }

  /** The `offset` of an answer is the index of its option. */
  private newPoint(situation: Situation): DecisionPoint {
    const { measure, isMixed } = this;
    const { agents } = measure.strategy;
    const options = measure.strategy.optionsAt(situation);
    this.effort.tick(10_000 + 1000 * options.length);
    const answers = options.map((mix, offset): NumberedJointMove => ({
      moves: isMixed ? [this.numberOf(mix)] : mix[0].moves,
      offset,
    }));
    const next: DecisionPoint[][] = [];
    return {
      node: this.stageOf(situation),
      available: { players: isMixed ? agents.slice(0, 1) : agents, seen: [], seenMoves: NOTHING_SEEN, answers },
      row: this.terms.rowOf(situation.state),
      visit: 0,
      serves: () => true,
      forEachNext: (_, { offset }, meet) =>
        (next[offset] ??= measure.after(situation, options[offset]).flatMap((each) => this.pointsAt(each))).forEach(
          meet,
        ),
    };
  }

  private stageOf(situation: Situation): number {
    const { stages, measure } = this;
    const [memory, stepsLeft] = [measure.strategy.memoryAt(situation), measure.strategy.stepsLeftAt(situation)];
    const index = stages.findLastIndex((stage) => stage.memory?.id === memory?.id && stage.stepsLeft === stepsLeft);
    return index >= 0 ? index : stages.push({ ...(memory && { memory }), ...(stepsLeft && { stepsLeft }) }) - 1;
  }

  private numberOf(mix: NumberedMix): number {
    if (mix[0].moves.every((move) => move === NO_MOVE)) return NO_MOVE;
    const key = keyOfMix(mix);
    if (!this.indexOfMix.has(key)) this.indexOfMix.set(key, this.mixes.push(mix) - 1);
    return this.indexOfMix.get(key) as number;
  }
}
