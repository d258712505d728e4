// The graph with its tools, its legend and what a screen reader hears of it.
import { counted, verdictWord } from '../../../checker/base/wording.js';
import { button, h, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { boundedText } from '../number-wording.js';
import { GraphCanvas, ZOOM_STEP } from './canvas.js';
import { KEY_HELP } from './keys.js';
import { legend } from './legend.js';

export function mountGraph(exploration: PropertyExploration, parent: HTMLElement): GraphCanvas {
  const { visible, graphSlot, strategySlot } = exploration;
  const tool = (label: string, title: string, action: () => void): HTMLElement =>
    button(label, action, { title, ariaLabel: title });
  const extent = h('span', { className: 'note' });
  const speech = h('div', { className: 'unseen', ariaLive: 'polite' });
  const stage = h(
    'div',
    { className: 'stage' },
    h('div', { className: 'waits' }, graphSlot.element, strategySlot.element),
    h('div', { className: 'keys', id: 'keys' }, KEY_HELP),
  );
  const tools = h(
    'div',
    { className: 'row tools' },
    extent,
    !visible.isWhole && [
      tool('Expand', 'Expand the selected state', () => exploration.expand()),
      tool('Reset', 'Reset to the initial states', () => exploration.reset()),
    ],
    tool('−', 'Zoom out', () => canvas.zoomBy(1 / ZOOM_STEP)),
    tool('+', 'Zoom in', () => canvas.zoomBy(ZOOM_STEP)),
    tool('Fit', 'Fit the graph', () => canvas.fit()),
  );
  parent.append(h('section', { className: 'graph', ariaLabel: 'Graph' }, tools, stage, legend(exploration), speech));
  const canvas = new GraphCanvas(exploration, stage);
  canvas.element.setAttribute('aria-describedby', 'keys');
  exploration.on('graph', () => {
    const all = counted(visible.overview.states, 'state');
    refill(extent, visible.isWhole ? all : `${visible.states.size} of ${all}`);
    const sentence = describeSelection(exploration);
    if (sentence && speech.textContent !== sentence) refill(speech, sentence);
  });
  return canvas;
}

function describeSelection(exploration: PropertyExploration): string | undefined {
  const { selected, colouring, visible, names } = exploration;
  const [value, visit] = [colouring.valueIn(selected.key), visible.steps.get(selected.key)];
  if (value === undefined || !visit) return undefined;
  const successors = counted(visit.steps.total, 'successor') + (visible.hasMore(selected.key) ? ', not all shown' : '');
  const finding = typeof value === 'boolean' ? verdictWord(value) : `is ${boundedText(value)}`;
  return `${names.inText(selected)}${selected.initial ? ', initial' : ''}. ${colouring.part.text} ${finding}. ${successors}.`;
}
