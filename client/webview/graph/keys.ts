// Where each key moves the selection. Page Down and Page Up reach every state, wherever it is drawn.
import type { NodeCollection, NodeSingular } from 'cytoscape';

export const KEY_HELP =
  'Arrows or Page Up/Down: select · Home: first state · Enter: expand · S: source · + −: zoom · 0: fit';

const DIRECTIONS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** Gives the node that a key selects, or nothing for a key that does not move the selection. */
export function nodeAfter(key: string, current: NodeSingular, all: NodeCollection): NodeSingular | undefined {
  const nodes = all.toArray();
  const at = nodes.findIndex((node) => node.same(current));
  if (key === 'Home') return nodes[0];
  if (key === 'PageDown') return nodes[(at + 1) % nodes.length];
  if (key === 'PageUp') return nodes.at(at - 1);
  const direction = DIRECTIONS.get(key);
  if (!direction) return undefined;
  const [right, down] = direction;
  const distance = (node: NodeSingular): number => {
    const [x, y] = [node.position('x') - current.position('x'), node.position('y') - current.position('y')];
    const [ahead, aside] = [x * right + y * down, Math.abs(x * down - y * right)];
    return ahead > 1 ? ahead + 2 * aside : Infinity;
  };
  return nodes.reduce((best, node) => (distance(node) < distance(best) ? node : best), current);
}
