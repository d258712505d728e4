// The winner's strategy as rules.
import { mixParts } from '../../../checker/base/numbers.js';
import { counted, jointMoveText, memoryHeadings } from '../../../checker/base/wording.js';
import type { RuleList, Rules } from '../../../server/explorer/protocol.js';
import { button, type Child, code, h, heading, note, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { Slot } from '../notices.js';

export function rulesSection(
  { channel, member }: PropertyExploration,
  title: string,
  comesUnasked: boolean,
): {
  element: HTMLElement;
  open(): void;
} {
  const slot = new Slot(channel, 'Working out the rules…');
  const element = h('section', { className: 'rules', ariaLabel: 'Rules' }, heading(title), slot.element);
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

function listView({ agent, subformula, stepsLeft, rules }: RuleList, memory?: string): Child {
  const rows = rules.map(({ when, against = [], move, mix = [] }, at) => {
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
    // A mix has a line for each move, so that it fits a narrow panel.
    const moves = mix.length > 1 ? mixParts(mix) : [move];
    return h(
      'tr',
      {},
      h('td', {}, condition),
      h(
        'td',
        { className: 'move' },
        moves.map((each) => h('div', {}, '→ ', code(each))),
      ),
    );
  });
  const caption = h(
    'caption',
    {},
    h('strong', {}, code(agent)),
    subformula && [', for ', code(subformula.text), ','],
    memory && [subformula ? ' ' : ', ', 'while the path ', code(memory), ','],
    stepsLeft !== undefined && `${subformula || memory ? '' : ','} with ${counted(stepsLeft, 'step')} left,`,
    rules.length > 1 ? ' follows the first rule that applies:' : ' plays:',
  );
  return h('table', {}, caption, h('tbody', {}, rows));
}
