// A picture in cytoscape's terms. A label is a node there, which its edge runs through in two halves.
import type { ElementDefinition } from 'cytoscape';
import type { Box } from './geometry.js';
import type { GraphLayout } from './layout.js';
import type { Picture } from './picture.js';

/** Lists the elements, with the nodes before the edges. */
export function elementsOf(picture: Picture, layout: GraphLayout): ElementDefinition[] {
  const labels = layout.labels(picture);
  const nodes = picture.nodes.map(({ id, state, text, depth, classes }) =>
    nodeAt(layout.box(id), { id, state, text, depth, title: state.name }, classes),
  );
  const edges: ElementDefinition[] = [];
  for (const { id, source, target, text, fullText: title, classes } of picture.edges) {
    const draw = (ends: { id: string; source: string; target: string }, ...more: string[]): void =>
      void edges.push({ group: 'edges', data: { ...ends, title }, classes: [...classes, ...more] });
    const box = labels.get(id);
    if (!box) {
      draw({ id, source, target });
      continue;
    }
    const label = `label of ${id}`;
    nodes.push({ ...nodeAt(box, { id: label, text, title }, ['label', ...classes]), grabbable: false, pannable: true });
    const [from, to] = [layout.box(source), layout.box(target)];
    const course = isLeftOf(from, box) && isLeftOf(box, to) ? ['across'] : [];
    draw({ id: `into ${label}`, source, target: label }, 'inward', ...course);
    draw({ id: `out of ${label}`, source: label, target }, 'outward', ...course);
  }
  return [...nodes, ...edges];
}

function nodeAt({ x, y, width, height }: Box, data: object, classes: string[]): ElementDefinition {
  return { group: 'nodes', data: { ...data, width, height }, position: { x, y }, classes };
}

function isLeftOf(a: Box, b: Box): boolean {
  return a.x + a.width / 2 < b.x - b.width / 2;
}
