import { IntList } from '../base/collections/int-list.js';

/**
 * A tangle is a strongly connected set of nodes with a strategy for one player, who wins every play that stays inside.
 * Its escapes are the nodes outside that the opponent can move to. Tangles are numbered as they are added.
 */
export class Tangles {
  readonly player = new IntList();
  /** Tangle `t` is `nodes[firstNode[t]..firstNode[t + 1]]`, with the strategy at the same places of `moves`. */
  readonly firstNode = new IntList();
  readonly nodes = new IntList();
  readonly moves = new IntList();
  /** For each tangle, how many of its escapes no region has taken in yet. That is 0 when a tangle is learnt. */
  readonly escapesLeft = new IntList();
  /** For each node, a linked list of the tangles that escape to it. -1 ends a list. */
  readonly firstLink: Int32Array;
  readonly nextLink = new IntList();
  readonly linkedTangle = new IntList();

  constructor(gameSize: number) {
    this.firstLink = new Int32Array(gameSize).fill(-1);
    this.firstNode.push(0);
  }

  add(player: number, nodes: Int32Array, strategy: Int32Array): number {
    for (const node of nodes) {
      this.nodes.push(node);
      this.moves.push(strategy[node]);
    }
    this.firstNode.push(this.nodes.length);
    this.escapesLeft.push(0);
    this.player.push(player);
    return this.player.length - 1;
  }

  /** Gives the newest tangle an escape, unless it has that one already. */
  addEscape(node: number): void {
    const tangle = this.player.length - 1;
    const link = this.firstLink[node];
    if (link >= 0 && this.linkedTangle.data[link] === tangle) return;
    this.firstLink[node] = this.nextLink.length;
    this.nextLink.push(link);
    this.linkedTangle.push(tangle);
  }
}
