import type { Account } from '../account.js';
import { button, h, note } from '../dom.js';
import type { PropertyExploration, Route } from '../exploration.js';
import { attainmentTab } from './attainment.js';
import type { Tab } from './pieces.js';
import { PlayTab } from './play.js';
import { powersTab } from './powers.js';
import { stateTab } from './state.js';
import { TableTab } from './table.js';
import { viewsTab } from './views.js';
import { whyTab } from './why.js';

/** The index of the tab in front outlives a refresh, and a change of property. */
let front = 0;

export function sidePanel(exploration: PropertyExploration): HTMLElement {
  const tabs: [string, Tab][] = [
    ['Why', accountTab(exploration)],
    ['State', stateTab(exploration)],
    ['Table', new TableTab(exploration)],
    ['Forces', powersTab(exploration)],
    ['Play', new PlayTab(exploration)],
    ['Views', viewsTab(exploration)],
  ];
  const body = h('div', { className: 'tab', role: 'tabpanel', tabIndex: 0 });
  const buttons = tabs.map(([name], at) => button(name, () => open(at), { role: 'tab' }));
  function open(index: number): void {
    front = index;
    buttons.forEach((each, at) =>
      Object.assign(each, { ariaSelected: `${at === front}`, tabIndex: at === front ? 0 : -1 }),
    );
    const [name, tab] = tabs[front];
    body.ariaLabel = name;
    body.replaceChildren(tab.element);
    tab.open();
  }
  function onkeydown(event: KeyboardEvent): void {
    const targets: Record<string, number | undefined> = {
      ArrowLeft: front - 1,
      ArrowRight: front + 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    open((target + tabs.length) % tabs.length);
    buttons[front].focus();
  }
  exploration.on('selection', () => tabs[front][1].onSelection?.());
  exploration.on('colouring', () => tabs[front][1].onColouring?.());
  exploration.follow(routeOf(exploration.account) ?? { steps: [] });
  open(front);
  return h(
    'section',
    { className: 'side', ariaLabel: 'Details' },
    h('div', { role: 'tablist', onkeydown }, buttons),
    body,
  );
}

function accountTab(exploration: PropertyExploration): Tab {
  const { account } = exploration;
  switch (account.kind) {
    case 'summary':
      return whyTab(exploration, account);
    case 'attainment':
      return attainmentTab(exploration, account);
    case 'calculation':
      return { element: note('This number is calculated from others. Colour the graph by one to see it.'), open() {} };
  }
}

function routeOf(account: Account): Route | undefined {
  return account.kind === 'summary' ? account.trace : account.kind === 'attainment' ? account.dearest : undefined;
}
