// Why a coalition has a uniform strategy, or has none, in the model's own names.
import type { Plan } from '../../engines/uniform/ability.js';
import { type Arena, FIRST_OPEN, LOST } from '../../engines/uniform/arena.js';
import { optionsOf } from '../../engines/uniform/joint-moves.js';
import { moveName } from '../../model/names.js';
import { shortestPath } from '../../space/paths.js';
import { PathSearch } from './path-search.js';
import type { AgentPlan, Reason, Sample, State, Trace, UniformAccount } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { stepsAlong } from './trace.js';
import { findingIn } from '../winner/uniform-findings.js';
import { viewOf } from '../states/views.js';
import { sampleOf, type ExploredQuery } from '../models/explored-query.js';

const MAX_ACCOUNTS = 3;
const STARTS_LISTED = 24;

/** For the first such quantifiers among the parts of some reasons, each given with its state. */
export function uniformAccounts(solved: SolvedProperty, reasons: [Reason, State][], limit: number): UniformAccount[] {
  if (!solved.closure.hasUniformNodes) return [];
  const accounts = new Map<number, UniformAccount>();
  const pending = [...reasons];
  for (const [{ formula, parts, indistinguishable }, state] of pending) {
    if (accounts.size === MAX_ACCOUNTS) break;
    const account = accounts.get(formula) ?? accountOf(solved, formula, state, limit);
    if (account) accounts.set(formula, account);
    for (const part of parts) pending.push([part, indistinguishable?.at(-1)?.state ?? state]);
  }
  return [...accounts.values()];
}

function accountOf(solved: SolvedProperty, formula: number, state: State, limit: number): UniformAccount | undefined {
  const { explored } = solved;
  const { space } = explored;
  const finding = findingIn(solved, formula, explored.stateFor(state.key));
  if (!finding) return undefined;
  const { arena, node } = finding.ability;
  const { agents } = space.system;
  const subject = {
    subformula: explored.subformula(formula),
    state,
    coalition: node.goal.coalition.map((agent) => agents[agent].name),
  };
  /** Led by a shortest path from an initial state, if there is one. */
  const pathAlong = (states: number[]): Trace['steps'] =>
    stepsAlong(explored, [...shortestPath(space, states[0]).slice(0, -1), ...states]);
  if (finding.kind === 'perfect-information')
    return {
      ...subject,
      kind: finding.kind,
      lostIn: explored.describe(finding.state),
      path: pathAlong([finding.state]),
    };

  const starts: Sample<State> = sampleOf(finding.starts, Math.max(STARTS_LISTED, limit), (each) =>
    explored.describe(each),
  );
  if (finding.kind === 'memory') return { ...subject, kind: finding.kind, starts };
  if (finding.kind === 'plan') {
    const plans = node.goal.coalition.map((agent) => planOf(explored, finding, agent, limit));
    return { ...subject, kind: finding.kind, starts, plans };
  }
  const clashes = finding.clashes.map(({ agent, states }) => ({
    agent: agents[agent].name,
    view: viewOf(explored, agent, states[0]),
    states: states.map((each) => {
      const viable = viableMoves(arena, agent, each);
      return {
        state: explored.describe(each),
        viableMoves: viable.map((move) => moveName(space.system, agent, move)),
        isEveryMoveViable: viable.length === space.admissibleIn(each)[agent].length,
        path: pathAlong(playTo(arena, finding.starts, each)),
      };
    }),
  }));
  return { ...subject, kind: finding.kind, starts, clashes };
}

function planOf(explored: ExploredQuery, { entries }: Plan, agent: number, limit: number): AgentPlan {
  const { space } = explored;
  const choices = entries.filter((each) => each.agent === agent && space.admissibleIn(each.state)[agent].length > 1);
  return {
    agent: space.system.agents[agent].name,
    choices: sampleOf(choices, limit, ({ state, move }) => ({
      view: viewOf(explored, agent, state),
      move: moveName(space.system, agent, move),
    })),
  };
}

/** A shortest play from one of the starts in which the goal is neither met nor lost. */
function playTo(arena: Arena, starts: readonly number[], state: number): number[] {
  const isOpen = (position: number): boolean => position >= FIRST_OPEN;
  const graph = { isStep: () => true, next: (position: number) => [...arena.targetsOf(position)].filter(isOpen) };
  const sources = starts.map((start) => arena.entries[start]).filter(isOpen);
  const play = new PathSearch(graph, arena.budget()).shortest(sources, (position) => arena.stateOf(position) === state);
  return play?.map((position) => arena.stateOf(position)) ?? [state];
}

/** After any other move in the state, the coalition loses even if it sees everything. */
function viableMoves(arena: Arena, agent: number, state: number): number[] {
  const admissible = arena.space.admissibleIn(state);
  const counts = arena.coalition.map((member) => admissible[member].length);
  const options = new Set<number>();
  for (let position = FIRST_OPEN; position < arena.size; position++) {
    if (arena.stateOf(position) !== state || !arena.isOpen(position)) continue;
    const targets = arena.targetsOf(position);
    arena.slotsOf(position).forEach((slots, joint) => {
      if (slots.every((slot) => targets[slot] !== LOST))
        options.add(optionsOf(joint, counts)[arena.coalition.indexOf(agent)]);
    });
  }
  arena.budget().tick(5 * arena.size);
  return admissible[agent].filter((_, option) => options.has(option));
}
