// Checks the answers to questions about the graph. Each is a nested fixpoint, and a ranking records its stages, so one
// look at each state shows that it was rightly won or lost at its stage. The operators are those of de Alfaro, Henzinger
// and Kupferman, "Concurrent reachability games" (1998).
import type { Budget } from '../../base/budget.js';
import { has } from '../../base/collections/bit-set.js';
import { MAXIMISER, type Player } from '../game.js';
import type { Task } from '../task.js';
import { type Certificate, type Ranking, WON } from './certificate.js';

/** What a cell may do, as seen from the stage of its state. */
const RISKS = 1;
const ADVANCES = 2;
const COSTS = 4;
const RISKS_INFINITY = 8;

export type Question = 'hope' | 'limitSure';

export class RankingCheck {
  private readonly ranking: Ranking;
  /** The player who wants to win the question. */
  private readonly player: Player;
  /** For the state at hand: what the cell of each move and reply may do, move after move. */
  private readonly cells: number[] = [];
  /** By move or by reply: what the operator at hand has found of it. */
  private readonly isUsable: boolean[] = [];
  private readonly isCovered: boolean[] = [];
  private moves = 0;
  private replies = 0;

  constructor(
    private readonly task: Task,
    private readonly certificate: Certificate,
    private readonly question: Question,
    private readonly budget: Budget,
  ) {
    this.ranking = certificate[question];
    this.player = task.seeker;
  }

  /** Gives the first state that the ranking has wrongly as won or lost, or -1. */
  firstWrongState(): number {
    const { game, target, avoid } = this.task;
    for (let state = 0; state < game.size; state++) {
      const isWon = this.ranking.level[state] === WON;
      if (isWon !== (has(target, state) || has(avoid, state) ? has(target, state) : this.wins(state))) return state;
    }
    return -1;
  }

  /**
   * Whether the seeker's policy wins in the limit. Against each reply, some move must advance that outweighs all moves
   * that risk something, so that the risk vanishes as the weights are drawn apart.
   */
  policyWins(state: number): boolean {
    const { choice, weights } = this.certificate.claims[this.player].policy;
    this.look(state);
    const { cells, moves, replies } = this;
    for (let reply = 0; reply < replies; reply++) {
      let [advance, risk] = [0, 0];
      for (let move = 0; move < moves; move++) {
        const weight = choice[state] < 0 ? weights[~choice[state] + move] : Number(choice[state] === move);
        const cell = cells[move * replies + reply];
        if (!(weight >= 0) || (weight > 0 && cell & RISKS_INFINITY)) return false;
        if (cell & (RISKS | COSTS)) risk = Math.max(risk, weight);
        else if (cell & ADVANCES) advance = Math.max(advance, weight);
      }
      if (advance <= risk) return false;
    }
    return this.ranking.level[state] === WON;
  }

  private wins(state: number): boolean {
    this.look(state);
    const { moves, replies, isUsable } = this;
    if (this.question === 'hope' && this.task.top === 1) {
      for (let move = 0; move < moves; move++) isUsable[move] = true;
      return this.coverReplies(ADVANCES) === replies;
    }
    const risk = this.question === 'limitSure' ? RISKS | COSTS : RISKS;
    this.takeSafeMoves(risk);
    if (this.question === 'limitSure') {
      for (let covered = 0, next; (next = this.coverReplies(ADVANCES)) > covered; covered = next)
        this.takeSafeMoves(risk);
    }
    return this.coverReplies(ADVANCES) === replies;
  }

  /** Takes the moves that risk nothing against the replies that are not covered. */
  private takeSafeMoves(risk: number): void {
    const { cells, moves, replies } = this;
    for (let move = 0; move < moves; move++) {
      let dangers = 0;
      for (let reply = 0; reply < replies; reply++) {
        dangers |= cells[move * replies + reply] & (this.isCovered[reply] ? RISKS_INFINITY : RISKS_INFINITY | risk);
      }
      this.isUsable[move] = dangers === 0;
    }
  }

  /** Marks and counts the replies against which a usable move does what is wanted. */
  private coverReplies(wanted: number): number {
    const { cells, moves, replies } = this;
    let count = 0;
    for (let reply = 0; reply < replies; reply++) {
      let deeds = 0;
      for (let move = 0; move < moves; move++) if (this.isUsable[move]) deeds |= cells[move * replies + reply];
      this.isCovered[reply] = (deeds & wanted) !== 0;
      if (this.isCovered[reply]) count++;
    }
    return count;
  }

  private look(state: number): void {
    const { game } = this.task;
    const moves = (this.moves = game.moves[this.player][state]);
    const allReplies = game.moves[1 - this.player][state];
    const liesInLines = (this.player === MAXIMISER) !== game.isTransposed;
    // Where the cost is infinite and the maximiser moves alone, her policy must show it.
    const isPolicyFixed =
      this.question === 'hope' && this.task.top > 1 && moves === 1 && this.ranking.level[state] !== WON;
    const fixed = isPolicyFixed ? this.certificate.claims[MAXIMISER].policy.choice[state] : 0;
    const replies = (this.replies = isPolicyFixed ? 1 : allReplies);
    for (let move = 0; move < moves; move++) {
      for (let reply = 0; reply < replies; reply++) {
        const offset = liesInLines ? move * allReplies + reply + fixed : (reply + fixed) * moves + move;
        const isMove = fixed >= 0 && fixed < allReplies;
        this.cells[move * replies + reply] = isMove ? this.deedsOf(state, game.firstCell[state] + offset) : ADVANCES;
        this.isCovered[reply] = false;
      }
    }
  }

  private deedsOf(state: number, cell: number): number {
    const { firstTarget, targets, costs } = this.task.game;
    const { level, rank } = this.ranking;
    const finite = this.question === 'limitSure' && this.task.top > 1 ? this.certificate.hope : undefined;
    let deeds = costs && costs.doubles[costs.ofCell[cell]] > 0 ? COSTS : 0;
    for (let edge = firstTarget[cell]; edge < firstTarget[cell + 1]; edge++) {
      const next = targets[edge];
      if (level[next] !== level[state]) deeds |= level[next] < level[state] ? RISKS : ADVANCES;
      else if (level[state] === WON && rank[next] < rank[state]) deeds |= ADVANCES;
      if (finite && finite.level[next] !== WON) deeds |= RISKS_INFINITY;
    }
    this.budget.tick(20 + 5 * (firstTarget[cell + 1] - firstTarget[cell]));
    return deeds;
  }
}
