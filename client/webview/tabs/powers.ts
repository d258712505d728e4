// What a coalition can force in the selected state.
import { counted, jointMoveText, remainder } from '../../../checker/base/wording.js';
import { type Child, code, h, heading, note } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { Slot } from '../notices.js';
import { longList, moveList, stateLink, stateLinks, type Tab, valueMark } from './pieces.js';

const LISTED = 50;

export function powersTab(exploration: PropertyExploration): Tab {
  const { outline, parts, channel } = exploration;
  const members = new Set(parts.find(({ coalition }) => coalition?.length)?.coalition);
  const slot = new Slot(channel, 'Working out the sets…');
  const draw = (): void => void slot.fill(() => powersView(exploration, [...members]));
  const boxes = outline.agents.map((name, agent) => {
    const onchange = (): void => {
      if (!members.delete(agent)) members.add(agent);
      draw();
    };
    return h('label', {}, h('input', { type: 'checkbox', checked: members.has(agent), onchange }), name);
  });
  const coalition = h('fieldset', { className: 'row' }, h('legend', {}, 'Coalition'), boxes);
  return { element: h('div', {}, coalition, slot.element), open: draw, onSelection: draw, onColouring: draw };
}

async function powersView(exploration: PropertyExploration, coalition: number[]): Promise<Child> {
  const { channel, selected, colouring } = exploration;
  const [sets] = await channel.ask('powers', { state: selected.key, coalitions: [coalition], limit: LISTED });
  const keys = [...new Set(sets.items.flatMap((set) => set.states.items.map(({ key }) => key)))];
  const values = await colouring.load(keys);
  const linkTo = stateLinks(
    exploration,
    sets.items.flatMap((set) => set.states.items),
  );
  const members = coalition.toSorted((a, b) => a - b).map((agent) => exploration.outline.agents[agent]);
  return [
    heading('What ', code(`{${members.join(', ')}}`), ' can force in ', stateLink(exploration, selected)),
    note(
      `${counted(sets.total, 'minimal set')}. The other agents choose the next state from the set. The ${colouring.part.measure ? 'numbers' : 'marks'} are for `,
      code(colouring.part.text),
      '.',
    ),
    longList(
      sets.items,
      ({ states, jointMoves }) => [
        coalition.length > 0 && moveList(jointMoves, jointMoveText),
        h(
          'div',
          { className: 'set' },
          states.items.map((state) => h('span', {}, valueMark(values[keys.indexOf(state.key)]), linkTo(state))),
          remainder(states.items.length, states.total),
        ),
      ],
      'cards',
    ),
    note(remainder(sets.items.length, sets.total)),
  ];
}
