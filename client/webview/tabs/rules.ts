// The winner's strategy as rules.
import { jointMoveText, memoryHeadings } from '../../../checker/base/wording.js';
import type { RuleList, Rules } from '../../../server/explorer/protocol.js';
import { button, type Child, code, h, heading, note, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { Slot } from '../notices.js';

/** With up to this many states the rules take no time to speak of, so opening the tab is request enough. */
const STATES_UNASKED = 1000;

export function rulesSection({ channel, member, summary, visible }: PropertyExploration): {
  element: HTMLElement;
  open(): void;
} {
  const slot = new Slot(channel, 'Working out the rules…');
  const title = heading(summary.holds ? 'The strategy as rules' : 'The counter-strategy as rules');
  const element = h('section', { className: 'rules', ariaLabel: 'Rules' }, title, slot.element);
  // Where one path tells the story, rules would push it out of view.
  const comesUnasked = Number(visible.overview.states) <= STATES_UNASKED && !summary.trace;
  let isAsked = false;
  const ask = (): void => {
    isAsked = true;
    void slot.fill(async () => {
      const rules = await channel.ask('rules', { property: member.property });
      element.hidden = rules.absent?.cause === 'no-choice' && comesUnasked;
      return rulesView(rules);
    });
  };
  if (!comesUnasked) refill(slot.element, button('Work out the rules', ask));
  return { element, open: () => void (comesUnasked && !isAsked && ask()) };
}

function rulesView({ lists, absent }: Rules): Child {
  if (absent) return note(absent.message);
  const memories = memoryHeadings(lists);
  const hasOneGoal = new Set(lists.map(({ subformula }) => subformula?.text)).size === 1;
  return [
    lists.map((list, at) =>
      listView(hasOneGoal && list.memory ? { ...list, subformula: undefined } : list, memories[at]),
    ),
  ];
}

function listView({ agent, subformula, rules }: RuleList, memory?: string): Child {
  const rows = rules.map(({ when, against = [], move }, at) => {
    const conditions = [
      when !== 'true' && ['if ', code(when)],
      against.length > 0 && ['against ', code(jointMoveText(against))],
    ].filter(Boolean);
    const condition =
      conditions.length > 0
        ? conditions.map((each, place) => [place > 0 && ', ', each])
        : at > 0
          ? 'otherwise'
          : 'always';
    return h('tr', {}, h('td', {}, condition), h('td', { className: 'move' }, '→ ', code(move)));
  });
  const caption = h(
    'caption',
    {},
    h('strong', {}, code(agent)),
    subformula && [', for ', code(subformula.text), ','],
    memory && [subformula ? ' ' : ', ', 'while the path ', code(memory), ','],
    rules.length > 1 ? ' follows the first rule that applies:' : ' plays:',
  );
  return h('table', {}, caption, h('tbody', {}, rows));
}
