// The one strategy that is shown for a property, so that its rules, its trace, its table and Play all agree.

import { InternalFault } from '../../base/problem.js';
import type { NodeId } from '../../logic/nodes.js';
import { grandMoveTo } from '../../space/paths.js';
import { type Exchange, exchangesIn, grandMoveOf } from '../../strategies/exchanges.js';
import { type Decision, memoryless, type Strategy, type Turn } from '../../strategies/strategy.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { rulesFor } from '../rules/rules.js';
import { Argument } from '../winner/argument.js';
import { choiceRegion } from '../winner/choice-region.js';
import { stepDemandOf } from '../winner/formula-objective.js';
import { tableStrategy } from '../winner/table.js';
import { type TellingPath, PathFinder } from './telling-path.js';

export interface ShownWinner {
  strategy: Strategy;
  argument: Argument;
  /** The path that tells the story, if one does. The strategy follows it. */
  path: TellingPath | undefined;
}

const known = new WeakMap<SolvedProperty, ShownWinner>();

/** The winner plays by the rules wherever there are any. Elsewhere she keeps to the telling path, and else to the table. */
export function shownWinner(solved: SolvedProperty): ShownWinner {
  const cached = known.get(solved);
  if (cached) return cached;
  const [region, table] = [choiceRegion(solved), tableStrategy(solved)];
  const byRules = (state: number, turn: Turn): Decision | undefined =>
    region.has(turn.stage) ? rulesFor(solved).strategy?.move(0, state, turn) : undefined;

  const path = new PathFinder(solved, memoryless(byRules)).find();
  const width = solved.closure.nodes.length;
  const onward = new Map(
    path?.positions.map((position, at, all) => [
      position.state * width + position.node,
      all[at + 1] ?? all[path.loopsTo ?? all.length],
    ]),
  );
  const alongPath = (state: number, turn: Turn): Decision | undefined => {
    const target = onward.get(state * width + turn.stage)?.state;
    if (target === undefined) return undefined;
    const space = solved.spaceAt(turn.stage);
    if (space.given.has(state)) return { moves: [], next: [target] };
    // On a telling path, all agents are on the winner's side.
    const { moves } = byRules(state, turn) ?? {
      moves: grandMoveTo(space, state, space.successors(state).indexOf(target)),
    };
    return turn.against ? { moves, next: [target] } : { moves };
  };

  const winner = {
    strategy: memoryless((state, turn) => alongPath(state, turn) ?? byRules(state, turn) ?? table.move(0, state, turn)),
    argument: new Argument(solved, (node, state) => onward.get(state * width + node)?.node),
    path,
  };
  known.set(solved, winner);
  return winner;
}

/** What the winner does under a modality. */
export function exchangesAt(solved: SolvedProperty, stage: NodeId, state: number): Exchange[] {
  const [{ strategy }, demand] = [shownWinner(solved), stepDemandOf(solved, stage)];
  const exchanges = exchangesIn(solved.spaceAt(stage), state, demand, (against) =>
    strategy.move(0, state, { stage, coalition: demand.coalition, against }),
  );
  if (typeof exchanges === 'string') throw new InternalFault(`The strategy has a flaw: ${exchanges}.`);
  return exchanges;
}

/** A grand move with which the winner's strategy lets play step to `target`. There is none in a state given by `forces`. */
export function grandMoveAlong(
  solved: SolvedProperty,
  stage: NodeId,
  state: number,
  target: number,
): number[] | undefined {
  const exchange = exchangesAt(solved, stage, state).find(({ targets }) => targets.includes(target)) as Exchange;
  return grandMoveOf(solved.spaceAt(stage), state, stepDemandOf(solved, stage).coalition, exchange, target);
}
