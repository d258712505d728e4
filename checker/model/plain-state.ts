// The steps of a model, read off its definition in `system.ts`. It is slow, and shares nothing with the engines.
import { type AdmissibleMoves, NO_MOVE } from './admissible-moves.js';
import { contains } from './bounds.js';
import { evaluateEach, isFault, type Evaluation } from './evaluate.js';
import type { ExpressionId } from './expression.js';
import type {
  NondeterministicChoice,
  NamedState,
  Row,
  System,
  TableDynamics,
  Update,
  UpdateDynamics,
} from './system.js';
import { separateWrites } from './writes.js';

/** The values that one way of taking a step gives to some variables. */
type Assignments = [variable: number, value: number][];

/** This stands for any error in a step. `faults.ts` says what the error is. */
export class FaultyStep extends Error {}

/** One state of a model. Its methods throw a `FaultyStep` where the model has an error. */
export class PlainState {
  /** The value of each expression. Those that read moves are for the last grand move. */
  private readonly outcomes: Evaluation[];
  private readonly readingMoves: ExpressionId[] = [];

  constructor(
    private readonly system: System,
    readonly valuation: readonly number[],
  ) {
    const ofState: ExpressionId[] = [];
    system.expressions.forEach(({ readsMoves }, id) => (readsMoves ? this.readingMoves : ofState).push(id));
    this.outcomes = new Array<Evaluation>(system.expressions.length).fill(0);
    evaluateEach(system.expressions, ofState, { valuation, grandMove: [] }, this.outcomes);
  }

  /** The named state that this is. Under fairness on moves, it may be a copy of that state. */
  get named(): NamedState | undefined {
    const { dynamics } = this.system;
    return dynamics.kind === 'table' ? dynamics.states[this.valuation[0]] : undefined;
  }

  /** The moves that both their guards and the state's `allow`s admit, even if that leaves an agent none. */
  offered(): AdmissibleMoves {
    const offered = this.system.agents.map(({ moves }) =>
      [...moves.keys()].filter((at) => this.valueOf(moves[at].guard)),
    );
    for (const { agent, moves } of this.named?.allowed ?? [])
      offered[agent] = offered[agent].filter((move) => moves.includes(move));
    return offered;
  }

  admissible(): AdmissibleMoves {
    const { named, system } = this;
    const admissible = this.offered();
    if (named?.rows.length === 0) return admissible.map((moves) => (moves.length > 0 ? moves : [NO_MOVE]));
    const allowsDeadEnds = system.dynamics.kind === 'updates' && system.dynamics.choices;
    if (!allowsDeadEnds && admissible.some((moves) => moves.length === 0)) throw new FaultyStep();
    return admissible;
  }

  /** The valuations that an admissible grand move can lead to. One may come more than once. */
  successors(grandMove: readonly number[]): Generator<number[]> {
    const { system, valuation } = this;
    const { dynamics } = system;
    evaluateEach(system.expressions, this.readingMoves, { valuation, grandMove }, this.outcomes);
    const ways = dynamics.kind === 'table' ? [[this.byTable(dynamics, grandMove)]] : this.byUpdates(dynamics);
    return combinations(valuation, ways);
  }

  /** The first row of a named state that matches. */
  rowFor(grandMove: readonly number[]): Row | undefined {
    return this.named?.rows.find(({ columns = [] }) =>
      columns.every(
        (column, agent) => column.length === 0 || column.some(({ moves }) => moves.includes(grandMove[agent])),
      ),
    );
  }

  private byTable({ records = [] }: TableDynamics, grandMove: readonly number[]): Assignments {
    const { rows } = this.named as NamedState;
    const row = this.rowFor(grandMove);
    if (!row && rows.length > 0) throw new FaultyStep();
    return [[0, row?.target ?? this.valuation[0]], ...this.assignmentsOf(records)];
  }

  /** Gives lists of ways to assign variables. A step takes one way from each list. */
  private byUpdates(dynamics: UpdateDynamics): Assignments[][] {
    const written = new Map<number, number>();
    for (const { when, target, value } of separateWrites(dynamics)) {
      if (!this.valueOf(when)) continue;
      const [variable, next] = [this.valueOf(target), this.valueOf(value)];
      if ((written.get(variable) ?? next) !== next) throw new FaultyStep();
      written.set(variable, next);
    }
    const certain = [...this.assignmentsOf(dynamics.updates), ...written];
    if (!this.isInRange(certain)) throw new FaultyStep();
    return [[certain], ...(dynamics.choices ?? []).map((choice) => this.waysOf(choice))];
  }

  private waysOf({ options }: NondeterministicChoice): Assignments[] {
    const enabled = options.filter(({ guard }) => this.valueOf(guard));
    if (enabled.length === 0) return [[]];
    return enabled.map(({ updates }) => this.assignmentsOf(updates)).filter((way) => this.isInRange(way));
  }

  private assignmentsOf(updates: readonly Update[]): Assignments {
    return updates.map(({ variable, value }) => [variable, this.valueOf(value)]);
  }

  private isInRange(assignments: Assignments): boolean {
    return assignments.every(([variable, value]) => contains(this.system.variables[variable], value));
  }

  private valueOf(id: ExpressionId): number {
    const outcome = this.outcomes[id];
    if (isFault(outcome)) throw new FaultyStep();
    return outcome;
  }
}

function* combinations(valuation: readonly number[], lists: Assignments[][]): Generator<number[]> {
  if (lists.some((ways) => ways.length === 0)) return;
  const taken = lists.map(() => 0);
  for (let list = 0; list >= 0;) {
    const next = valuation.slice();
    lists.forEach((ways, at) => ways[taken[at]].forEach(([variable, value]) => (next[variable] = value)));
    yield next;
    for (list = lists.length - 1; list >= 0 && ++taken[list] === lists[list].length; list--) taken[list] = 0;
  }
}
