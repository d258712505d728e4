// What several tabs show alike.
import { assuranceText, intervalOf } from '../../../checker/base/numbers.js';
import { grouped, mark, remainder, verdictWord } from '../../../checker/base/wording.js';
import type { JointMove, Sample, State, StateValue } from '../../../server/explorer/protocol.js';
import { button, type Child, code, h, link, list, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { boundedText } from '../number-wording.js';

const ITEMS_AT_ONCE = 30;

export interface Tab {
  element: HTMLElement;
  /** This is called when the tab comes to the front. */
  open(): void;
  /** These two are called while the tab is in front. */
  onSelection?(): void;
  onColouring?(): void;
}

export function verdictMark(holds: boolean): HTMLElement {
  const word = verdictWord(holds);
  return h('span', { className: `mark ${word}`, role: 'img', ariaLabel: word, title: word }, mark(holds));
}

export function valueMark(value: StateValue): HTMLElement {
  if (typeof value === 'boolean') return verdictMark(value);
  return h('span', { className: 'number', title: assuranceText(intervalOf(value)) }, boundedText(value));
}

export function stateLink(
  exploration: PropertyExploration,
  state: State,
  name = exploration.names.inText(state),
): HTMLElement {
  return link(code(name), () => exploration.select(state), state.name);
}

/** Makes links for the states of one list, which are named by the same variables. */
export function stateLinks(exploration: PropertyExploration, states: State[]): (state: State) => HTMLElement {
  const nameOf = exploration.names.together(states);
  return (state) => stateLink(exploration, state, nameOf(state));
}

export function stateSet(exploration: PropertyExploration, states: State[], rest = ''): Child {
  const linkTo = stateLinks(exploration, states);
  return ['{', states.map((state, at) => [at > 0 && ', ', linkTo(state)]), rest && ` ${rest}`, '}'];
}

export function sourceLink(exploration: PropertyExploration, origin: number): HTMLElement {
  return button('source', () => exploration.reveal(origin), { className: 'link aside', title: 'Show in the model' });
}

export function moveList(moves: Sample<JointMove>, word: (move: JointMove) => string): Child {
  return list(
    [...moves.items.map((move) => code(word(move))), remainder(moves.items.length, moves.total)].filter(Boolean),
    'moves',
  );
}

/** Draws a long list a stretch at a time. */
export function longList<Item>(items: Item[], draw: (item: Item, at: number) => Child, className = ''): HTMLElement {
  const [shown, footer] = [h('ol', { className }), h('div')];
  const extend = (): void => {
    const from = shown.childElementCount;
    items.slice(from, from + ITEMS_AT_ONCE).forEach((item, at) => shown.append(h('li', {}, draw(item, from + at))));
    const rest = items.length - shown.childElementCount;
    refill(footer, rest > 0 && link(`Show more (${grouped(rest)} left)`, extend));
  };
  extend();
  return h('div', {}, shown, footer);
}
