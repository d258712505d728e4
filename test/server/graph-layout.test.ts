import { expect, test } from 'vitest';
import { GraphLayout } from '../../client/webview/graph/layout.js';
import { patternLines } from '../../client/webview/wording.js';

const ROOM = { width: 600, height: 400 };

function figureOf(count, isWhole) {
  const nodes = Array.from({ length: count }, (_, at) => ({ id: `${at}`, width: 60 + 37 * (at % 4), height: 30 }));
  const edges = nodes.flatMap((_, from) =>
    [...new Set([from, (from + 1) % count, (from * 3) % count, 0])].map((to) => ({
      id: `${from} ${to}`,
      source: `${from}`,
      target: `${to}`,
      label: { width: 50 + 29 * (to % 5), height: 18 * (1 + (from % 3)) },
      ranks: isWhole || to === from + 1,
    })),
  );
  return { nodes, edges, isWhole };
}

function collisions(layout, figure) {
  const boxes = [...layout.states.values(), ...layout.labels(figure).values()];
  expect(boxes).toHaveLength(figure.nodes.length + figure.edges.length);
  const meet = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  return boxes.filter(
    (box, at) => !Number.isFinite(box.x + box.y) || boxes.slice(0, at).some((other) => meet(box, other)),
  );
}

test.each(
  [1, 2, 3, 5, 9].flatMap((count) => [
    [count, true],
    [count, false],
  ]),
)('nothing overlaps among %i states (whole: %s)', (count, isWhole) => {
  const [layout, figure] = [new GraphLayout(), figureOf(count, isWhole)];
  layout.arrange(figure, ROOM);
  expect(collisions(layout, figure)).toEqual([]);
});

test('after a drag, states stay put when others join, and labels make way', () => {
  const layout = new GraphLayout();
  layout.arrange(figureOf(4, false), ROOM);
  layout.move('2', { x: -200, y: 40 });
  const before = structuredClone([...layout.states.values()]);
  layout.arrange(figureOf(8, false), ROOM);
  expect([...layout.states.values()].slice(0, 4)).toEqual(before);
  expect(layout.box('2')).toMatchObject({ x: -200, y: 40 });
  expect(collisions(layout, figureOf(8, false))).toEqual([]);
});

test('a label that is cut short says so', () => {
  const items = ['p', 'q', 'r', 's'].map((move) => [{ agent: 'b', moves: [move, 'z'] }]);
  expect(
    patternLines(
      ['a', 'b'].map((agent) => ({ agent, moves: [...'pqrsz'] })),
      { items, total: '4' },
      3,
    ),
  ).toEqual(['(_, p|z)', '(_, q|z)', 'or 2 more rows']);
});
