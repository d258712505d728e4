// Joint moves by name, and the sets of next states that they give.
import type { PlayedMove } from '../../base/wording.js';
import { Frame, setsOf } from '../../frames/frame.js';
import { moveName } from '../../model/names.js';
import { PlainState } from '../../model/plain-state.js';
import { playedMoves } from '../../model/played-moves.js';
import type { Coalition, System } from '../../model/system.js';
import { type Profile, type Ruling, rulingOf, type WrittenStrategy } from '../../model/written-strategy.js';
import { type JointMoves, CoalitionStep } from '../../space/joint-moves.js';
import { unknown, ExploredQuery } from '../models/explored-query.js';
import type { AgentMoves, Answer, JointMove, Question } from '../questions.js';

export function namedMoves(system: System, players: Coalition, moves: readonly number[]): JointMove {
  return players.map((agent, member) => ({
    agent: system.agents[agent].name,
    move: moveName(system, agent, moves[member]),
  }));
}

/** A grand move on a path. Each agent that follows a strategy of the profile has the rule that decides for it. */
export function movesShown(
  { space, query }: ExploredQuery,
  state: number,
  moves: readonly number[],
  profile: Profile = [],
): JointMove {
  const valuation = space.states.valuation(state);
  const shown = playedMoves(space.system, valuation, moves, query.costs);
  const admissible = profile.length > 0 ? new PlainState(space.system, valuation).admissible() : [];
  for (const strategy of profile.map((index) => (query.strategies ?? [])[index])) {
    shown[strategy.agent].follows = ruleOf(
      strategy,
      rulingOf(strategy, query.expressions, valuation, admissible[strategy.agent]),
    );
  }
  return shown;
}

function ruleOf({ name, rules }: WrittenStrategy, ruling: Ruling | undefined): PlayedMove['follows'] {
  if (!ruling) return { strategy: name };
  const { text, origin } = rules[ruling.rule];
  return { strategy: name, rule: { number: ruling.rule + 1, text, origin } };
}

export function listRulings(explored: ExploredQuery, { state, profile }: Question<'rulings'>): Answer<'rulings'> {
  const { space, query } = explored;
  const valuation = space.states.valuation(explored.stateFor(state));
  const admissible = new PlainState(space.system, valuation).admissible();
  return profile.map((index) => {
    const strategy = query.strategies?.[index];
    if (!strategy) throw unknown('strategy');
    const ruling = rulingOf(strategy, query.expressions, valuation, admissible[strategy.agent]);
    const [agent, follows] = [space.system.agents[strategy.agent].name, ruleOf(strategy, ruling)];
    const moves = ruling?.moves ?? admissible[strategy.agent];
    return {
      agent,
      moves: moves.map((move) => ({ agent, move: moveName(space.system, strategy.agent, move), follows })),
    };
  });
}

export function namedJointMove(system: System, side: JointMoves, jointMove: number): JointMove {
  return namedMoves(system, side.agents, side.movesOf(jointMove));
}

export function namedOptions(system: System, { agents, admissible }: JointMoves): AgentMoves {
  return agents.map((agent, member) => ({
    agent: system.agents[agent].name,
    moves: admissible[member].map((move) => moveName(system, agent, move)),
  }));
}

/** Refuses a joint move that lacks an admissible move for one of the side's agents. */
export function numberOfNamed(system: System, side: JointMoves, jointMove: JointMove): number {
  return namedOptions(system, side).reduce((number, { agent, moves }) => {
    const position = moves.indexOf(jointMove.find((choice) => choice.agent === agent)?.move ?? '');
    if (position < 0) throw unknown(`move for ${agent} in this state`);
    return number * moves.length + position;
  }, 0);
}

/** The step from a state with all agents on one side, whose joint moves are the grand moves. */
export function everyoneIn({ space }: ExploredQuery, state: number): CoalitionStep {
  return new CoalitionStep(space, state, [...space.system.agents.keys()]);
}

/** The next states of each joint move, in order. */
export function outcomeSets(explored: ExploredQuery, state: number, coalition: Coalition): number[][] {
  return setsIn(explored.frames.game, explored, state, coalition);
}

export function minimalSets(explored: ExploredQuery, state: number, coalition: Coalition): number[][] {
  return setsIn(explored.frames.effectivity, explored, state, coalition);
}

function setsIn(frame: Frame, { space, budget }: ExploredQuery, state: number, coalition: Coalition): number[][] {
  const [successors, choices] = [space.successors(state), frame.choices(coalition)];
  const family = choices.families.get(choices.familyOf(state, budget));
  budget.tick(10 * family.length);
  return setsOf(family).map((slots) => slots.map((slot) => successors[slot]));
}
