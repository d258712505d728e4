// What one player can do in one step, judged by the graph alone. The operators are those of de Alfaro, Henzinger and
// Kupferman, "Concurrent reachability games" (1998).
import { opponentOf, type Player, type StochasticGame, strideOf } from '../game.js';
import { playPure, type Policy } from '../policy.js';

/** The marks of a state. A cell has those of all its targets. */
export const OPEN = 0;
export const REACHED = 1;
export const LOST = 2;
/** A move that may lead there is never played, not even with vanishing odds. */
export const FORBIDDEN = 4;
/** A cell has this mark if it costs something. */
export const COSTLY = 8;

/** Each test that passes writes the moves that pass it into the policy. */
export class Outlook {
  readonly marks: Uint8Array;
  /** The marks that make a cell a risk. */
  risk = LOST;
  /** For the state at hand: the marks of its cells, move after move. */
  private readonly cells: number[] = [];
  private readonly weights: number[] = [];
  private readonly isCovered: boolean[] = [];
  private moves = 0;
  private replies = 0;

  constructor(
    private readonly game: StochasticGame,
    private readonly player: Player,
    private readonly policy: Policy,
  ) {
    this.marks = new Uint8Array(game.size);
  }

  marksOf(cell: number): number {
    const { firstTarget, targets, costs } = this.game;
    const { marks } = this;
    let all = costs && costs.ofCell[cell] !== 0 ? COSTLY : 0;
    for (let edge = firstTarget[cell], end = firstTarget[cell + 1]; edge < end; edge++) all |= marks[targets[edge]];
    return all;
  }

  /** Whether the player can reach with positive probability against every reply, whatever she risks. */
  canTry(state: number): boolean {
    this.look(state);
    const { cells, weights, moves, replies } = this;
    for (let reply = 0; reply < replies; reply++) {
      let move = 0;
      while (move < moves && !(cells[move * replies + reply] & REACHED)) move++;
      if (move === moves) return false;
      weights[move] = 1;
    }
    return this.play(state);
  }

  /** The first move of `chooser` whose cells all lack these marks, or -1. */
  moveWithout(unwanted: number, chooser: Player, state: number): number {
    const { game } = this;
    const other = opponentOf(chooser);
    const stride = strideOf(game, chooser, state);
    const otherStride = strideOf(game, other, state);
    const count = game.moves[other][state];
    for (let move = 0; move < game.moves[chooser][state]; move++) {
      const first = game.firstCell[state] + move * stride;
      let reply = 0;
      while (reply < count && !(this.marksOf(first + reply * otherStride) & unwanted)) reply++;
      if (reply === count) return move;
    }
    return -1;
  }

  /**
   * Whether the player can reach with positive probability against every reply, without a risk. In the limit, she may
   * also risk something against the replies that her moves so far cover, with a move of half their weight.
   */
  canAdvance(state: number, isInLimit: boolean): boolean {
    this.look(state);
    const { cells, weights, isCovered, moves, replies } = this;
    for (let move = 0; move < moves; move++) {
      let reply = 0;
      while (reply < replies && (cells[move * replies + reply] & (REACHED | this.risk)) === REACHED) reply++;
      if (reply < replies) continue;
      playPure(this.policy, state, moves, move);
      return true;
    }
    if (moves === 1 || replies === 1) return false;
    for (let weight = 1, open = replies; ; weight /= 2) {
      const before = open;
      for (let move = 0; move < moves; move++) if (weights[move] === 0 && this.isSafe(move)) weights[move] = -1;
      for (let move = 0; move < moves; move++) {
        if (weights[move] >= 0) continue;
        weights[move] = 0;
        for (let reply = 0; reply < replies; reply++) {
          if (isCovered[reply] || !(cells[move * replies + reply] & REACHED)) continue;
          isCovered[reply] = true;
          weights[move] = weight;
          open--;
        }
      }
      if (open === 0) return this.play(state);
      if (open === before || !isInLimit) return false;
    }
  }

  private isSafe(move: number): boolean {
    for (let reply = 0; reply < this.replies; reply++) {
      if (this.cells[move * this.replies + reply] & (this.isCovered[reply] ? FORBIDDEN : this.risk)) return false;
    }
    return true;
  }

  /** Plays the moves that have a weight, if there are any. */
  private play(state: number): boolean {
    const { choice, weights } = this.policy;
    let first = 0;
    while (first < this.moves && this.weights[first] === 0) first++;
    if (first === this.moves) return false;
    if (choice[state] >= 0) choice[state] = first;
    else for (let move = 0; move < this.moves; move++) weights[~choice[state] + move] = this.weights[move];
    return true;
  }

  private look(state: number): void {
    const { game, player } = this;
    const stride = strideOf(game, player, state);
    const replyStride = strideOf(game, opponentOf(player), state);
    const moves = (this.moves = game.moves[player][state]);
    const replies = (this.replies = game.moves[1 - player][state]);
    for (let move = 0; move < moves; move++) {
      this.weights[move] = 0;
      for (let reply = 0; reply < replies; reply++) {
        this.cells[move * replies + reply] = this.marksOf(game.firstCell[state] + move * stride + reply * replyStride);
      }
    }
    for (let reply = 0; reply < replies; reply++) this.isCovered[reply] = false;
  }
}
