import type { Coalition } from '../model/system.js';
import type { StateSpace } from '../space/state-space.js';

/**
 * What a strategy has to achieve, as a game on top of the model. A *position* of that game is a state and a *stage*, such
 * as a subformula or a state of an automaton. An endless play is won if the highest priority that recurs is even.
 */
export interface Objective {
  readonly firstStage: number;
  demandAt(stage: number, state: number): Demand;
}

export type Demand = End | Dispute | StepDemand;

interface End {
  kind: 'end';
  isWon: boolean;
}

/** The opponent picks where play goes on, without a step of the model. With nothing to pick, she has lost. */
interface Dispute {
  kind: 'dispute';
  priority: number;
  options: { stage: number; state: number }[];
}

/** The model takes a step, and play goes on at the stage `next`. */
export interface StepDemand {
  kind: 'step';
  priority: number;
  coalition: Coalition;
  /** Whether the strategy is that of the other agents, who reply to the coalition. */
  isReply: boolean;
  next: number;
  /** This is present if the agents have fewer moves in this step than the model gives them, as under `with`. */
  space?: StateSpace;
}
