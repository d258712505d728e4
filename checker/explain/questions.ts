// What can be asked of a checked model beyond its verdicts. All of it survives JSON, and uses the model's own names.
import type { Controller } from '../controllers/controller.js';
import type { BoundedNumber } from '../base/numbers.js';
import type { FormulaId, Measure, Query } from '../model/formula.js';
import type { Coalition } from '../model/system.js';
import type { Profile } from '../model/written-strategy.js';
import type { Origin, Problem } from '../base/problem.js';
import type { ShownVariable } from '../base/state-tables.js';
import type { View } from '../base/uniform-wording.js';
import type { PlayedMove } from '../base/wording.js';
import type { ListedState } from '../base/result.js';

/** Identifies a state for as long as the system stays equal. It is the values of the variables, joined by commas. */
export type StateKey = string;

/** In decimal, since it may not fit a number. */
export type Count = string;

export interface State extends ListedState {
  key: StateKey;
  /** Of a named state. */
  origin?: Origin;
  /** Of a named state, if `name` has bookkeeping after it. */
  declaredName?: string;
}

/** One move for each of some agents, in the order of the agents. */
export type JointMove = PlayedMove[];

/** Admissible moves, by agent. */
export type AgentMoves = { agent: string; moves: string[] }[];

/** The grand moves in which each agent listed plays one of its listed moves, and the others any admissible move. */
export type MovePattern = AgentMoves;

/** The first few of many. */
export interface Sample<Item> {
  items: Item[];
  total: Count;
}

export interface Subformula {
  formula: FormulaId;
  text: string;
  origin: Origin;
}

/** What a formula comes to in a state: whether it holds or, for a measure, its number. */
export type StateValue = boolean | BoundedNumber;

/** Sorts states by the number of a measure. */
export interface TableOrder {
  formula: FormulaId;
  isDescending: boolean;
}

/**
 * By kind, what a question gives and what its answer is. A formula may be any subformula: its free fixpoint variables
 * stand for their fixpoints. A `limit` caps the items of each sample.
 */
export interface Dialogues {
  /** None of its `variables` matters, since it is about no property. */
  overview: [
    { limit: number },
    { states: Count; initial: Sample<State>; isNamed: boolean; variables: ShownVariable[] },
  ];
  /** For each state, whether each formula holds there. */
  truth: [{ formulas: FormulaId[]; states: StateKey[] }, boolean[][]];
  /** Initial states come first. */
  where: [{ formula: FormulaId; limit: number }, { holdsIn: Sample<State>; failsIn: Sample<State> }];
  /**
   * The states in which the first property of `filter` holds, initial ones first unless there is an `order`. `values` go
   * with `variables`, and `cells` with `formulas`, which may be numbers.
   */
  table: [
    { formulas: FormulaId[]; filter?: Query; order?: TableOrder; offset: number; limit: number },
    { variables: string[]; rows: Sample<{ state: State; values: string[]; cells: StateValue[] }> },
  ];
  /**
   * `admissible` is absent, and there are no grand moves, in a state given by `forces`. With `patternsPerStep`, a
   * step has disjoint `patterns` that match exactly its grand moves.
   */
  steps: [
    { state: StateKey; limit: number; movesPerStep: number; patternsPerStep?: number },
    {
      state: State;
      admissible?: AgentMoves;
      steps: Sample<{ to: State; grandMoves: Sample<JointMove>; patterns?: Sample<MovePattern> }>;
    },
  ];
  /** What the written strategies of a profile leave their agents in a state. Each move has the rule that offers it. */
  rulings: [{ state: StateKey; profile: Profile }, { agent: string; moves: PlayedMove[] }[]];
  /** Where a grand move may lead. */
  outcomes: [{ state: StateKey; grandMove: JointMove }, State[]];
  /** For each coalition, the minimal sets that it can force, each with the joint moves that force exactly that. */
  powers: [
    { state: StateKey; coalitions: Coalition[]; limit: number },
    Sample<{ states: Sample<State>; jointMoves: Sample<JointMove> }>[],
  ];
  /** What explains a verdict without a strategy. Quick once the property is solved. `limit` is for plans. */
  summary: [{ property: number; limit?: number }, Summary];
  /**
   * The winner's verified choices wherever play can reach, breadth first, or only in `states`. `choicesOnly` leaves out
   * the steps in which the winner has no agent to move, and those after a path formula is settled.
   */
  strategy: [{ property: number; states?: StateKey[]; choicesOnly?: boolean; limit: number }, Sample<StrategyEntry>];
  /** The winner's strategy as short lists of rules, verified by replaying them. Worked out on request. */
  rules: [{ property: number }, Rules];
  /** The strategy for the property's outermost quantifier, verified and fit to run. It is an error if that is not won. */
  controller: [{ property: number }, Controller];
  /** Plays the winner's strategy against the asker, who has made `choices` so far. To undo, leave out the last. */
  play: [{ property: number; start?: StateKey; choices: PlayChoice[] }, Play];
  /** For each state, the number that each of the formulas has there. They are measures, perhaps under `with`. */
  numbers: [{ formulas: FormulaId[]; states: StateKey[] }, BoundedNumber[][]];
  /** The number in the first states, initial ones first, and its extremes. `infinite` counts the states where it is. */
  spread: [
    { formula: FormulaId; limit: number },
    {
      states: Sample<{ state: State; number: BoundedNumber }>;
      finite?: { least: BoundedNumber; greatest: BoundedNumber };
      infinite: Count;
    },
  ];
  /** How a number is attained. The property is a `value`, or compares one measure with a bound. */
  attainment: [{ property: number; limit: number }, Attainment];
  /** What that strategy plays if it starts in each state, unless it has nothing to gain there. */
  openings: [{ property: number; states: StateKey[] }, { state: StateKey; mix: Mix; leadsTo: StateKey[] }[]];
  /** For each state, its steps as the measure of such a property sees them. */
  weighedSteps: [{ property: number; states: StateKey[]; rowsPerStep: number }, WeighedSteps[]];
  /** Plays that strategy against the asker, who has made `choices` so far. `seed` settles all that is drawn. */
  dicePlay: [{ property: number; start?: StateKey; seed: number; choices: JointMove[] }, DicePlay];
  /** What the agent sees of each state. Two states look alike to it just if their views are equal. */
  views: [{ agent: number; states: StateKey[] }, View[]];
  /** The states of the whole model that the agent cannot tell from this one, which is among them. */
  lookalikes: [{ agent: number; state: StateKey; limit: number }, Sample<State>];
  /**
   * The asker has played `moves` as the agent, and `seed` settles all else. The states are for revealing afterwards.
   * Nothing is `admissible` once play cannot go on.
   */
  blindPlay: [
    { agent: number; seed: number; moves: string[] },
    { steps: { view: View; state: State; move?: string }[]; admissible: string[] },
  ];
}

export type QuestionKind = keyof Dialogues;
export type Question<Kind extends QuestionKind = QuestionKind> = { [K in Kind]: { kind: K } & Dialogues[K][0] }[Kind];
export type Answer<Kind extends QuestionKind> = Dialogues[Kind][1];

export type Response<Kind extends QuestionKind = QuestionKind> =
  { status: 'answered'; answer: Answer<Kind> } | { status: 'error' | 'limit' | 'cancelled'; problems: Problem[] };

export interface Summary {
  holds: boolean;
  /** The first initial state in which the property fails, or else the first of all. The trace starts here. */
  state: State;
  /** All of the model's, with those marked that matter to the property. */
  variables: ShownVariable[];
  /** The parts of the property that decide it there. */
  reason: Reason;
  /** Present where one path tells the story, as for a failed `AG` or `AF`. */
  trace?: Trace;
  /** If the property is a coalition's path quantifier, what a strategy for it remembers in `state`. */
  memory?: Memory;
  /** For the first few quantifiers over uniform strategies in `reason`, or at the end of `trace`. */
  uniform?: UniformAccount[];
  /** Where knowledge decides a goal, and neither `reason` nor the end of `trace` speaks of it. */
  knowledge?: KnowledgePlay;
  /** Signs that the verdict does not mean what it seems to, such as an antecedent that never holds. */
  remarks: { message: string; origin: Origin }[];
}

export interface Reason extends Subformula {
  holds: boolean;
  /** The conjuncts that fail, the disjuncts that hold, and so on, down to atoms and modalities. */
  parts: Reason[];
  /** For knowledge that fails though the fact holds: each looks like the one before, and `parts` speak of the last. */
  indistinguishable?: Indistinguishable[];
  /** For knowledge that holds. */
  grounds?: Ground[];
  /** For a quantifier that this state decides, whatever is played: the parts of its goal that do so. */
  settledBy?: Reason[];
  /** For a comparison, its sides. For another condition that fails, the variables that it reads, if they are few. */
  values?: ShownValue[];
}

export interface ShownValue {
  text: string;
  value: string;
}

/** Why an agent knows a fact, or some agents do who pool what they see. */
export interface Ground {
  agents: string[];
  /** Enough of the view to give the fact away. Nothing, if it holds everywhere. */
  sees: View;
  fact: Subformula;
  /** How many fair states show that. The fact holds in all of them. */
  states: Count;
  /** Those that `sees` is made of, as indexes into `Summary.variables`. */
  variables: number[];
}

/** A path from an initial state that the winner's strategy allows, to a state in which knowledge decides a goal for her. */
export interface KnowledgePlay extends Required<Omit<Trace, 'loopsTo'>> {
  /** The steps are the first of the summary's lasso. */
  isOnTrace: boolean;
}

/** A state that some agents cannot rule out, even if they pool what they see. */
export interface Indistinguishable {
  agents: string[];
  state: State;
}

export type { View };

/** Why a coalition has a uniform strategy in a state, or has none. For `[[C]] ψ`, its goal is the opposite of ψ. */
export type UniformAccount = { subformula: Subformula; state: State; coalition: string[] } & (
  | { kind: 'plan'; starts: Sample<State>; plans: AgentPlan[] }
  /** It loses even if it sees everything: in `state`, or in one that looks like it. */
  | { kind: 'perfect-information'; lostIn: State; path: Trace['steps'] }
  /** It wins from the `starts` if it sees everything, but only by remembering. */
  | { kind: 'memory'; starts: Sample<State> }
  /** Without memory, it wins from the `starts` only if some agent plays different moves within its clash. */
  | { kind: 'views'; starts: Sample<State>; clashes: ViewClash[] }
);

export interface AgentPlan {
  agent: string;
  /** For the views that play meets and that admit several moves, nearest first. */
  choices: Sample<{ view: View; move: string }>;
}

export interface ViewClash {
  agent: string;
  view: View;
  /** After a move that is not viable, the coalition loses even if it sees everything. */
  states: { state: State; viableMoves: string[]; isEveryMoveViable: boolean; path: Trace['steps'] }[];
}

export interface Trace {
  /** Each with the grand move to the next, unless it is given by `forces` or the path ends there. */
  steps: { state: State; grandMove?: JointMove }[];
  /** For a lasso: the last step leads back to the one at this index. */
  loopsTo?: number;
  /** For a finite path: what is the case in its last state. */
  finally?: Reason;
}

/** What a strategy for a path formula remembers of the play, the present state included. The texts are formulas. */
export interface Memory {
  /** Tells the memories of one property apart, even if they read alike. */
  id: number;
  /** What the path must satisfy from the next state on, besides `standing`. */
  owes: string[];
  /** The parts of the goal that are owed for ever. */
  standing: string[];
  /** Whose turn it is, among the things that have to happen again and again. */
  awaits: string[];
  /** No path can meet the goal any more. */
  isMissed: boolean;
}

/** Has `moves`, `forces`, `next` or `indistinguishable`. A reply that leaves the outcome open has both `moves` and `next`. */
export interface StrategyEntry {
  state: State;
  /** Different subformulas that read alike have `#1`, `#2`, … after their text. */
  subformula: Subformula;
  /** Where the winner replies: the coalition's joint move, or in a state given by `forces` its set, that this answers. */
  against?: JointMove;
  againstSet?: State[];
  moves?: JointMove;
  forces?: State[];
  next?: State;
  /** Where the winner disputes knowledge: the state that play goes on in, without a step. */
  indistinguishable?: Indistinguishable;
  /** Where a step may take play from here. */
  leadsTo: StateKey[];
  /** Under a path quantifier, the entry is for this memory alone. */
  memory?: Memory & {
    /** Whether it is the memory on taking up the goal in this state. */
    isFirst: boolean;
    /** For each of `leadsTo`, the id of the memory there. Absent where the goal is lost for good. */
    next: (number | undefined)[];
  };
}

/** Has `lists`, or else says why not. */
export interface Rules {
  /** If not, the rules are the opponents'. */
  holds: boolean;
  /** They attain a number. `holds` then says whether their agents work for its goal. */
  attains?: true;
  lists: RuleList[];
  /** With `no-choice`, the winner has no move to choose. Otherwise the `strategy` question gives the table. */
  absent?: { cause: 'no-choice' | 'too-long' | 'too-large' | 'not-expressible'; message: string };
}

/** The agent plays the move of the first rule that applies. Wherever play can reach, one does. */
export interface RuleList {
  agent: string;
  /** The goal that the list serves. Absent if the agent has one list for all of the property. */
  subformula?: Subformula;
  /** The list is for this memory alone. Absent if the agent needs none. */
  memory?: Memory;
  /** Under a bound on steps, the list is for when so many are left. Absent if that makes no difference. */
  stepsLeft?: number;
  /** The agent moves after seeing what the coalition has chosen. */
  replies?: true;
  rules: Rule[];
}

export interface Rule {
  /** A condition on the state, written as in a property of the model's file. The last may be `true`. */
  when: string;
  /** Where the winner replies: the rule applies only if these agents of the coalition have chosen these moves. */
  against?: JointMove;
  /** Where the rule has a `mix`, this is that in words: `left 37%, right 63%`. */
  move: string;
  mix?: Mix;
}

/** Joint moves, each with the probability of playing it. These add up to 1. */
export type Mix = { moves: JointMove; odds: number }[];

/** A number in the worst initial state, and the strategy with which one side secures it. */
export interface Attainment {
  subformula: Subformula;
  measure: Measure['measure'];
  state: State;
  number: BoundedNumber;
  /** All of the model's, with those marked that matter to the measure. */
  variables: ShownVariable[];
  /** The coalition or, if that is empty, the other agents. Chance is among them only under `least`. */
  agents: string[];
  /** If not, the agents work against the goal. */
  isForGoal: boolean;
  /** Wherever play can reach and the agents have something to gain by choosing, nearest first. */
  choices: MixedChoice[];
  hasMoreChoices: boolean;
  /** For `least`: a play that the strategy allows, in which both sides do their best. It has a cost for each step. */
  dearest?: Trace & { costs: number[] };
}

export interface MixedChoice {
  state: State;
  memory?: Memory;
  stepsLeft?: number;
  /** What is secured from here on. It is absent in the middle of a count of steps. */
  number?: BoundedNumber;
  mix: Mix;
}

export interface WeighedSteps {
  /** The moves of the agents that choose, as far as written strategies allow them. */
  admissible: AgentMoves;
  /** A step that the written strategies rule out is missing. The likeliest row comes first, and then the cheapest. */
  steps: { to: StateKey; rows: Sample<WeighedRow> }[];
}

/** If the agents play as the pattern says, the step is taken with these odds and at this cost. */
export interface WeighedRow {
  pattern: MovePattern;
  /** It is absent if nothing is drawn at random. */
  odds?: number;
  cost?: number;
}

export interface DicePlay {
  /** The states so far, the present one last. `drawn` has the odds of each move that was drawn at random. */
  steps: (Omit<MixedChoice, 'mix'> & { grandMove?: JointMove; drawn?: Record<string, number>; cost?: number })[];
  /** The asker's agents, who may be none, with their moves. It is absent once play is over. */
  admissible?: AgentMoves;
  /** Present once play is over. */
  isMet?: boolean;
}

/** An index into the turn's `options`, or for a turn with a `admissible`, a move for each agent on it. */
export type PlayChoice = number | JointMove;

export interface Play {
  /** The asker argues the opposite. */
  holds: boolean;
  /** What has happened, each a sentence of plain text. */
  log: {
    by: 'you' | 'strategy' | 'rules';
    text: string;
    state: State;
    /** An index into `steps`. */
    step: number;
    /** It tells of a move, a next state or a memory, so a table of `steps` says the same. */
    isInSteps: boolean;
  }[];
  /** The states so far, the present one last. One that is left by `forces`, or for one that looks alike, has no move. */
  steps: { state: State; grandMove?: JointMove; memory?: Memory }[];
  /** The earlier step that the present one repeats, if play has come round. */
  repeats?: number;
  state: State;
  subformula: Subformula;
  memory?: Memory;
  /** Absent once the play is over, which the last line of the log explains. */
  turn?: { prompt: string } & ({ options: string[] } | { admissible: AgentMoves });
}
