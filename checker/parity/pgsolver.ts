// PGSolver's text formats for games and solutions. The reader throws `PgsolverError`; the writers yield lines.
import type { ParityGame, ParitySolution } from './game.js';
import { sortedIndexes } from './indexes.js';
import { Scanner } from './pgsolver-scanner.js';

/** The game's nodes are in the order of the file. */
export interface NumberedGame {
  game: ParityGame;
  /** What the file calls each node. */
  ids: Int32Array;
}

export function readGame(text: string): NumberedGame {
  const scanner = new Scanner(text);
  skipHeader(scanner, 'parity');
  skipHeader(scanner, 'start');
  const ids: number[] = [];
  const idOffsets: number[] = [];
  const priority: (number | bigint)[] = [];
  const owner: number[] = [];
  const firstSuccessor = [0];
  const targets: number[] = [];
  const targetOffsets: number[] = [];
  do {
    idOffsets.push(scanner.offset);
    ids.push(scanner.number("a node's number"));
    priority.push(scanner.unbounded('a priority'));
    owner.push(scanner.player('the owner'));
    do {
      targetOffsets.push(scanner.offset);
      targets.push(scanner.number('a successor'));
    } while (scanner.accept(','));
    firstSuccessor.push(targets.length);
    scanner.skipQuotedName();
    endEntry(scanner);
  } while (!scanner.atEnd);

  const packedIds = new Int32Array(ids);
  const nodeOf = nodeFinder(packedIds, scanner);
  ids.forEach((id, node) => {
    if (nodeOf(id, idOffsets[node]) !== node) scanner.fail(`Node ${id} is defined twice.`, idOffsets[node]);
  });
  const game = {
    owner: new Uint8Array(owner),
    priority: fitted(priority),
    firstSuccessor: new Int32Array(firstSuccessor),
    successors: new Int32Array(targets).map((id, edge) => nodeOf(id, targetOffsets[edge])),
  };
  return { game, ids: packedIds };
}

/**
 * Only the order of priorities and their parity matter. So if one does not fit 32 bits, all are replaced by their
 * ranks.
 */
function fitted(priorities: (number | bigint)[]): Int32Array {
  if (priorities.every((priority) => typeof priority === 'number')) return new Int32Array(priorities);
  const ascending = [...new Set(priorities)].sort((a, b) => (a < b ? -1 : 1));
  const lowered = new Map(ascending.map((priority, rank) => [priority, 2 * rank + Number(BigInt(priority) % 2n)]));
  return Int32Array.from(priorities, (priority) => lowered.get(priority) as number);
}

export function* writeGame({ owner, priority, firstSuccessor, successors }: ParityGame): Generator<string> {
  yield `parity ${owner.length - 1};`;
  for (let node = 0; node < owner.length; node++) {
    const targets = successors.subarray(firstSuccessor[node], firstSuccessor[node + 1]);
    yield `${node} ${priority[node]} ${owner[node]} ${targets.join(',')};`;
  }
}

export function* writeSolution({ winner, strategy }: ParitySolution, ids: Int32Array): Generator<string> {
  const nodes = sortedIndexes(ids);
  yield `paritysol ${ids[nodes[nodes.length - 1]]};`;
  for (const node of nodes) {
    yield `${ids[node]} ${winner[node]}${strategy[node] < 0 ? '' : ` ${ids[strategy[node]]}`};`;
  }
}

/** Tools disagree on whether a header counts the nodes or names the highest, and every node is solved wherever play starts. */
function skipHeader(scanner: Scanner, keyword: string): void {
  if (!scanner.accept(keyword)) return;
  scanner.number(`a number after '${keyword}'`);
  scanner.expect(';');
}

function endEntry(scanner: Scanner): void {
  if (!scanner.atEnd) scanner.expect(';');
}

/** Finds the first node with an id, or blames the text at `offset`. */
function nodeFinder(ids: Int32Array, scanner: Scanner): (id: number, offset: number) => number {
  const isDense = ids.every((id, node) => id === node);
  const byId = isDense ? ids : sortedIndexes(ids);
  return (id, offset) => {
    if (isDense && id < ids.length) return id;
    let low = 0;
    for (let high = ids.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (ids[byId[middle]] < id) low = middle + 1;
      else high = middle;
    }
    return ids[byId[low]] === id ? byId[low] : scanner.fail(`The game has no node ${id}.`, offset);
  };
}
