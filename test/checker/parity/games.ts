import fc from 'fast-check';

/** From `[priority, owner, successors]` for each node. */
export function gameOf(nodes) {
  const firstSuccessor = [0];
  for (const [, , successors] of nodes) firstSuccessor.push(firstSuccessor.at(-1) + successors.length);
  return {
    priority: Int32Array.from(nodes, ([priority]) => priority),
    owner: Uint8Array.from(nodes, ([, owner]) => owner),
    firstSuccessor: Int32Array.from(firstSuccessor),
    successors: Int32Array.from(nodes.flatMap(([, , successors]) => successors)),
  };
}

export function randomGames(maxNodes, maxPriority) {
  return fc.noBias(
    fc.integer({ min: 1, max: maxNodes }).chain((size) => {
      const successors = fc.array(fc.nat(size - 1), { minLength: 1, maxLength: 3 });
      const node = fc.tuple(fc.nat(maxPriority), fc.nat(1), successors);
      return fc.array(node, { minLength: size, maxLength: size }).map(gameOf);
    }),
  );
}

export function successorsOf(game, node) {
  return [...game.successors.subarray(game.firstSuccessor[node], game.firstSuccessor[node + 1])];
}

/** Every way to fix one of `movesAt(node)` in each of `player`'s nodes. */
function strategies(game, player, movesAt) {
  let all = [[]];
  game.owner.forEach((owner, node) => {
    const moves = owner === player ? movesAt(node) : [-1];
    all = all.flatMap((strategy) => moves.map((move) => [...strategy, move]));
  });
  return all;
}

function winnerOfPlay(game, start, one, other) {
  const seen = [];
  let node = start;
  for (; !seen.includes(node); node = Math.max(one[node], other[node])) seen.push(node);
  return Math.max(...seen.slice(seen.indexOf(node)).map((n) => game.priority[n])) % 2;
}

/** Whether `player`'s strategy beats every positional reply from `start`. */
export function winsFrom(game, player, strategy, start) {
  const own = strategy.map((move, node) => (game.owner[node] === player ? move : -1));
  const replies = strategies(game, 1 - player, (node) => successorsOf(game, node));
  return replies.every((reply) => winnerOfPlay(game, start, own, reply) === player);
}

export function bruteForceWinners(game) {
  const evens = strategies(game, 0, (node) => successorsOf(game, node));
  return game.owner.map((_, start) => (evens.some((even) => winsFrom(game, 0, even, start)) ? 0 : 1));
}
