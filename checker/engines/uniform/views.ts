import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { error, type Problem, PropertyFault } from '../../base/problem.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Agent, Coalition } from '../../model/system.js';
import { firstStateWithForces } from '../../space/given-effectivity.js';
import { Partition } from '../../space/partition.js';
import type { StateSpace } from '../../space/state-space.js';
import { TableSpace } from '../../space/table-space.js';

/** The views of a coalition's members, numbered in one row. A *member* is an index into the coalition. */
export interface Views {
  /** By view, how many admissible moves it has. */
  optionCounts: Int32Array;
  of(member: number, state: number): number;
  /** The admissible moves. An *option* is an index into these. */
  movesIn(view: number): readonly number[];
}

/** Stands for the option of a view that has none yet. */
export const UNCHOSEN = -1;

interface AgentViews {
  partition: Partition;
  /** By class, an index into `lists`. */
  listOf: Int32Array;
  lists: number[][];
}

const known = new WeakMap<StateSpace, Map<number, AgentViews>>();

/** For a complete space. Refuses a coalition for which uniform strategies make no sense. */
export function viewsOf(space: StateSpace, coalition: Coalition, budget: Budget): Views {
  refuseGivenEffectivity(space);
  const byAgent = known.get(space) ?? new Map<number, AgentViews>();
  known.set(space, byAgent);
  const members = coalition.map((agent) => {
    if (!byAgent.has(agent)) byAgent.set(agent, agentViews(space, agent, budget));
    return byAgent.get(agent) as AgentViews;
  });
  const [first, listOf, lists] = [[] as number[], new IntList(), [] as number[][]];
  for (const member of members) {
    first.push(listOf.length);
    for (const list of member.listOf) listOf.push(lists.length + list);
    for (const list of member.lists) lists.push(list);
  }
  return {
    optionCounts: listOf.view().map((list) => lists[list].length),
    of: (member, state) => first[member] + members[member].partition.classOf[state],
    movesIn: (view) => lists[listOf.data[view]],
  };
}

function agentViews(space: StateSpace, agent: number, budget: Budget): AgentViews {
  const partition = Partition.of(space, [agent], budget);
  const listOf = new Int32Array(partition.size).fill(-1);
  const [numbers, lists] = [new Map<string, number>(), [] as number[][]];
  const work = space.system.agents.reduce((sum, { moves }) => sum + 100 + 20 * moves.length, 0);
  for (const state of space.allStates()) {
    const [view, moves] = [partition.classOf[state], movesOf(space, agent, state)];
    if (listOf[view] < 0) {
      const key = moves.join();
      if (!numbers.has(key)) numbers.set(key, lists.push(moves) - 1);
      listOf[view] = numbers.get(key) as number;
    }
    if (!areEqual(moves, lists[listOf[view]])) {
      const pair = [partition.alike(state)[0], state];
      const [first, second] = pair.map((each) => movesOf(space, agent, each).filter((move) => move !== NO_MOVE));
      const move = [...first, ...second].find((each) => first.includes(each) !== second.includes(each)) as number;
      const [admitting, barring] = (first.includes(move) ? pair : pair.reverse()).map((each) => space.nameOf(each));
      throw new PropertyFault(notUniform(space.system.agents[agent], move, admitting, barring));
    }
    budget.tick(work);
  }
  return { partition, listOf, lists };
}

function areEqual(moves: readonly number[], others: readonly number[]): boolean {
  return moves.length === others.length && moves.every((move, at) => move === others[at]);
}

export function notUniform({ name, moves, origin }: Agent, move: number, admitting: string, barring: string): Problem {
  const lines = [
    `'${name}' cannot tell two states apart, but may play '${moves[move].name}' in only one, so it has no uniform strategy.`,
    `  It may in: ${admitting}`,
    `  It may not in: ${barring}`,
    'Let it observe what its moves depend on.',
  ];
  return error('not-uniform', lines.join('\n'), origin);
}

function movesOf(space: StateSpace, agent: number, state: number): number[] {
  const moves = space.admissibleIn(state)[agent];
  if (!(space instanceof TableSpace) || space.offeredIn(state)[agent].length <= moves.length) return moves;
  // The table has merged moves that are alike here, though they may differ elsewhere in the view.
  const message = `State ${space.nameOf(state)} has too many grand moves to search for a uniform strategy. Narrow it with \`allow\`.`;
  throw new PropertyFault(error('limit', message, space.system.agents[agent].origin));
}

function refuseGivenEffectivity({ system }: StateSpace): void {
  const given = firstStateWithForces(system);
  if (!given) return;
  const message = `A uniform strategy needs the moves behind each outcome, and state ${given.name} only says what coalitions can force.`;
  throw new PropertyFault(error('unsupported', message, given.forces[0].origin));
}
