// Where states and labels go. A label takes room as a state does, so that none covers another.
import dagre from '@dagrejs/dagre';
import { type Box, crosses, midpoint, nearestRoom, type Point, type Size } from './geometry.js';

export interface Figure {
  nodes: (Size & { id: string })[];
  /** Only edges that `rank` decide where states go. */
  edges: { id: string; source: string; target: string; label?: Size; ranks: boolean }[];
  /** Whether the figure is all of a small model, with every label. */
  isWhole: boolean;
}

/** On a ring no edge runs through a state, but only so many fit. */
const RING_STATES = 5;
/** While the picture fits at this zoom, it keeps its direction. */
const GOOD_FIT = 0.8;
const LOOP_LENGTH = 24;
/** How far a label will go to keep its edge out of a state, and out of another label. */
const [STATE_DETOUR, LABEL_DETOUR] = [90, 25];

type Direction = 'TB' | 'LR';

interface Arrangement {
  states: Map<string, Box>;
  /** For each edge, the offset from its middle to the room that was left for its label. */
  bends: Map<string, Point>;
}

export class GraphLayout {
  /** Once the user has moved a state, no state moves by itself. */
  isByHand = false;
  private arrangement: Arrangement = { states: new Map(), bends: new Map() };
  private direction?: Direction;

  get states(): ReadonlyMap<string, Box> {
    return this.arrangement.states;
  }

  arrange(figure: Figure, room: Size): void {
    if (this.isByHand) this.addNewcomers(figure);
    else if (figure.isWhole && figure.nodes.length <= RING_STATES) this.arrangement = asRing(figure);
    else {
      const [best] = (['TB', 'LR'] as const)
        .map((direction) => {
          const { arrangement, width, height } = inLayers(figure, direction);
          const zoom = Math.min(1, room.width / width, room.height / height);
          return { direction, arrangement, merit: direction === this.direction && zoom >= GOOD_FIT ? Infinity : zoom };
        })
        .sort((a, b) => b.merit - a.merit);
      [this.arrangement, this.direction] = [best.arrangement, best.direction];
    }
  }

  move(id: string, to: Point): void {
    this.isByHand = true;
    Object.assign(this.box(id), to);
  }

  /** Places each edge's label, for the states where they now are. */
  labels({ edges }: Figure): Map<string, Box> {
    const { states, bends } = this.arrangement;
    const placed = new Map<string, Box>();
    const withRoomFirst = edges.toSorted((a, b) => Number(bends.has(b.id)) - Number(bends.has(a.id)));
    for (const { id, source, target, label } of withRoomFirst) {
      if (!label) continue;
      const [from, to] = [this.box(source), this.box(target)];
      const isTwoWay = edges.some((other) => other.source === target && other.target === source);
      const bend = bends.get(id) ?? (from === to ? loopBend(from, label, -1) : sideBend(from, to, label, isTwoWay));
      const { x, y } = midpoint(from, to);
      const others = [...states.values()].filter((box) => box !== from && box !== to);
      const labels = [...placed.values()];
      const drawback = (place: Box): number => {
        const isHit = (box: Box): boolean => crosses(from, place, box) || crosses(place, to, box);
        return STATE_DETOUR * others.filter(isHit).length + LABEL_DETOUR * labels.filter(isHit).length;
      };
      const wish = { ...label, x: x + bend.x, y: y + bend.y };
      const ends = [from, to].map((box) => padded(box, LOOP_LENGTH));
      const hasRoom = bends.has(id) && !this.isByHand;
      placed.set(
        id,
        nearestRoom(wish, [...(hasRoom ? [from, to] : ends), ...others, ...labels], hasRoom ? undefined : drawback),
      );
    }
    return placed;
  }

  box(id: string): Box {
    return this.arrangement.states.get(id) as Box;
  }

  /** Places each new state near a state that leads to it. */
  private addNewcomers({ nodes, edges }: Figure): void {
    const states = new Map<string, Box>();
    for (const node of nodes) if (this.states.has(node.id)) states.set(node.id, { ...this.box(node.id), ...node });
    for (const node of nodes.filter(({ id }) => !states.has(id))) {
      const edge = edges.find(({ source, target }) => target === node.id && states.has(source));
      const { x, y } = states.get(edge?.source ?? '') ?? { x: 0, y: 0 };
      const clearance = 2 * ((edge?.label?.height ?? 0) + LOOP_LENGTH);
      const taken = [...states.values()].map((box) => padded(box, clearance));
      states.set(node.id, nearestRoom({ ...node, x, y: y + clearance }, taken));
    }
    this.arrangement.states = states;
  }
}

function padded(box: Box, by: number): Box {
  return { ...box, width: box.width + by, height: box.height + by };
}

function loopBend(state: Size, label: Size, downwards: number): Point {
  return { x: 0, y: downwards * ((state.height + label.height) / 2 + LOOP_LENGTH) };
}

/** The two edges between a pair of states each keep to their own side. */
function sideBend(from: Point, to: Point, label: Size, isTwoWay: boolean): Point {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const [x, y] = [Math.sin(angle), -Math.cos(angle)];
  const distance = isTwoWay ? (Math.abs(x) * label.width + Math.abs(y) * label.height) / 2 + 4 : 0;
  return { x: x * distance, y: y * distance };
}

function inLayers({ nodes, edges }: Figure, rankdir: Direction): Size & { arrangement: Arrangement } {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir, nodesep: 16, edgesep: 10, ranksep: rankdir === 'LR' ? 70 : 40 });
  for (const { id, width, height } of nodes) graph.setNode(id, { width, height });
  const ranking = edges.filter(({ ranks, source, target }) => ranks && source !== target);
  for (const { source, target, label } of ranking) graph.setEdge(source, target, { ...label, labelpos: 'c' });
  dagre.layout(graph);
  const centreOf = ({ x, y }: Point): Point => ({ x, y });
  const states = new Map(nodes.map((node) => [node.id, { ...node, ...centreOf(graph.node(node.id)) }]));
  const bends = new Map<string, Point>();
  for (const { id, source, target } of ranking.filter(({ label }) => label)) {
    const [room, middle] = [graph.edge(source, target), midpoint(graph.node(source), graph.node(target))];
    bends.set(id, { x: room.x - middle.x, y: room.y - middle.y });
  }
  const { width, height } = graph.graph();
  return { width, height, arrangement: { states, bends } };
}

/** The ring is wider than high, as labels are. */
function asRing({ nodes, edges }: Figure): Arrangement {
  const labels = edges.flatMap(({ source, target, label }) => (label && source !== target ? [label] : []));
  const largest = (side: keyof Size): number =>
    Math.max(...nodes.map((node) => node[side])) + Math.max(0, ...labels.map((label) => label[side]));
  const across = (largest('width') + 50) * Math.max(0.5, 0.39 * nodes.length);
  const down = (largest('height') + 50) * 0.26 * nodes.length;
  const states = new Map(
    nodes.map((node, at) => {
      const angle = Math.PI + (2 * Math.PI * at) / nodes.length;
      return [node.id, { ...node, x: across * Math.cos(angle), y: down * Math.sin(angle) }];
    }),
  );
  // Loops point away from the middle, where the other edges are.
  const bends = new Map<string, Point>();
  for (const { id, source, target, label } of edges) {
    const state = states.get(source);
    if (state && label && source === target) bends.set(id, loopBend(state, label, state.y > 1 ? 1 : -1));
  }
  return { states, bends };
}
