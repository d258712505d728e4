// Rules for a strategy that goes by what agents see.
import type { Plan } from '../../engines/uniform/ability.js';
import type { NodeId } from '../../logic/nodes.js';
import type { Expression } from '../../model/expression.js';
import { Partition } from '../../space/partition.js';
import type { RuleList } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { coversStarts, findingIn, type UniformFinding } from '../winner/uniform-findings.js';
import { notExpressible } from './effort.js';
import type { DecisionPoint } from './decision-points.js';
import { searchRules } from './search.js';
import type { Terms } from './terms.js';
import type { Clause } from './tests.js';
import { shown, Writer, type WrittenRule } from './writing.js';
import { Verification } from '../../strategies/verifier.js';
import { ruleStrategy } from './rule-strategy.js';

interface UniformLists {
  lists: RuleList[];
  clausesFor(node: NodeId, agent: number): readonly Clause[] | undefined;
}

/** Absent unless the property is settled by a coalition's having a uniform strategy. */
export function uniformLists(solved: SolvedProperty, terms: Terms): UniformLists | undefined {
  const { closure, root, listedStarts } = solved;
  const node = closure.nodes[root];
  if (node.kind !== 'uniform' || node.negated === solved.holds || solved.isVacuous) return undefined;
  const finding = findingIn(solved, closure.sources[root].formula, listedStarts[0]);
  if (finding?.kind !== 'plan') return undefined;
  if (!coversStarts(solved, finding)) throw notExpressible('no one strategy was found for all the initial states');
  return listsFor(solved, finding, terms);
}

/** Each agent's rules are learnt from the plan's move in each of its views, so they give the very same strategy. */
function listsFor(solved: SolvedProperty, plan: UniformFinding & Plan, terms: Terms): UniformLists {
  const { space, budget } = solved.explored;
  const { vocabulary } = terms;
  const writer = new Writer(space.system, vocabulary);
  const learnt = new Map<number, Clause[]>();
  const rulesOf = (agent: number): WrittenRule[] => {
    const starts = plan.entries.flatMap((entry): DecisionPoint[] => {
      if (entry.agent !== agent) return [];
      const [seenMoves, answers] = [[{ moves: [], offset: 0 }], [{ moves: [entry.move], offset: 0 }]];
      const available = { players: [agent], seen: [], seenMoves, answers };
      return [{ node: 0, available, row: terms.rowOf(entry.state), visit: 0, serves: () => true, forEachNext() {} }];
    });
    if (starts.length === 0) return [];
    const usable = termsSeenBy(solved, agent, terms);
    const [[clauses]] = searchRules({ starts, vocabulary, usable, groupOf: () => 0 }, budget).values();
    learnt.set(agent, clauses);
    return clauses.map((clause) => writer.write(agent, clause));
  };
  const book = new Map(plan.ability.node.goal.coalition.map((agent) => [agent, rulesOf(agent)]));
  const strategy = ruleStrategy(space, writer.expressions, () => book);
  const claim = {
    space: plan.ability.arena.space,
    objective: plan.ability.monitor,
    strategy,
    starts: plan.starts,
    isUniform: true,
  };
  new Verification(claim, budget).requireNo('the rules');
  const lists = [...book].flatMap(([agent, rules]) =>
    rules.length > 0 ? [{ agent: space.system.agents[agent].name, rules: rules.map(shown) }] : [],
  );
  return { lists, clausesFor: (_, agent) => learnt.get(agent) };
}

/** What the agent observes, and what is built from that alone. Of named states, whatever is the same throughout each view. */
function termsSeenBy({ explored }: SolvedProperty, agent: number, terms: Terms): number[] {
  const { space, budget } = explored;
  const { system } = space;
  const columns = [...terms.all.keys()];
  if (system.dynamics.kind === 'table') {
    const partition = Partition.of(space, [agent], budget);
    const seen = new Set(columns);
    for (const state of space.allStates()) {
      const [row, first] = [state, partition.alike(state)[0]].map((each) => terms.rowOf(each));
      for (const column of seen) if (row[column] !== first[column]) seen.delete(column);
      budget.tick(50 * columns.length);
    }
    return [...seen];
  }
  // The system and the vocabulary have a graph each, so expressions are matched by their form.
  const numbers = new Map<string, number>();
  const formsOf = (expressions: readonly Expression[]): number[] => {
    const forms: number[] = [];
    for (const { operator, value, operands } of expressions) {
      const key = `${operator} ${value} ${operands.map((operand) => forms[operand])}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      forms.push(numbers.get(key) as number);
      budget.tick(500);
    }
    return forms;
  };
  const { expressions } = terms.vocabulary;
  const [own, ofSystem] = [expressions, system.expressions].map(formsOf);
  const observed = new Set(system.agents[agent].observes?.map((id) => ofSystem[id]));
  const isSeen: boolean[] = [];
  expressions.forEach(({ operator, operands }, id) =>
    isSeen.push(observed.has(own[id]) || (operator !== 'variable' && operands.every((operand) => isSeen[operand]))),
  );
  return columns.filter((column) => isSeen[terms.all[column].expression]);
}
