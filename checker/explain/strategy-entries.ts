import { isModal, type ModalNode, type NodeId } from '../logic/closure.js';
import { decide } from './decisions.js';
import { Encounter, outcomeSets } from './moves.js';
import type { PropertyStudy } from './property-study.js';
import type { Question, Sample, StrategyEntry } from './questions.js';
import { verifiedPlays } from './verified-plays.js';

export function listStrategy(study: PropertyStudy, question: Question<'strategy'>): Sample<StrategyEntry> {
  const { investigation, closure } = study;
  const { frames, space, budget } = investigation;
  const wanted = question.states && new Set(question.states.map((key) => investigation.stateFor(key)));
  const plays = verifiedPlays(study);
  const items: StrategyEntry[] = [];
  let total = 0;
  plays.nodes.forEach((id, position) => {
    const [node, state] = [closure.nodes[id], plays.states[position]];
    if (!isModal(node) || wanted?.has(state) === false) return;
    const chooses = study.winnerChooses(id);
    if (question.choicesOnly && node.coalition.length === (chooses ? 0 : space.system.agents.length)) return;
    if (items.length < question.limit || space.given.has(state)) {
      for (const entry of entriesAt(study, id, state)) if (total++ < question.limit) items.push(entry);
    } else {
      const moveCounts = frames.space.shapes.moveCounts(space.shapeOf.data[state]);
      total += chooses ? 1 : node.coalition.reduce((count, agent) => count * moveCounts[agent], 1);
    }
    budget.tick(100);
  });
  return { items, total: `${total}` };
}

function entriesAt(study: PropertyStudy, id: NodeId, state: number): StrategyEntry[] {
  const { investigation, closure } = study;
  const { coalition } = closure.nodes[id] as ModalNode;
  const decision = decide(study, id, state);
  const describe = (states: number[]): StrategyEntry['state'][] => states.map((each) => investigation.describe(each));
  const place = {
    state: investigation.describe(state),
    subformula: investigation.subformula(closure.sources[id].formula),
  };
  const entry = (targets: number[], choice: Partial<StrategyEntry>): StrategyEntry => ({
    ...place,
    ...choice,
    leadsTo: [...new Set(targets)].map((target) => investigation.keyOf(target)),
  });

  if (investigation.space.given.has(state)) {
    if (decision.role === 'chooses') return [entry(decision.targets, { forces: describe(decision.targets) })];
    const sets = outcomeSets(investigation, state, coalition);
    return decision.targets.map((target, set) =>
      entry([target], { againstSet: describe(sets[set]), next: investigation.describe(target) }),
    );
  }
  const encounter = new Encounter(investigation, state, coalition);
  if (decision.role === 'chooses') return [entry(decision.targets, { moves: encounter.coalition.name(decision.set) })];
  return decision.targets.map((target, jointMove) =>
    entry([target], {
      against: encounter.coalition.name(jointMove),
      moves: encounter.others.name(encounter.replyLeadingTo(jointMove, target)),
    }),
  );
}
