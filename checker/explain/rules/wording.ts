import { counted, jointMoveText, memoryHeadings } from '../../base/wording.js';
import type { Rule, RuleList, Rules } from '../questions.js';

/** Lists in a row that serve the same goal with the same memories. */
export interface Section {
  /** What they are for, unless that is all of the property. Each part is a formula or speaks of some. */
  purpose: string[];
  lists: RuleList[];
}

interface Headed {
  list: RuleList;
  /** Empty if it goes without saying. */
  goal: string[];
  memory: string | undefined;
}

export function rulesTitle({ holds, attains }: Rules): string {
  if (attains) return `Rules that attain it${holds ? '' : ', working against the goal'}`;
  return `Rules that ${holds ? 'make it hold' : 'defeat it'}`;
}

/** Lists that differ only in their memory are given once. */
export function sectionsOf({ lists }: Rules): Section[] {
  const memories = memoryHeadings(lists);
  const goals = new Set(lists.map(({ subformula }) => subformula?.text));
  const headed = lists.map((list, at): Headed => {
    const goal = (goals.size > 1 || !list.memory) && list.subformula ? [`for ${list.subformula.text}`] : [];
    if (list.stepsLeft !== undefined) goal.push(`with ${counted(list.stepsLeft, 'step')} left`);
    return { list, goal, memory: memories[at] };
  });
  const roles = groupsOf(headed, ({ list }) => [
    list.agent,
    list.subformula?.text,
    list.replies,
    !list.memory,
    list.stepsLeft,
  ]);
  const merged = roles.flatMap(mergeEqualLists);
  // Where nothing merges, the agents' lists for one memory stay side by side.
  const singles = merged.length < lists.length ? merged : headed.map((each) => sectionFor([each]));
  const sections: Section[] = [];
  for (const section of singles) {
    const last = sections.at(-1);
    if (last && `${last.purpose}` === `${section.purpose}`) last.lists.push(...section.lists);
    else sections.push(section);
  }
  return sections;
}

/** For one agent and goal. The list that serves the most memories comes last, and need not name them. */
function mergeEqualLists(role: Headed[]): Section[] {
  const groups = groupsOf(role, ({ list }) => list.rules);
  const usual = groups.reduce((largest, group) => (group.length > largest.length ? group : largest));
  if (usual.length === 1) return groups.map(sectionFor);
  const others = groups.filter((group) => group !== usual).map(sectionFor);
  const [{ list, goal }] = usual;
  return [...others, { purpose: others.length > 0 ? [...goal, 'with any other memory'] : goal, lists: [list] }];
}

function sectionFor(equal: Headed[]): Section {
  const [{ list, goal }] = equal;
  const memories = equal.flatMap(({ memory }, at) => (memory ? `${at > 0 ? 'or ' : ''}while the path ${memory}` : []));
  return { purpose: [...goal, ...memories], lists: [list] };
}

function groupsOf(items: Headed[], traitsOf: (item: Headed) => unknown): Headed[][] {
  const groups = new Map<string, Headed[]>();
  for (const item of items) {
    const key = JSON.stringify(traitsOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** `if x == 0, against a: up`, `otherwise`. */
export function caseText({ when, against }: Rule, index: number, quote: (text: string) => string = String): string {
  const parts = [when !== 'true' && `if ${quote(when)}`, against && `against ${quote(jointMoveText(against))}`];
  return parts.filter(Boolean).join(', ') || (index === 0 ? 'always' : 'otherwise');
}
