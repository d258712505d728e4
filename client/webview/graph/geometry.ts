// Boxes in the plane, and where there is room for one more.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A box's point is its centre. */
export type Box = Point & Size;

const GAP = 6;
const SEARCH_STEP = 10;
const SEARCH_DIRECTIONS = 16;

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + GAP && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + GAP;
}

export function midpoint(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** Whether the line between two points runs through the box. */
export function crosses(from: Point, to: Point, box: Box): boolean {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const isApart =
    Math.abs(dx * (box.y - from.y) - dy * (box.x - from.x)) >
    (Math.abs(dx) * box.height + Math.abs(dy) * box.width) / 2;
  return !isApart && overlap({ ...midpoint(from, to), width: Math.abs(dx), height: Math.abs(dy) }, box);
}

/** The free place for a box that is nearest to where it is, counting a `drawback` as so much distance. */
export function nearestRoom(box: Box, taken: Box[], drawback: (place: Box) => number = () => 0): Box {
  let [best, leastCost] = [box, Infinity];
  for (let distance = 0; distance < leastCost; distance += SEARCH_STEP) {
    for (let turn = 0; turn < SEARCH_DIRECTIONS && distance < leastCost; turn++) {
      const angle = (2 * Math.PI * turn) / SEARCH_DIRECTIONS;
      const place = { ...box, x: box.x + distance * Math.cos(angle), y: box.y + distance * Math.sin(angle) };
      if (taken.some((other) => overlap(place, other))) continue;
      const cost = distance + drawback(place);
      if (cost < leastCost) [best, leastCost] = [place, cost];
    }
  }
  return best;
}
