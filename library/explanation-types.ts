// The public types of what `amc explain --json` prints. Beside each state's name stands its valuation, as an object.
import type { Moves, PropertyVerdict, Report, State, ValueResult } from './types.js';

export interface ExplainedReport extends Report {
  /** If a limit stops the work, the later properties have only their verdicts. */
  properties: (PropertyVerdict & Partial<Explanation>)[];
  values?: (ValueResult & Partial<ValueExplanation>)[];
}

/** The strategy that attains a number. It is the coalition's or, under `A` and `E`, that of all the agents. */
export interface ValueExplanation extends NamedState, Pick<Explanation, 'rules' | 'ruleLists' | 'noRules'> {
  agents: string[];
  /** If not, the agents work against the goal. */
  forGoal: boolean;
  /** For `least`: a play in which both sides do their best, and what each of its steps costs. */
  dearestPlay?: Trace & { costs: number[] };
  /** The agents' choices wherever play can reach, breadth first. */
  strategy: (NamedState & { memory?: Memory; stepsLeft?: number; mix: Mix })[];
}

/** Moves, each with the probability of playing them. */
export type Mix = { moves: Moves; odds: number }[];

export interface Explanation {
  /** Why the property has its value in one initial state. */
  reason: NamedState & Reason;
  /** Present where one path tells the story, as for a failed `AG` or `AF`. */
  trace?: Trace;
  /** Signs that the verdict does not mean what it seems to. */
  remarks: (Place & { message: string })[];
  /** Why a coalition has a uniform strategy, or has none. */
  uniform?: UniformAccount[];
  /** Where knowledge decides a goal: a play that leads there. */
  knowledge?: Trace;
  /** Present where one coalition wins and needs no memory. An agent plays the move of its first rule that applies. */
  rules?: { agent: string; when: string; move: string; mix?: Mix }[];
  /** Present for any strategy that has rules. */
  ruleLists?: RuleList[];
  /** Present where rules go by a memory. */
  memoryUpdates?: MemoryUpdate[];
  noRules?: { cause: string; message: string };
  /** The winner's choices wherever play can reach, breadth first. */
  strategy: StrategyEntry[];
}

export interface NamedState {
  /** The state's name, for people. */
  state: string;
  valuation: State;
}

export interface Place {
  line: number;
  column: number;
}

export interface Reason extends Place {
  subformula: string;
  holds: boolean;
  /** For knowledge that fails: each state looks like the one before. */
  lookalikes?: Lookalike[];
  /** For a comparison, the value of each side by its text. For another condition that fails, those of its variables. */
  values?: Record<string, string>;
  /** For knowledge that holds: as much of what the agents see as gives the fact away. */
  grounds?: { agents: string[]; sees: Sight }[];
  /** For a quantifier that the state settles at once. */
  settledBy?: Reason[];
  parts: Reason[];
}

export interface Lookalike extends NamedState {
  agents: string[];
}

/** The observed values as text, by name, or else the named states that look alike. */
export type Sight = Record<string, string> | string[];

export interface Trace {
  /** The agents that are `idle` have a move, but do not act in this step. */
  steps: (NamedState & { moves?: Moves; idle?: string[]; follows?: Record<string, FollowedRule> })[];
  /** For a lasso: the last step leads back to the one at this index. */
  loopsTo?: number;
  /** For a finite path: what is the case in its last state. */
  finally?: Reason;
}

/** What chose an agent's move under `with`. The rule's number and place are absent where no rule decides. */
export interface FollowedRule extends Partial<Place> {
  strategy: string;
  rule?: number;
}

export interface UniformAccount extends NamedState, Place {
  subformula: string;
  coalition: string[];
  /** The kind says which of the other fields are present. */
  kind: 'plan' | 'perfect-information' | 'views' | 'memory';
  starts?: string[];
  startValuations?: State[];
  lostIn?: string;
  lostInValuation?: State;
  path?: Trace;
  plan?: { agent: string; sees: Sight; move: string }[];
  clashes?: { agent: string; sees: Sight; states: (NamedState & { viableMoves: string[]; path: Trace })[] }[];
}

export interface RuleList {
  agent: string;
  /** The goal that the list serves. This is absent if the agent has one list for all of the property. */
  subformula?: string;
  /** The list is for this memory alone. */
  memory?: Memory;
  /** Under a bound on steps, the list is for when so many are left. */
  stepsLeft?: number;
  /** The agent moves after seeing what the coalition has chosen. */
  replies?: true;
  /** Where a rule has a `mix`, its `move` is that in words. */
  rules: { when: string; against?: Moves; move: string; mix?: Mix }[];
}

/** When play comes to a state, the first rule that applies there gives the id of the new memory, whose list then plays. */
export interface MemoryUpdate {
  subformula: string;
  /** It is absent for the state in which play takes up the goal. */
  from?: Memory;
  /** A rule has no `to` where the goal is lost for good, or where the loser chooses the memory. */
  rules: { when: string; to?: number }[];
}

/** What a strategy for a path formula remembers of the play, the present state included. The texts are formulas. */
export interface Memory {
  id: number;
  owes: string[];
  standing: string[];
  awaits: string[];
}

export interface StrategyEntry extends NamedState, Place {
  subformula: string;
  /** Where the winner replies: the joint move that she answers or, in a state given by `forces`, the set. */
  against?: Moves | string[];
  moves?: Moves;
  forces?: string[];
  /** The next state, where the winner picks it. */
  next?: string;
  nextValuation?: State;
  lookalike?: Lookalike;
  /** `first` says whether play takes up the goal here, and `next` gives the memory in each next state. */
  memory?: Memory & { first: boolean; next: (NamedState & { id?: number })[] };
}
