// The states of a component lie all over a large game, and a step through the game's own arrays mostly waits for memory.
// So the seeker's sweeps over a turn-based component run on a copy, in which all that does not change is worked out once.
import type { Budget } from '../../base/budget.js';
import { MAXIMISER } from '../game.js';
import type { Task } from '../task.js';
import type { Claim } from '../verifier/certificate.js';
import { marginFor, TINY } from './step.js';

const OUTSIDE = -1;
const UNCHANGED = -1;
/** A cell that leaves its state more rarely than this counts as one that never does. */
const LEAST_MASS = 1e-200;

/** Does what `Iteration.sweep` does for the seeker. Call `load`, then `sweep`, and `store` before the claim is read. */
export class CompactSweeps {
  private readonly placeOf: Int32Array;
  private count = 0;
  private isBackwards = false;
  /** By place. */
  private states = new Int32Array(0);
  private values = new Float64Array(0);
  private maximises = new Uint8Array(0);
  private moves = new Int32Array(0);
  private firstCell = new Int32Array(0);
  /** By cell. Its value is its constant, plus each of its factors times the value of that target. */
  private constants = new Float64Array(0);
  private firstEdge = new Int32Array(0);
  /** By edge. */
  private targets = new Int32Array(0);
  private factors = new Float64Array(0);

  constructor(
    private readonly task: Task,
    private readonly claim: Claim,
    private readonly budget: Budget,
  ) {
    this.placeOf = new Int32Array(task.game.size).fill(OUTSIDE);
  }

  load(states: Int32Array): void {
    const { placeOf } = this;
    const { moves, firstCell } = this.task.game;
    this.makeRoom(states);
    this.count = states.length;
    this.isBackwards = false;
    this.states.set(states);
    for (let place = 0; place < states.length; place++) placeOf[states[place]] = place;
    for (let place = 0, copy = 0; place < states.length; place++) {
      const state = states[place];
      this.values[place] = this.claim.bound[state];
      this.maximises[place] = moves[MAXIMISER][state] > 1 ? 1 : 0;
      this.moves[place] = UNCHANGED;
      for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) this.copyCell(state, cell, copy++);
      this.firstCell[place + 1] = copy;
    }
    for (let place = 0; place < states.length; place++) placeOf[states[place]] = OUTSIDE;
    this.budget.tick(10 * this.work);
  }

  /** Takes a step in each state, and gives the greatest relative gain. */
  sweep(turnsRound: boolean): number {
    const { count, values, maximises, moves, firstCell, constants, firstEdge, targets, factors } = this;
    const sign = this.task.seeker === MAXIMISER ? 1 : -1;
    const stride = this.isBackwards ? -1 : 1;
    let greatest = 0;
    for (let left = count, place = this.isBackwards ? count - 1 : 0; left > 0; left--, place += stride) {
      const first = firstCell[place];
      const end = firstCell[place + 1];
      const own = maximises[place] === 1 ? 1 : -1;
      let best = -Infinity;
      let move = 0;
      for (let cell = first, edge = firstEdge[first]; cell < end; cell++) {
        let sum = constants[cell];
        for (const to = firstEdge[cell + 1]; edge < to; edge++) sum += factors[edge] * values[targets[edge]];
        if (own * sum <= best) continue;
        best = own * sum;
        move = cell - first;
      }
      const value = own * best;
      const gain = sign * (value - values[place]);
      if (!(gain > 0)) continue;
      if (gain > greatest * value) greatest = gain / value;
      values[place] = value;
      moves[place] = own === sign ? move : 0;
    }
    this.isBackwards = turnsRound && !this.isBackwards;
    this.budget.tick(this.work);
    return greatest;
  }

  store(): void {
    const { bound, policy, fine } = this.claim;
    for (let place = 0; place < this.count; place++) {
      if (this.moves[place] === UNCHANGED) continue;
      const state = this.states[place];
      bound[state] = this.values[place];
      policy.choice[state] = this.moves[place];
      if (fine.size > 0) fine.delete(state);
    }
  }

  private get work(): number {
    const cells = this.firstCell[this.count];
    return 50 + 5 * this.count + 3 * cells + this.firstEdge[cells];
  }

  private copyCell(state: number, cell: number, copy: number): void {
    const { placeOf, factors } = this;
    const { game, seeker, top } = this.task;
    const { firstTarget, targets, distribution, odds, costs } = game;
    const start = this.firstEdge[copy];
    let end = start;
    let sum = costs ? costs.doubles[costs.ofCell[cell]] : 0;
    let mass = 0;
    for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
      const target = targets[edge];
      if (target === state) continue;
      mass += odds.doubles[at];
      if (placeOf[target] === OUTSIDE) sum += odds.doubles[at] * this.claim.bound[target];
      else {
        this.targets[end] = placeOf[target];
        factors[end++] = odds.doubles[at];
      }
    }
    const against = seeker === MAXIMISER ? -1 : 1;
    const scale = (1 + against * marginFor(firstTarget[cell + 1] - firstTarget[cell])) / mass;
    for (let edge = start; edge < end; edge++) factors[edge] *= scale;
    const stays = mass < LEAST_MASS;
    this.constants[copy] = stays ? (seeker === MAXIMISER ? 0 : top) : (sum + against * TINY) * scale;
    this.firstEdge[copy + 1] = stays ? start : end;
  }

  private makeRoom(states: Int32Array): void {
    const { firstCell, firstTarget } = this.task.game;
    let cells = 0;
    let edges = 0;
    for (let place = 0; place < states.length; place++) {
      const [first, end] = [firstCell[states[place]], firstCell[states[place] + 1]];
      cells += end - first;
      edges += firstTarget[end] - firstTarget[first];
    }
    if (states.length <= this.states.length && cells <= this.constants.length && edges <= this.targets.length) return;
    const room = (needed: number, { length }: ArrayLike<number>): number => Math.max(Math.ceil(1.2 * needed), length);
    [cells, edges] = [room(cells, this.constants), room(edges, this.targets)];
    const count = room(states.length, this.states);
    this.budget.admitBytes(21 * count + 12 * cells + 12 * edges);
    this.states = new Int32Array(count);
    this.values = new Float64Array(count);
    this.maximises = new Uint8Array(count);
    this.moves = new Int32Array(count);
    this.firstCell = new Int32Array(count + 1);
    this.constants = new Float64Array(cells);
    this.firstEdge = new Int32Array(cells + 1);
    this.targets = new Int32Array(edges);
    this.factors = new Float64Array(edges);
  }
}
