// The step from a state as a matrix: the maximiser's joint moves are its rows, the minimiser's its columns, and chance
// draws in each cell. Many states have the same matrix, so its fractions are worked out once for them all.
import Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import { compileValues } from '../../compile/predicates.js';
import { type AdmissibleMoves, grandMoveAt } from '../../model/admissible-moves.js';
import type { Amount } from '../../model/amount.js';
import { expressionsIn } from '../../model/evaluate-amount.js';
import { cone, type Expression } from '../../model/expression.js';
import type { Cost } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import { JointMoves } from '../../space/joint-moves.js';
import type { States } from '../../space/states.js';
import { FREE, type GameBuilder } from '../../stochastic/builder.js';
import type { MeasuredSteps } from './measured-steps.js';

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];
const NO_MOVES = new Int32Array(0);

export interface Matrix {
  /** By player, her joint moves. Of several that do the same against every reply, only the first is kept. */
  moves: [rows: number[][], columns: number[][]];
  /** The cells lie row after row. */
  cells: Cell[];
}

/** The ids are those of the `GameBuilder`. The distribution has odds for each of the slots. */
interface Cell {
  distribution: number;
  cost: number;
  slots: number[];
}

export class Matrices {
  /** A case is all that a matrix depends on: the shape, the admissible moves, and what weights and costs read. */
  private readonly cases = new SequenceTable();
  private readonly matrices: Matrix[] = [];
  private readonly moveLists = new SequenceTable();
  private readonly idOfMoves = new WeakMap<AdmissibleMoves, number>();
  private readonly readers: ((state: number) => Int32Array)[];
  private readonly chance: Coalition;
  private readonly draft = new IntList();

  constructor(
    private readonly steps: MeasuredSteps,
    /** The agents of the maximiser and of the minimiser. */
    readonly players: readonly [Coalition, Coalition],
    private readonly cost: Cost | undefined,
    private readonly builder: GameBuilder,
  ) {
    const { system, states } = steps.whole;
    this.chance = [...system.agents.keys()].filter((agent) => system.agents[agent].isChance);
    const weights = this.chance.flatMap((agent) => system.agents[agent].moves.flatMap(({ weight }) => weight ?? []));
    this.readers = [
      ...readerOf(system.expressions, weights, states),
      ...(cost ? readerOf(cost.expressions, [cost.amount], states) : []),
    ];
  }

  in(state: number, budget: Budget): Matrix {
    const { draft, steps } = this;
    draft.length = 0;
    draft.push(steps.whole.shapeOf.data[state]);
    draft.push(this.idOf(steps.movesIn(state)));
    // Which moves a named state merges depends on its rows.
    if (steps.whole.system.dynamics.kind === 'table') draft.push(state);
    for (const read of this.readers) {
      const words = read(state);
      draft.append(words, 0, words.length);
    }
    return (this.matrices[this.cases.intern(draft.data, 0, draft.length)] ??= this.workOut(state, budget));
  }

  private idOf(admissible: AdmissibleMoves): number {
    let id = this.idOfMoves.get(admissible);
    if (id === undefined) {
      id = this.moveLists.intern(Int32Array.from(admissible.flatMap((moves) => [moves.length, ...moves])));
      this.idOfMoves.set(admissible, id);
    }
    return id;
  }

  private workOut(state: number, budget: Budget): Matrix {
    const admissible = this.steps.movesIn(state);
    const [rows, columns, draws] = [...this.players, this.chance].map((agents) => new JointMoves(admissible, agents));
    const slots: number[] = [];
    this.steps.forEachStep(state, budget, (_, slot) => slots.push(slot));
    const table = Array.from(rows.offsets, (row) =>
      Array.from(columns.offsets, (column) => {
        budget.tick(2000 * draws.count);
        const grandMoves = Array.from(draws.offsets, (draw) => row + column + draw);
        return this.cellOf(
          state,
          grandMoves.map((number) => ({ moves: grandMoveAt(admissible, number), slot: slots[number] })),
        );
      }),
    );
    const keptRows = firstOfEachKind(table);
    const keptColumns = firstOfEachKind(table[0].map((_, column) => keptRows.map((row) => table[row][column])));
    return {
      moves: [keptRows.map((row) => rows.movesOf(row)), keptColumns.map((column) => columns.movesOf(column))],
      cells: keptRows.flatMap((row) => keptColumns.map((column) => table[row][column])),
    };
  }

  /** `draws` are the grand moves that differ only in the moves of chance. */
  private cellOf(state: number, draws: { moves: number[]; slot: number }[]): Cell {
    const { steps, cost, builder } = this;
    // The agents of chance draw independently, so the odds of a draw are in proportion to the product of its weights.
    const weights = draws.map(({ moves }) =>
      this.chance.reduce((product, agent) => product.mul(steps.weightOf(agent, state, moves)), ONE),
    );
    const total = weights.reduce((sum, weight) => sum.add(weight));
    const oddsOfSlot = new Map<number, Fraction>();
    let price = ZERO;
    draws.forEach(({ moves, slot }, draw) => {
      if (weights[draw].equals(0)) return;
      const odds = weights[draw].div(total);
      oddsOfSlot.set(slot, odds.add(oddsOfSlot.get(slot) ?? ZERO));
      if (cost) price = price.add(odds.mul(steps.costOf(cost, state, moves)));
    });
    const slots = [...oddsOfSlot.keys()].sort((a, b) => a - b);
    const distribution = builder.distribution(slots.map((slot) => oddsOfSlot.get(slot) as Fraction));
    return { distribution, cost: cost ? builder.cost(price) : FREE, slots };
  }
}

function firstOfEachKind(lines: Cell[][]): number[] {
  const first = new Map<string, number>();
  lines.forEach((line, index) => {
    const kind = JSON.stringify(line);
    if (!first.has(kind)) first.set(kind, index);
  });
  return [...first.values()];
}

/** Gives a function for all that some amounts read of a state, unless they read nothing of it. */
function readerOf(expressions: Expression[], amounts: Amount[], states: States): ((state: number) => Int32Array)[] {
  const roots = amounts.flatMap(expressionsIn);
  const withMoves = cone(expressions, roots, (id) => !expressions[id].readsMoves).filter(
    (id) => expressions[id].readsMoves,
  );
  const parts = [...new Set([...roots, ...withMoves.flatMap((id) => expressions[id].operands)])];
  const read = parts.filter((id) => expressions[id].readsState && !expressions[id].readsMoves);
  if (read.length === 0) return [];
  const [run, values] = [compileValues(expressions, read, states.layout), new Float64Array(read.length)];
  const words = new Int32Array(values.buffer);
  return [
    (state) => {
      run(states.words.data, state * states.layout.width, NO_MOVES, values);
      return words;
    },
  ];
}
