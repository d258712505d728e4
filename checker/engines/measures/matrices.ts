// The step from a state as a matrix: the maximiser's joint moves are its rows, the minimiser's its columns, and chance
// draws in each cell. Many states have the same matrix, so its fractions are worked out once for them all.
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import { compileValues } from '../../compile/predicates.js';
import type { AdmissibleMoves } from '../../model/admissible-moves.js';
import type { Amount } from '../../model/amount.js';
import { expressionsIn } from '../../model/evaluate-amount.js';
import { cone, type Expression } from '../../model/expression.js';
import type { Cost } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import { JointMoves } from '../../space/joint-moves.js';
import type { States } from '../../space/states.js';
import type { GameBuilder } from '../../stochastic/builder.js';
import { type Cell, Cells } from './cells.js';
import type { MeasuredSteps } from './measured-steps.js';

const NO_MOVES = new Int32Array(0);

export interface Matrix {
  /** By player, her joint moves. Of several that do the same against every reply, only the first is kept. */
  moves: [rows: number[][], columns: number[][]];
  /** The cells lie row after row. */
  cells: Cell[];
}

export class Matrices {
  /** A case is all that a matrix depends on: the shape, the admissible moves, and what weights and costs read. */
  private readonly cases = new SequenceTable();
  private readonly matrices: Matrix[] = [];
  private readonly moveLists = new SequenceTable();
  private readonly idOfMoves = new WeakMap<AdmissibleMoves, number>();
  private readonly readers: ((state: number) => Int32Array)[];
  private readonly chance: Coalition;
  private readonly cells: Cells;
  private readonly draft = new IntList();

  constructor(
    private readonly steps: MeasuredSteps,
    /** The agents of the maximiser and of the minimiser. */
    readonly players: readonly [Coalition, Coalition],
    cost: Cost | undefined,
    builder: GameBuilder,
  ) {
    const { system, states } = steps.whole;
    this.chance = [...system.agents.keys()].filter((agent) => system.agents[agent].isChance);
    const weights = this.chance.flatMap((agent) => system.agents[agent].moves.flatMap(({ weight }) => weight ?? []));
    this.cells = new Cells(steps, this.chance, cost, builder);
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
    this.cells.enter(state, budget);
    const table = Array.from(rows.offsets, (row) =>
      Array.from(columns.offsets, (column) => this.cells.at(row + column, draws.offsets, budget)),
    );
    const keptRows = firstOfEachKind(table);
    const keptColumns = firstOfEachKind(table[0].map((_, column) => keptRows.map((row) => table[row][column])));
    return {
      moves: [keptRows.map((row) => rows.movesOf(row)), keptColumns.map((column) => columns.movesOf(column))],
      cells: keptRows.flatMap((row) => keptColumns.map((column) => table[row][column])),
    };
  }
}

function firstOfEachKind(lines: Cell[][]): number[] {
  const first = new Map<string, number>();
  lines.forEach((line, index) => {
    const kind = line.map(({ id }) => id).join();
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
