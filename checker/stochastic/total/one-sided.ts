// Total costs where only one player has choices. Either case becomes a cost up to a target, by seeing to it that no play
// can stay for ever without paying (de Alfaro, "Computing minimum and maximum reachability times in probabilistic
// systems", 1999).
import type { Budget } from '../../base/budget.js';
import { add, type BitSet, emptySet, fullSet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import { CERTAIN, CostTable, FREE } from '../builder.js';
import { MAXIMISER, MINIMISER, type Player, type StochasticGame } from '../game.js';
import { endComponents, NO_COMPONENT } from '../graph/end-components.js';
import { graphOf, statesWhere } from '../graph/graph.js';
import { Spread } from '../graph/spread.js';
import type { SolveOptions } from '../solution.js';
import { taskOfCosts } from '../task.js';
import { type Solved, solveTask } from '../unbounded/unbounded.js';

/** Stands in a list of cells for a new one, which is free and leads to that state for sure. */
const jumpTo = (state: number): number => ~state;

/** The total costs once the opponent of `player` keeps to `moves`. The game must have no concurrent state. */
export function solveAgainst(
  game: StochasticGame,
  target: BitSet,
  { player, moves }: { player: Player; moves: Int32Array },
  budget: Budget,
  options: SolveOptions,
): Solved {
  const { size, firstCell } = game;
  const left = gameOfCells(game, size, player, budget, (state) =>
    game.moves[player][state] > 1 ? cellsOf(game, state) : [firstCell[state] + moves[state]],
  );
  if (player === MINIMISER) return solveTask(taskOfCosts(left, havensOf(left, target, budget)), budget, options);
  const ends = emptySet(size + 1);
  ends.set(target);
  add(ends, size);
  return solveTask(taskOfCosts(withoutFreeCycles(left, target, budget), ends), budget, options);
}

/** The states from which the minimiser need never pay again, be it by reaching the target or by staying among them. */
function havensOf(game: StochasticGame, target: BitSet, budget: Budget): BitSet {
  const { size, firstTarget, targets } = game;
  const havens = fullSet(size);
  const staysFree = (cell: number): boolean =>
    isFree(game, cell) && targets.subarray(firstTarget[cell], firstTarget[cell + 1]).every((next) => has(havens, next));
  const open = statesWhere(size, (state) => !has(target, state));
  new Spread(graphOf(game), budget).run(open, open.length, (state) => {
    if (cellsOf(game, state).some(staysFree)) return false;
    havens[state >>> 5] &= ~(1 << state);
    return true;
  });
  return havens;
}

/**
 * Merges each end component that is free into one of its states, from which the maximiser takes any way out or stops. To
 * stop is to go to one further state.
 */
function withoutFreeCycles(game: StochasticGame, target: BitSet, budget: Budget): StochasticGame {
  const { size, firstCell } = game;
  const isInner = new Uint8Array(firstCell[size]);
  for (const state of statesWhere(size, (each) => !has(target, each)))
    for (const cell of cellsOf(game, state)) isInner[cell] = Number(isFree(game, cell));
  const leaders = endComponents(game, isInner, budget);
  const exits = new Map<number, number[]>();
  for (const state of statesWhere(size, (each) => leaders[each] !== NO_COMPONENT)) {
    if (!exits.has(leaders[state])) exits.set(leaders[state], [jumpTo(size)]);
    exits.get(leaders[state])?.push(...cellsOf(game, state).filter((cell) => !isInner[cell]));
  }
  return gameOfCells(game, size + 1, MAXIMISER, budget, (state) => {
    if (state === size) return [jumpTo(size)];
    return leaders[state] === NO_COMPONENT ? cellsOf(game, state) : (exits.get(state) ?? [jumpTo(leaders[state])]);
  });
}

function isFree({ costs }: StochasticGame, cell: number): boolean {
  return !costs || costs.ofCell[cell] === FREE;
}

function cellsOf({ firstCell }: StochasticGame, state: number): number[] {
  return Array.from({ length: firstCell[state + 1] - firstCell[state] }, (_, at) => firstCell[state] + at);
}

/** A game in which `player` picks among some of the cells of another. */
function gameOfCells(
  game: StochasticGame,
  size: number,
  player: Player,
  budget: Budget,
  cellsIn: (state: number) => number[],
): StochasticGame {
  const [firstCell, firstTarget, targets, distribution, costs] = Array.from({ length: 5 }, () => new IntList());
  const [own, single] = [new Int32Array(size), new Int32Array(size).fill(1)];
  for (let state = 0; state < size; state++) {
    firstCell.push(firstTarget.length);
    for (const cell of cellsIn(state)) {
      firstTarget.push(targets.length);
      if (cell < 0) targets.push(~cell);
      else targets.append(game.targets, game.firstTarget[cell], game.firstTarget[cell + 1]);
      distribution.push(cell < 0 ? CERTAIN : game.distribution[cell]);
      costs.push(cell < 0 ? FREE : (game.costs?.ofCell[cell] ?? FREE));
      own[state]++;
    }
    budget.tick(200 * own[state]);
  }
  firstCell.push(firstTarget.length);
  firstTarget.push(targets.length);
  return {
    size,
    moves: player === MAXIMISER ? [own, single] : [single, own],
    firstCell: firstCell.view(),
    isTransposed: false,
    firstTarget: firstTarget.view(),
    targets: targets.view(),
    distribution: distribution.view(),
    odds: game.odds,
    costs: game.costs ? { ...game.costs, ofCell: costs.view() } : new CostTable().costs(costs.view()),
  };
}
