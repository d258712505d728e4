import { isEpistemic, isModal, type ModalNode, type NodeId } from '../../logic/nodes.js';
import { describeLink } from '../reasons/indistinguishable.js';
import { isSettled, memoryAt } from '../property/memory.js';
import { namedMoves } from '../states/moves.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Question, Sample, StateKey, StrategyEntry, Subformula } from '../questions.js';
import { exchangeUnder, lostWithPerfectInformation, planAt } from '../winner/uniform-findings.js';
import { verifiedPlays } from './verified-plays.js';
import { CoalitionStep } from '../../space/joint-moves.js';
import { rolesAt } from '../winner/choice-region.js';
import { modalSubformulas, hasEntries } from '../winner/modal-subformulas.js';
import { shownWinner, exchangesAt } from './shown-winner.js';

type Filter = Pick<Question<'strategy'>, 'states' | 'choicesOnly'>;

export function listStrategy(solved: SolvedProperty, question: Filter & { limit: number }): Sample<StrategyEntry> {
  const plain = lostWithPerfectInformation(solved);
  if (plain) return listStrategy(plain, question);
  const { space } = solved.explored;
  const items: StrategyEntry[] = [];
  let total = 0;
  for (const entry of plannedEntries(solved, question.states)) if (total++ < question.limit) items.push(entry);
  for (const position of positionsInPlay(solved, question)) {
    if (items.length < question.limit || space.given.has(position.state)) {
      for (const entry of entriesAt(solved, position)) if (total++ < question.limit) items.push(entry);
    } else if (solved.winnerChooses(position.id)) {
      total++;
    } else {
      const { coalition } = solved.closure.nodes[position.id] as ModalNode;
      const moveCounts = solved
        .spaceAt(position.id)
        .admissibleIn(position.state)
        .map(({ length }) => length);
      if (!moveCounts.includes(0)) total += coalition.reduce((count, agent) => count * moveCounts[agent], 1);
    }
  }
  return { items, total: `${total}` };
}

/** One at a time, since a strategy may have more entries than fit in memory. */
export function* strategyEntries(solved: SolvedProperty, filter: Filter = {}): Generator<StrategyEntry> {
  const plain = lostWithPerfectInformation(solved);
  if (plain) return yield* strategyEntries(plain, filter);
  yield* plannedEntries(solved, filter.states);
  for (const position of positionsInPlay(solved, filter)) yield* entriesAt(solved, position);
}

/** A modality, or knowledge that the winner disputes, in a state. */
interface EntryPoint {
  id: NodeId;
  state: number;
  subformula: Subformula;
}

function* positionsInPlay(solved: SolvedProperty, { states, choicesOnly }: Filter): Generator<EntryPoint> {
  const { explored, closure } = solved;
  const wanted = states && new Set(states.map((key) => explored.stateFor(key)));
  const { plays } = verifiedPlays(solved);
  const subformulas = modalSubformulas(solved);
  for (let at = 0; at < plays.followed; at++) {
    const { stage: id, state } = plays.positionAt(at);
    const node = closure.nodes[id];
    explored.budget.tick(20);
    if (!hasEntries(solved, id) || wanted?.has(state) === false) continue;
    if (choicesOnly && isModal(node) && !leavesChoice(solved, id, node)) continue;
    // That some state of the model has a fact is part of what ISPL means by an operator, and no move.
    if (choicesOnly && isEpistemic(node) && node.agents.length === 0 && !solved.isWhole(id)) continue;
    const subformula = subformulas.get(closure.sources[id].formula) as Subformula;
    yield { id, state, subformula: { ...subformula, text: solved.withPurpose(id, subformula.text) } };
  }
}

/** Whoever replies also settles nondeterminism. */
function leavesChoice(solved: SolvedProperty, id: NodeId, { coalition }: ModalNode): boolean {
  const { space, model } = solved.explored;
  const memory = memoryAt(solved.closure, id);
  // With dead ends, the winner must still take care not to get stuck.
  if (memory && isSettled(memory) && !model.hasDeadEnds) return false;
  if (solved.winnerChooses(id)) return coalition.length > 0;
  return coalition.length < space.system.agents.length || model.isNondeterministic;
}

/** The memory with which a node's quantifier starts in a state, if play takes it up there. */
function firstMemory(solved: SolvedProperty, id: NodeId, state: number): number | undefined {
  const { nodes, places } = solved.closure;
  const quantifier = places.get(id)?.quantifier as NodeId;
  const isTakenUp = verifiedPlays(solved).takesUp(quantifier, state);
  return isTakenUp ? shownWinner(solved).argument.memoryAfter(nodes[quantifier].operands[0], state) : undefined;
}

function entriesAt(solved: SolvedProperty, { id, state, subformula }: EntryPoint): StrategyEntry[] {
  const { explored, closure } = solved;
  const describe = (states: readonly number[]): StrategyEntry['state'][] =>
    states.map((each) => explored.describe(each));
  const here = explored.describe(state);
  const node = closure.nodes[id];
  const memory = memoryAt(closure, id);
  const isFirst = memory !== undefined && firstMemory(solved, id, state) === memory.id;
  const entry = (outcomes: readonly number[], choice: Partial<StrategyEntry>): StrategyEntry => {
    explored.budget.tick(5000);
    const targets = [...new Set(outcomes)];
    const next = (): (number | undefined)[] =>
      targets.map((target) => shownWinner(solved).argument.memoryAfter(node.operands[0], target));
    return {
      state: here,
      subformula,
      ...choice,
      leadsTo: targets.map((target) => explored.keyOf(target)),
      ...(memory && { memory: { ...memory, isFirst, next: next() } }),
    };
  };

  if (isEpistemic(node)) {
    const link = { agents: node.agents, state: shownWinner(solved).argument.lookalikeAt(id, state) };
    return [entry([], { indistinguishable: describeLink(explored, link) })];
  }
  const { system, given } = explored.space;
  const { players, seen } = rolesAt(solved, id);
  return exchangesAt(solved, id, state).map(({ against, move, targets }) => {
    if (given.has(state) && !against) return entry(targets, { forces: describe(targets) });
    if (given.has(state))
      return entry(targets, { againstSet: describe(against ?? []), next: explored.describe(targets[0]) });
    const moves = namedMoves(system, players, move.moves);
    if (!against) return entry(targets, { moves });
    const step = new CoalitionStep(solved.spaceAt(id), state, seen);
    const outcomes = step.outcomes(step.coalition.numberOf(against) as number, step.others.numberOf(move.moves));
    const next = targets.length < outcomes.length && { next: explored.describe(targets[0]) };
    return entry(targets, { against: namedMoves(system, seen, against), moves, ...next });
  });
}

/** The plan for a whole property that is one uniform quantifier, state by state. */
function* plannedEntries(solved: SolvedProperty, states?: StateKey[]): Generator<StrategyEntry> {
  const { explored, closure, root } = solved;
  const plan = planAt(solved, root, solved.listedStarts[0]);
  if (!plan) return;
  const wanted = states && new Set(states.map((key) => explored.stateFor(key)));
  for (const state of plan.played) {
    const exchange = wanted?.has(state) === false ? undefined : exchangeUnder(plan, state);
    explored.budget.tick(1000);
    if (!exchange) continue;
    yield {
      state: explored.describe(state),
      subformula: explored.subformula(closure.sources[root].formula),
      moves: namedMoves(explored.space.system, plan.ability.node.goal.coalition, exchange.move.moves),
      leadsTo: exchange.targets.map((target) => explored.keyOf(target)),
    };
  }
}
