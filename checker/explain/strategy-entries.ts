import { isEpistemic, isModal, type ModalNode, type NodeId } from '../logic/nodes.js';
import type { FormulaId } from '../model/formula.js';
import { chooseIndistinguishable, decide, memoryAfter } from './decisions.js';
import { describeLink } from './indistinguishable.js';
import { isSettled, memoryAt } from './memory.js';
import { Encounter, outcomeSets } from './moves.js';
import type { SolvedProperty } from './solved-property.js';
import type { Question, Sample, StrategyEntry, Subformula } from './questions.js';
import { lostWithPerfectInformation, plannedEntries } from './uniform-findings.js';
import { verifiedPlays } from './verified-plays.js';

type Filter = Pick<Question<'strategy'>, 'states' | 'choicesOnly'>;

export function listStrategy(solved: SolvedProperty, question: Filter & { limit: number }): Sample<StrategyEntry> {
  const plain = lostWithPerfectInformation(solved);
  if (plain) return listStrategy(plain, question);
  const { space } = solved.explainer;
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
      const moveCounts = space.shapes.moveCounts(space.shapeOf.data[position.state]);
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
interface Position {
  id: NodeId;
  state: number;
  subformula: Subformula;
}

function* positionsInPlay(solved: SolvedProperty, { states, choicesOnly }: Filter): Generator<Position> {
  const { explainer, closure } = solved;
  const wanted = states && new Set(states.map((key) => explainer.stateFor(key)));
  const plays = verifiedPlays(solved);
  const subformulas = modalSubformulas(solved);
  for (let at = 0; at < plays.nodes.length; at++) {
    const [id, state] = [plays.nodes[at], plays.states[at]];
    const node = closure.nodes[id];
    explainer.budget.tick(20);
    if (!hasEntries(solved, id) || wanted?.has(state) === false) continue;
    if (choicesOnly && isModal(node) && !leavesChoice(solved, id, node)) continue;
    // That some state of the model has a fact is part of what ISPL means by an operator, and no move.
    if (choicesOnly && isEpistemic(node) && node.agents.length === 0 && !solved.isWhole(id)) continue;
    const subformula = subformulas.get(closure.sources[id].formula) as Subformula;
    yield { id, state, subformula: { ...subformula, text: solved.withPurpose(id, subformula.text) } };
  }
}

function hasEntries(solved: SolvedProperty, id: NodeId): boolean {
  const node = solved.closure.nodes[id];
  return isModal(node) || (isEpistemic(node) && solved.winnerChooses(id));
}

/** Whoever replies also settles nondeterminism. */
function leavesChoice(solved: SolvedProperty, id: NodeId, { coalition }: ModalNode): boolean {
  const { space, model } = solved.explainer;
  const memory = memoryAt(solved.closure, id);
  // With dead ends, the winner must still take care not to get stuck.
  if (memory && isSettled(memory) && !model.hasDeadEnds) return false;
  if (solved.winnerChooses(id)) return coalition.length > 0;
  return coalition.length < space.system.agents.length || model.isNondeterministic;
}

/** Those that read alike, such as `[a] X` under two binders, are numbered in the order of the text: `[a] X #2`. */
export function modalSubformulas(solved: SolvedProperty): Map<FormulaId, Subformula> {
  const { closure, explainer } = solved;
  const formulas = new Set(closure.sources.filter((_, id) => hasEntries(solved, id)).map(({ formula }) => formula));
  const byText = new Map<string, Subformula[]>();
  for (const formula of [...formulas].sort((a, b) => a - b)) {
    const subformula = explainer.subformula(formula);
    const alike = byText.get(subformula.text) ?? [];
    alike.push(subformula);
    byText.set(subformula.text, alike);
  }
  return new Map(
    [...byText].flatMap(([text, alike]) =>
      alike.map((each, index) => [each.formula, alike.length > 1 ? { ...each, text: `${text} #${index + 1}` } : each]),
    ),
  );
}

/** The memory with which a node's quantifier starts in a state, if play takes it up there. */
function firstMemory(solved: SolvedProperty, id: NodeId, state: number): number | undefined {
  const { nodes, places } = solved.closure;
  const quantifier = places.get(id)?.quantifier as NodeId;
  const isTakenUp = verifiedPlays(solved).reaches(quantifier, state);
  return isTakenUp ? memoryAfter(solved, nodes[quantifier].operands[0], state) : undefined;
}

function entriesAt(solved: SolvedProperty, { id, state, subformula }: Position): StrategyEntry[] {
  const { explainer, closure } = solved;
  const describe = (states: number[]): StrategyEntry['state'][] => states.map((each) => explainer.describe(each));
  const here = explainer.describe(state);
  const node = closure.nodes[id];
  const memory = memoryAt(closure, id);
  const isFirst = memory !== undefined && firstMemory(solved, id, state) === memory.id;
  const entry = (outcomes: number[], choice: Partial<StrategyEntry>): StrategyEntry => {
    explainer.budget.tick(5000);
    const targets = [...new Set(outcomes)];
    const next = (): (number | undefined)[] => targets.map((target) => memoryAfter(solved, node.operands[0], target));
    return {
      state: here,
      subformula,
      ...choice,
      leadsTo: targets.map((target) => explainer.keyOf(target)),
      ...(memory && { memory: { ...memory, isFirst, next: next() } }),
    };
  };

  if (isEpistemic(node)) {
    const link = { agents: node.agents, state: chooseIndistinguishable(solved, id, state) };
    return [entry([], { indistinguishable: describeLink(explainer, link) })];
  }
  const { coalition } = node as ModalNode;
  const decision = decide(solved, id, state);
  if (explainer.space.given.has(state)) {
    if (decision.role === 'chooses') return [entry(decision.targets, { forces: describe(decision.targets) })];
    const sets = outcomeSets(explainer, state, coalition);
    return decision.targets.map((target, set) =>
      entry([target], { againstSet: describe(sets[set]), next: explainer.describe(target) }),
    );
  }
  const encounter = new Encounter(explainer, state, coalition);
  if (decision.role === 'chooses') return [entry(decision.targets, { moves: encounter.coalition.name(decision.set) })];
  return decision.targets.map((target, jointMove) => {
    const reply = encounter.replyLeadingTo(jointMove, target);
    const next = encounter.outcomes(jointMove, reply).length > 1 ? { next: explainer.describe(target) } : {};
    return entry([target], {
      against: encounter.coalition.name(jointMove),
      moves: encounter.others.name(reply),
      ...next,
    });
  });
}
