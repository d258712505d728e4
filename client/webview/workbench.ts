// The graph and the side panel of one property.
import type { PropertyMember, Outline, FormulaPart } from '../../server/explorer/protocol.js';
import { accountOf } from './account.js';
import { field, h, picker, refill, row } from './dom.js';
import { PropertyExploration } from './exploration.js';
import type { GraphCanvas } from './graph/canvas.js';
import { mountGraph } from './graph/pane.js';
import { Channel } from './host.js';
import { Slot } from './notices.js';
import { sourceLink } from './tabs/pieces.js';
import { sidePanel } from './tabs/side-panel.js';
import { VisibleGraph } from './visible-graph.js';
import { abridged } from './wording.js';

export class Workbench {
  readonly element = h('div', { className: 'workbench' });
  private readonly channel: Channel;
  private canvas?: GraphCanvas;

  constructor(outline: Outline, member: PropertyMember) {
    const channel = (this.channel = new Channel(outline.revision));
    const slot = new Slot(channel, `Explaining the ${member.account === 'summary' ? 'verdict' : 'number'}…`);
    this.element.append(slot.element);
    void slot.fill(async () => {
      const [parts, account, visible] = await Promise.all([
        channel.call('parts', { formula: member.formula }),
        accountOf(channel, member),
        VisibleGraph.open(channel),
      ]);
      const exploration = new PropertyExploration(channel, outline, visible, member, parts, account);
      const panes = h('div', { className: 'panes' });
      this.element.append(colourChoice(exploration), panes);
      this.canvas = mountGraph(exploration, panes);
      panes.append(sidePanel(exploration));
      return undefined;
    });
  }

  /** Leaves the picture, but asks and hears nothing more. */
  freeze(): void {
    this.channel.close();
  }

  destroy(): void {
    this.freeze();
    this.canvas?.destroy();
    this.element.remove();
  }
}

function colourChoice(exploration: PropertyExploration): HTMLElement {
  const { parts } = exploration;
  const optionFor = ({ depth, text }: FormulaPart): string =>
    '\u00a0\u00a0'.repeat(Math.min(depth, 12)) + abridged(text, 120);
  const select = picker('Colour by', [], 0, (at) => exploration.colourBy(parts[at]));
  const source = h('span');
  const follow = (): void => {
    for (const part of parts.slice(select.length)) select.append(h('option', {}, optionFor(part)));
    select.selectedIndex = parts.indexOf(exploration.colouring.part);
    refill(source, sourceLink(exploration, exploration.colouring.part.origin));
  };
  follow();
  exploration.on('colouring', follow);
  return Object.assign(row(field('Colour by', select), source), { className: 'row colouring' });
}
