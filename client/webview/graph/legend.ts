// What the colours and the strokes of the graph mean.
import { mark, verdictWord } from '../../../checker/base/wording.js';
import { type Child, code, h, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import type { Scale } from '../scale.js';
import { boundedText } from '../number-wording.js';
import { fitInRow } from '../wording.js';

export function legend(exploration: PropertyExploration): HTMLElement {
  const element = h('div', { className: 'legend' });
  const draw = (): void => refill(element, entriesOf(exploration));
  draw();
  exploration.on('graph', draw);
  return element;
}

function entriesOf({ visible, colouring, account, measured, movers }: PropertyExploration): Child {
  const hasRuledOut = [...visible.steps].some(([source, { steps }]) =>
    steps.items.some(({ to }) => visible.states.has(to.key) && measured?.rulesOut(source, to.key)),
  );
  return [
    colouring.part.measure
      ? colouring.scale && scaleEntries(colouring.scale)
      : [true, false].map((holds) => entry(`chip ${verdictWord(holds)}`, `${mark(holds)} ${verdictWord(holds)}`)),
    entry('chip initial', 'initial'),
    !visible.isWhole && entry('chip', '⊕ has more'),
    account.kind !== 'calculation' &&
      entry('stroke strategy', account.kind === 'summary' && !account.holds ? 'counter-strategy' : 'strategy'),
    entry('stroke route', 'path'),
    hasRuledOut && entry('stroke ruled-out', 'ruled out by a written strategy'),
    movers.length > 0 &&
      fitInRow(movers) &&
      h('span', {}, 'moves of ', code(`(${movers.join(', ')})`), '; ', code('_'), ' is any'),
  ];
}

function scaleEntries({ bottom, top, hasInfinity }: Scale): Child {
  const ramp = h('span', { className: 'ramp', role: 'img', ariaLabel: 'to, in ever deeper shades,' });
  return [
    h('span', { className: 'scale' }, boundedText(bottom), ramp, boundedText(top)),
    hasInfinity && entry('chip infinite', 'infinity'),
  ];
}

function entry(className: string, text: string): HTMLElement {
  return h('span', { className }, text);
}
