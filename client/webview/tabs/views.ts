// What a chosen agent sees: the states grouped by its views, and play in its place.
import { viewText } from '../../../checker/base/uniform-wording.js';
import { counted, remainder } from '../../../checker/base/wording.js';
import type { State } from '../../../server/explorer/protocol.js';
import { button, type Child, code, field, h, heading, list, note, picker, refill, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { blindPlay } from './blind-play.js';
import { stateLinks, type Tab } from './pieces.js';

export function viewsTab(exploration: PropertyExploration): Tab {
  const { agents } = exploration.outline;
  const [groups, game] = [h('div'), h('div')];
  const play = button('Play as this agent', () => {
    const { viewpoint } = exploration;
    if (viewpoint) refill(game, blindPlay(exploration, viewpoint.agent));
  });
  const choice = picker('Seen by', ['(nobody)', ...agents], 0, (at) => {
    exploration.seeAs(at === 0 ? undefined : at - 1);
    refill(game);
  });
  const draw = (): void => {
    play.hidden = !exploration.viewpoint;
    refill(groups, groupsView(exploration));
  };
  exploration.on('graph', draw);
  return { element: h('div', {}, row(field('Seen by', choice), play), game, groups), open: draw };
}

function groupsView(exploration: PropertyExploration): Child {
  const { viewpoint, visible } = exploration;
  if (!viewpoint) return note('Choose an agent, to group the states that it cannot tell apart.');
  const cards = viewpoint.groups.flatMap(({ label, view, states, all }): Child[] => {
    const drawn = states.filter(({ key }) => visible.states.has(key));
    if (drawn.length === 0) return [];
    const listed = [...drawn, ...all.items.filter(({ key }) => !drawn.some((state) => state.key === key))];
    const linkTo = stateLinks(exploration, listed);
    const item = (state: State): Child => [
      linkTo(state),
      !visible.states.has(state.key) && h('span', { className: 'badge' }, 'not drawn'),
    ];
    return [
      [
        h('div', {}, h('strong', {}, `${label}: `), code(viewText(view))),
        note(
          all.total === '1'
            ? 'Only this state of the model looks so.'
            : `${counted(all.total, 'state')} of the model look so.`,
        ),
        list([...listed.map(item), remainder(listed.length, all.total)].filter(Boolean)),
      ],
    ];
  });
  return [
    heading(visible.isWhole ? 'The states, by view' : 'The views of the states in the graph'),
    list(cards, 'cards'),
  ];
}
