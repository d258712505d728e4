// When a strategy's memory changes, as rules. Together with the rules for its moves, they say all that it does.
import type { Rule } from '../../controllers/controller.js';
import { sensorsOfAll } from '../../controllers/sensors.js';
import { isModal, type NodeId } from '../../logic/nodes.js';
import { exchangesAt, shownWinner } from '../plays/shown-winner.js';
import { verifiedPlays } from '../plays/verified-plays.js';
import { memoryAt } from '../property/memory.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Memory, Subformula } from '../questions.js';
import { rulesFor } from '../rules/rules.js';
import { fitRules } from './fitting.js';
import { Lexicon } from './lexicon.js';

/** When play comes to a state, the first rule that applies there gives the id of the new memory. */
export interface MemoryUpdate {
  /** The goal, as the lists of rules name it. */
  subformula: Subformula;
  /** It is absent for the state in which play takes up the goal. */
  from?: Memory;
  /** A rule has no `to` where the goal is lost for good, or where the loser chooses the memory. */
  rules: { when: string; to?: number }[];
}

const NO_MEMORY = -1;

/** There are updates for each goal whose rules go by the memory. */
export function memoryUpdates(solved: SolvedProperty): MemoryUpdate[] {
  const { closure, explored } = solved;
  const { budget, query, space } = explored;
  const { lists } = rulesFor(solved).rules;
  const goals = new Map<NodeId, Subformula>();
  for (const [id, { quantifier }] of closure.places) {
    const list = lists.find(({ memory }) => memory && memory.id === memoryAt(closure, id)?.id);
    if (list?.subformula) goals.set(quantifier, list.subformula);
  }
  if (goals.size === 0 || !query.vocabulary || verifiedPlays(solved).isPartial) return [];

  const lexicon = new Lexicon(sensorsOfAll(space.system), space, query.vocabulary);
  const { and } = query.vocabulary.notation;
  return [...nextMemories(solved, new Set(goals.keys()))].map(([stage, table]) => {
    const cases = [...table].map(([state, outcome]) => ({ row: lexicon.rowOf(state), outcome }));
    const rules = flattened(fitRules({ cases }, lexicon, (id) => id, budget));
    return {
      subformula: goals.get(goalOf(solved, stage) as NodeId) as Subformula,
      from: goals.has(stage) ? undefined : memoryAt(closure, stage),
      rules: rules.map(({ conditions, to }) => ({
        when: conditions.join(` ${and} `) || 'true',
        ...(to !== NO_MEMORY && { to }),
      })),
    };
  });
}

/** A stage is either a path quantifier or one of the steps that it unfolds to. */
function goalOf({ closure }: SolvedProperty, stage: NodeId): NodeId | undefined {
  const node = closure.nodes[stage];
  if (node.kind === 'quantifier') return stage;
  return isModal(node) ? closure.places.get(stage)?.quantifier : undefined;
}

/** For each stage of these goals, the memory in each state that play can read next. */
function nextMemories(solved: SolvedProperty, goals: ReadonlySet<NodeId>): Map<NodeId, Map<number, number>> {
  const [{ plays }, { argument }] = [verifiedPlays(solved), shownWinner(solved)];
  const tables = new Map<NodeId, Map<number, number>>();
  for (let at = 0; at < plays.followed; at++) {
    const { stage, state } = plays.positionAt(at);
    if (!goals.has(goalOf(solved, stage) as NodeId)) continue;
    const read = goals.has(stage) ? [state] : exchangesAt(solved, stage, state).flatMap(({ targets }) => targets);
    solved.explored.budget.tick(1000 * (1 + read.length));
    for (const next of read) {
      const memory = argument.memoryAfter(solved.closure.nodes[stage].operands[0], next) ?? NO_MEMORY;
      tables.set(stage, (tables.get(stage) ?? new Map<number, number>()).set(next, memory));
    }
  }
  return tables;
}

/** An inner list ends in a rule that always applies, so each of its rules can take the outer condition along. */
function flattened(rules: readonly Rule<number>[], outer: string[] = []): { conditions: string[]; to: number }[] {
  return rules.flatMap((rule) => {
    const conditions = rule.when === true ? outer : [...outer, rule.text];
    return 'gives' in rule ? [{ conditions, to: rule.gives }] : flattened(rule.rules, conditions);
  });
}
