import { isEpistemic, isModal, type ModalNode, type NodeId } from '../logic/closure.js';
import type { FormulaId } from '../logic/formula.js';
import { chooseLookalike, decide } from './decisions.js';
import { describeLink } from './lookalikes.js';
import { Encounter, outcomeSets } from './moves.js';
import type { PropertyStudy } from './property-study.js';
import type { Question, Sample, StrategyEntry, Subformula } from './questions.js';
import { verifiedPlays } from './verified-plays.js';

type Filter = Pick<Question<'strategy'>, 'states' | 'choicesOnly'>;

export function listStrategy(study: PropertyStudy, question: Filter & { limit: number }): Sample<StrategyEntry> {
  const { space } = study.investigation;
  const items: StrategyEntry[] = [];
  let total = 0;
  for (const place of placesInPlay(study, question)) {
    if (items.length < question.limit || space.given.has(place.state)) {
      for (const entry of entriesAt(study, place)) if (total++ < question.limit) items.push(entry);
    } else if (study.winnerChooses(place.id)) {
      total++;
    } else {
      const { coalition } = study.closure.nodes[place.id] as ModalNode;
      const moveCounts = space.shapes.moveCounts(space.shapeOf.data[place.state]);
      if (!moveCounts.includes(0)) total += coalition.reduce((count, agent) => count * moveCounts[agent], 1);
    }
  }
  return { items, total: `${total}` };
}

/** One at a time, since a strategy may have more entries than fit in memory. */
export function* strategyEntries(study: PropertyStudy, filter: Filter = {}): Generator<StrategyEntry> {
  for (const place of placesInPlay(study, filter)) yield* entriesAt(study, place);
}

/** A modality, or knowledge that the winner disputes, in a state. */
interface Place {
  id: NodeId;
  state: number;
  subformula: Subformula;
}

function* placesInPlay(study: PropertyStudy, { states, choicesOnly }: Filter): Generator<Place> {
  const { investigation, closure } = study;
  const wanted = states && new Set(states.map((key) => investigation.stateFor(key)));
  const plays = verifiedPlays(study);
  const subformulas = modalSubformulas(study);
  for (let position = 0; position < plays.nodes.length; position++) {
    const [id, state] = [plays.nodes[position], plays.states[position]];
    const node = closure.nodes[id];
    investigation.budget.tick(20);
    if (!hasEntries(study, id) || wanted?.has(state) === false) continue;
    if (choicesOnly && isModal(node) && !leavesChoice(study, id, node)) continue;
    const subformula = subformulas.get(closure.sources[id].formula) as Subformula;
    yield { id, state, subformula: { ...subformula, text: study.withPurpose(id, subformula.text) } };
  }
}

function hasEntries(study: PropertyStudy, id: NodeId): boolean {
  const node = study.closure.nodes[id];
  return isModal(node) || (isEpistemic(node) && study.winnerChooses(id));
}

/** Whoever replies also settles nondeterminism. */
function leavesChoice(study: PropertyStudy, id: NodeId, { coalition }: ModalNode): boolean {
  const { space, ground } = study.investigation;
  if (study.winnerChooses(id)) return coalition.length > 0;
  return coalition.length < space.system.agents.length || ground.isNondeterministic;
}

/** Those that read alike, such as `[a] X` under two binders, are numbered in the order of the text: `[a] X #2`. */
function modalSubformulas(study: PropertyStudy): Map<FormulaId, Subformula> {
  const { closure, investigation } = study;
  const formulas = new Set(closure.sources.filter((_, id) => hasEntries(study, id)).map(({ formula }) => formula));
  const byText = new Map<string, Subformula[]>();
  for (const formula of [...formulas].sort((a, b) => a - b)) {
    const subformula = investigation.subformula(formula);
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

function entriesAt(study: PropertyStudy, { id, state, subformula }: Place): StrategyEntry[] {
  const { investigation, closure } = study;
  const describe = (states: number[]): StrategyEntry['state'][] => states.map((each) => investigation.describe(each));
  const here = investigation.describe(state);
  const entry = (targets: number[], choice: Partial<StrategyEntry>): StrategyEntry => ({
    state: here,
    subformula,
    ...choice,
    leadsTo: [...new Set(targets)].map((target) => investigation.keyOf(target)),
  });

  const node = closure.nodes[id];
  if (isEpistemic(node)) {
    const link = { agents: node.agents, state: chooseLookalike(study, id, state) };
    return [entry([], { lookalike: describeLink(investigation, link) })];
  }
  const { coalition } = node as ModalNode;
  const decision = decide(study, id, state);
  if (investigation.space.given.has(state)) {
    if (decision.role === 'chooses') return [entry(decision.targets, { forces: describe(decision.targets) })];
    const sets = outcomeSets(investigation, state, coalition);
    return decision.targets.map((target, set) =>
      entry([target], { againstSet: describe(sets[set]), next: investigation.describe(target) }),
    );
  }
  const encounter = new Encounter(investigation, state, coalition);
  if (decision.role === 'chooses') return [entry(decision.targets, { moves: encounter.coalition.name(decision.set) })];
  return decision.targets.map((target, jointMove) => {
    const reply = encounter.replyLeadingTo(jointMove, target);
    const next = encounter.outcomes(jointMove, reply).length > 1 ? { next: investigation.describe(target) } : {};
    return entry([target], {
      against: encounter.coalition.name(jointMove),
      moves: encounter.others.name(reply),
      ...next,
    });
  });
}
