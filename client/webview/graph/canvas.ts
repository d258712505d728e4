// Draws an exploration with cytoscape, and follows the pointer, the keys and the theme.
import cytoscape, { type Core, type NodeSingular } from 'cytoscape';
import { h } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { elementsOf } from './elements.js';
import { nodeAfter } from './keys.js';
import { GraphLayout } from './layout.js';
import { nodeId, type Picture, pictureOf } from './picture.js';
import { themedStyle } from './style.js';

const MARGIN = 12;
/** Fitting the graph keeps the zoom between these two, so that labels can be read. */
const [READABLE_ZOOM, NATURAL_ZOOM] = [0.75, 1.15];
export const ZOOM_STEP = 1.25;

export class GraphCanvas {
  readonly element = h('div', { className: 'canvas', tabIndex: 0, role: 'application', ariaLabel: 'Game graph' });
  private readonly graph: Core;
  private readonly themeWatch = new MutationObserver(() => this.graph.style(themedStyle()));
  private readonly sizeWatch = new ResizeObserver(() => this.resize());
  private layout = new GraphLayout();
  private picture?: Picture;
  /** What the states were last arranged for. */
  private arrangedFor = '';
  private selectedBefore?: string;

  /** Cytoscape needs its container to be in the page. */
  constructor(
    private readonly exploration: PropertyExploration,
    parent: HTMLElement,
  ) {
    parent.prepend(this.element);
    const limits = { minZoom: 0.1, maxZoom: 3, boxSelectionEnabled: false, autounselectify: true };
    this.graph = cytoscape({ container: this.element, style: themedStyle(), ...limits });
    this.graph.on('tap', 'node.state', ({ target }) => exploration.select(target.data('state')));
    this.graph.on('dbltap', 'node.state', ({ target }) => {
      if (exploration.visible.hasMore(target.data('state').key)) exploration.expand(target.data('state'));
      else exploration.revealState(target.data('state'));
    });
    this.graph.on('tapstart', () => this.element.focus({ preventScroll: true }));
    this.graph.on('drag', 'node.state', ({ target }) => {
      this.layout.move(target.id(), target.position());
      this.render();
    });
    this.graph.on('mouseover mouseout', 'node, edge', ({ target, type }) => {
      this.element.title = type === 'mouseover' ? target.data('title') : '';
    });
    this.element.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) event.preventDefault();
    };
    for (const themed of [document.documentElement, document.body])
      this.themeWatch.observe(themed, { attributes: true });
    this.sizeWatch.observe(this.element);
    exploration.on('graph', () => this.draw());
    exploration.on('reset', () => ([this.layout, this.arrangedFor] = [new GraphLayout(), '']));
  }

  zoomBy(factor: number): void {
    const renderedPosition = { x: this.graph.width() / 2, y: this.graph.height() / 2 };
    this.graph.zoom({ level: this.graph.zoom() * factor, renderedPosition });
  }

  fit(): void {
    this.graph.fit(undefined, MARGIN);
    if (this.graph.zoom() > NATURAL_ZOOM) this.zoomBy(NATURAL_ZOOM / this.graph.zoom());
  }

  destroy(): void {
    this.themeWatch.disconnect();
    this.sizeWatch.disconnect();
    this.graph.destroy();
  }

  private get current(): NodeSingular {
    return this.graph.getElementById(nodeId(this.exploration.selected.key));
  }

  private press(key: string): boolean {
    const next = nodeAfter(key, this.current, this.graph.nodes('.state'));
    if (next) this.exploration.select(next.data('state'));
    else if (key === 'Enter' || key === ' ') this.exploration.expand();
    else if (key.toLowerCase() === 's') this.exploration.revealState();
    else if (key === '+' || key === '=') this.zoomBy(ZOOM_STEP);
    else if (key === '-') this.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') this.fit();
    else return false;
    return true;
  }

  private resize(): void {
    this.graph.resize();
    this.arrangedFor = '';
    if (this.picture) this.draw();
  }

  /** States move only when some join, leave or change in size. */
  private draw(): void {
    const { graph, exploration, layout } = this;
    if (graph.destroyed()) return;
    const picture = (this.picture = pictureOf(exploration));
    const shape = JSON.stringify([
      picture.nodes.map(({ id, width, height }) => [id, width, height]),
      picture.edges.filter(({ ranks }) => ranks).map(({ id, label }) => [id, label]),
    ]);
    const isNew = shape !== this.arrangedFor;
    if (isNew) layout.arrange(picture, { width: graph.width(), height: graph.height() });
    this.render();
    if (isNew && !layout.isByHand) this.frame();
    else if (isNew || this.selectedBefore !== exploration.selected.key) this.bringIntoView();
    [this.arrangedFor, this.selectedBefore] = [shape, exploration.selected.key];
  }

  private render(): void {
    const { graph, picture } = this;
    if (!picture) return;
    const wanted = elementsOf(picture, this.layout);
    const ids = new Set(wanted.map(({ data }) => data.id));
    graph.batch(() => {
      graph.remove(graph.elements().filter((element) => !ids.has(element.id())));
      for (const definition of wanted) {
        const { data, position, classes } = definition;
        const element = graph.getElementById(data.id as string);
        if (element.empty()) graph.add(definition);
        else {
          element.data(data).classes(classes as string[]);
          if (position && !element.grabbed()) element.position(position);
        }
      }
    });
  }

  /** Shows everything if that can be read, and else the selected state and what is around it. */
  private frame(): void {
    const { graph, current } = this;
    if (current.empty()) return;
    this.fit();
    if (graph.zoom() >= READABLE_ZOOM) return;
    graph.zoom(READABLE_ZOOM);
    graph.center(current);
    // No room is left empty on one side while states are cut off on the other.
    const { x1, x2, y1, y2 } = graph.elements().renderedBoundingBox();
    const shift = (low: number, high: number, size: number): number =>
      high - low < size ? (size - low - high) / 2 : Math.min(0, MARGIN - low) + Math.max(0, size - MARGIN - high);
    graph.panBy({ x: shift(x1, x2, graph.width()), y: shift(y1, y2, graph.height()) });
    this.bringIntoView();
  }

  private bringIntoView(): void {
    const { current } = this;
    if (current.empty()) return;
    const loopLabel = current.outgoers('.label').intersection(current.incomers('.label'));
    const { x1, x2, y1, y2 } = current.union(loopLabel).renderedBoundingBox();
    const shift = (low: number, high: number, size: number): number =>
      low < 0 ? MARGIN - low : high > size ? size - MARGIN - high : 0;
    this.graph.panBy({ x: shift(x1, x2, this.graph.width()), y: shift(y1, y2, this.graph.height()) });
  }
}
