// The winner's strategy as lists of rules.
import { isModal, type NodeId } from '../../logic/nodes.js';
import { memoryAt } from '../property/memory.js';
import type { RuleList, Rules } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { NoRules, notExpressible, tooLarge, tooLong } from './effort.js';
import { DecisionPoints } from './decision-points.js';
import { searchRules } from './search.js';
import { Terms } from './terms.js';
import type { Clause } from './tests.js';
import { uniformLists } from './uniform.js';
import { shown, Writer } from './writing.js';
import { type Strategy, memoryless } from '../../strategies/strategy.js';
import { Verification } from '../../strategies/verifier.js';
import { Argument } from '../winner/argument.js';
import { choiceRegion, rolesAt } from '../winner/choice-region.js';
import { FormulaObjective } from '../winner/formula-objective.js';
import { modalSubformulas } from '../winner/modal-subformulas.js';
import { type RuleBook, ruleStrategy } from './rule-strategy.js';

const MAX_RULES_IN_ALL = 120;

type Heading = Pick<RuleList, 'subformula' | 'memory'>;

/** `strategy` plays the rules, for a formula that is won with perfect information. It has no move outside their nodes. */
export interface FoundRules {
  rules: Rules;
  strategy?: Strategy;
  /** An agent's list under a node, over the query's vocabulary. */
  clausesFor?(node: NodeId, agent: number): readonly Clause[] | undefined;
}

const known = new WeakMap<SolvedProperty, FoundRules>();

export function rulesFor(solved: SolvedProperty): FoundRules {
  const { holds, explored } = solved;
  try {
    // The search has bounds of its own, and its outcome must not depend on which question asked for it first.
    if (!known.has(solved))
      known.set(
        solved,
        explored.budget.supervised(undefined, () => findRules(solved)),
      );
  } catch (thrown) {
    if (!(thrown instanceof NoRules)) throw thrown;
    known.set(solved, { rules: { holds, lists: [], absent: thrown.absence } });
  }
  return known.get(solved) as FoundRules;
}

function findRules(solved: SolvedProperty): FoundRules {
  const { query, space } = solved.explored;
  if (!query.vocabulary) throw notExpressible('the model has no names for its conditions');
  const terms = new Terms(query.vocabulary, space);
  const { lists, ...rest }: Lists = uniformLists(solved, terms) ?? perfectLists(solved, terms);
  if (lists.length === 0) throw new NoRules({ cause: 'no-choice', message: 'No coalition has a move to choose here.' });
  if (lists.flatMap(({ rules }) => rules).length > MAX_RULES_IN_ALL) throw tooLong();
  return { rules: { holds: solved.holds, lists }, ...rest };
}

interface Lists extends Omit<FoundRules, 'rules'> {
  lists: RuleList[];
}

/** One list for each agent if that will do, and else one for each subformula and memory. */
function perfectLists(solved: SolvedProperty, terms: Terms): Lists {
  const { closure } = solved;
  const steps = [...choiceRegion(solved)].filter(
    (id) => isModal(closure.nodes[id]) && rolesAt(solved, id).players.length > 0,
  );
  if (steps.length === 0 || solved.isVacuous) return { lists: [] };
  if (`${solved.listedStarts.length}` !== solved.starts.select(0).total) throw tooLarge();
  const points = new DecisionPoints(solved, terms);
  const subformulas = modalSubformulas(solved);
  const headings = new Map(
    steps.map((id): [NodeId, Heading] => {
      const [whole, memory] = [subformulas.get(closure.sources[id].formula), memoryAt(closure, id)];
      const subformula = whole && { ...whole, text: solved.withPurpose(id, whole.text) };
      return [id, { subformula, ...(memory && { memory }) }];
    }),
  );
  const roles = new Set(steps.map((id) => JSON.stringify([rolesAt(solved, id), solved.winnerChooses(id)])));
  try {
    if (roles.size === 1) return listsUnder(new Map(steps.map((id) => [id, {}])), points);
  } catch (thrown) {
    if (!(thrown instanceof NoRules) || thrown.absence.cause !== 'too-long' || steps.length === 1) throw thrown;
  }
  return listsUnder(headings, points);
}

/** Nodes with the same heading and roles share their lists. A group goes by the first of its nodes. */
function listsUnder(headings: Map<NodeId, Heading>, points: DecisionPoints): Lists {
  const { solved, terms } = points;
  const { space, budget } = solved.explored;
  const [firsts, groups] = [new Map<string, NodeId>(), new Map<NodeId, NodeId>()];
  for (const [id, { subformula, memory }] of headings) {
    const key = JSON.stringify([subformula?.text, memory?.id, rolesAt(solved, id), solved.winnerChooses(id)]);
    if (!firsts.has(key)) firsts.set(key, id);
    groups.set(id, firsts.get(key) as NodeId);
  }
  const groupOf = (id: NodeId): NodeId => groups.get(id) ?? id;
  const starts = [...solved.listedStarts].flatMap((state) => points.from(solved.root, state));
  const { vocabulary } = terms;
  const found = searchRules({ starts, vocabulary, usable: [...vocabulary.terms.keys()], groupOf }, budget);

  const writer = new Writer(space.system, vocabulary);
  const [lists, books] = [[] as RuleList[], new Map<NodeId, RuleBook>()];
  for (const [group, clauses] of found) {
    const { players } = rolesAt(solved, group);
    const book = new Map(
      players.map((agent, member) => [agent, clauses[member].map((each) => writer.write(agent, each))]),
    );
    const replies = !solved.winnerChooses(group) && { replies: true as const };
    for (const [agent, rules] of book) {
      const { name } = space.system.agents[agent];
      if (rules.length > 0) lists.push({ agent: name, ...headings.get(group), ...replies, rules: rules.map(shown) });
    }
    books.set(group, book);
  }
  const strategy = ruleStrategy(space, writer.expressions, (id) => books.get(groupOf(id)));
  verifyRules(solved, strategy);
  const clausesFor: Lists['clausesFor'] = (id, agent) =>
    found.get(groupOf(id))?.[rolesAt(solved, id).players.indexOf(agent)];
  return { lists, strategy, clausesFor };
}

/** Rules that leave a gap, play what is not admissible, or never arrive are a fault of ours, and are not shown. */
export function verifyRules(solved: SolvedProperty, rules: Strategy): void {
  const { space, budget } = solved.explored;
  const region = choiceRegion(solved);
  const objective = new FormulaObjective(solved, new Argument(solved), (id) => !region.has(id));
  // Where the winner has no agent, there is nothing for a rule to say.
  const strategy = memoryless((state, turn) =>
    rolesAt(solved, turn.stage).players.length > 0 ? rules.move(0, state, turn) : { moves: [] },
  );
  new Verification({ space, objective, strategy, starts: solved.listedStarts }, budget).requireNo('the rules');
}
