// The winner's strategy as lists of rules.
import { isModal, type NodeId } from '../../logic/nodes.js';
import { memoryAt } from '../memory.js';
import type { RuleList, Rules } from '../questions.js';
import type { SolvedProperty } from '../solved-property.js';
import { modalSubformulas } from '../strategy-entries.js';
import { Course } from './course.js';
import { NoRules, notExpressible, tooLarge, tooLong } from './effort.js';
import { Positions } from './positions.js';
import { type Player, playerOf, replay } from './replay.js';
import { searchRules } from './search.js';
import { Terms } from './terms.js';
import { uniformLists } from './uniform.js';
import { shown, Writer } from './writing.js';

const MAX_RULES_IN_ALL = 120;

type Heading = Pick<RuleList, 'subformula' | 'memory'>;

const known = new WeakMap<SolvedProperty, Rules>();

export function rulesFor(solved: SolvedProperty): Rules {
  const { holds } = solved;
  try {
    // The search has bounds of its own, and is not to be raced against the other engine.
    const find = (): RuleList[] => solved.explainer.budget.supervised(undefined, () => findLists(solved));
    if (!known.has(solved)) known.set(solved, { holds, lists: find() });
  } catch (thrown) {
    if (!(thrown instanceof NoRules)) throw thrown;
    known.set(solved, { holds, lists: [], absent: thrown.absence });
  }
  return known.get(solved) as Rules;
}

function findLists(solved: SolvedProperty): RuleList[] {
  const { query, space } = solved.explainer;
  if (!query.vocabulary) throw notExpressible('the model has no names for its conditions');
  const terms = new Terms(query.vocabulary, space);
  const lists = uniformLists(solved, terms) ?? perfectLists(solved, terms);
  if (lists.length === 0) throw new NoRules({ cause: 'no-choice', message: 'No coalition has a move to choose here.' });
  if (lists.flatMap(({ rules }) => rules).length > MAX_RULES_IN_ALL) throw tooLong();
  return lists;
}

/** One list for each agent if that will do, and else one for each subformula and memory. */
function perfectLists(solved: SolvedProperty, terms: Terms): RuleList[] {
  const { closure } = solved;
  const course = new Course(solved);
  const steps = [...course.open].filter((id) => isModal(closure.nodes[id]) && course.rolesAt(id).players.length > 0);
  if (steps.length === 0 || solved.isVacuous) return [];
  if (`${solved.listedStarts.length}` !== solved.starts.select(0).total) throw tooLarge();
  const positions = new Positions(course, terms);
  const subformulas = modalSubformulas(solved);
  const headings = new Map(
    steps.map((id): [NodeId, Heading] => {
      const [whole, memory] = [subformulas.get(closure.sources[id].formula), memoryAt(closure, id)];
      const subformula = whole && { ...whole, text: solved.withPurpose(id, whole.text) };
      return [id, { subformula, ...(memory && { memory }) }];
    }),
  );
  const roles = new Set(steps.map((id) => JSON.stringify([course.rolesAt(id), solved.winnerChooses(id)])));
  try {
    if (roles.size === 1) return listsUnder(new Map(steps.map((id) => [id, {}])), positions);
  } catch (thrown) {
    if (!(thrown instanceof NoRules) || thrown.absence.cause !== 'too-long' || steps.length === 1) throw thrown;
  }
  return listsUnder(headings, positions);
}

/** Nodes with the same heading and roles share their lists. A group goes by the first of its nodes. */
function listsUnder(headings: Map<NodeId, Heading>, positions: Positions): RuleList[] {
  const { course, terms } = positions;
  const { solved } = course;
  const { space, budget } = solved.explainer;
  const [firsts, groups] = [new Map<string, NodeId>(), new Map<NodeId, NodeId>()];
  for (const [id, { subformula, memory }] of headings) {
    const key = JSON.stringify([subformula?.text, memory?.id, course.rolesAt(id), solved.winnerChooses(id)]);
    if (!firsts.has(key)) firsts.set(key, id);
    groups.set(id, firsts.get(key) as NodeId);
  }
  const groupOf = (id: NodeId): NodeId => groups.get(id) ?? id;
  const starts = [...solved.listedStarts].flatMap((state) => positions.from(solved.root, state));
  const { vocabulary } = terms;
  const usable = [...vocabulary.terms.keys()];
  const found = searchRules({ starts, vocabulary, usable, groupOf }, budget);

  const writer = new Writer(space.system, vocabulary);
  const [lists, players] = [[] as RuleList[], new Map<NodeId, Map<string, Player>>()];
  for (const [group, clauses] of found) {
    const byName = new Map<string, Player>();
    course.rolesAt(group).players.forEach((index, member) => {
      const [agent, rules] = [
        space.system.agents[index].name,
        clauses[member].map((each) => writer.write(index, each)),
      ];
      if (rules.length === 0) return;
      byName.set(agent, playerOf(space, writer.expressions, rules));
      const replies = !solved.winnerChooses(group) && { replies: true as const };
      lists.push({ agent, ...headings.get(group), ...replies, rules: rules.map(shown) });
    });
    players.set(group, byName);
  }
  replay(course, (id) => players.get(groupOf(id)) ?? new Map());
  return lists;
}
