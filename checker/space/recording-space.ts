import type { Budget } from '../base/budget.js';
import { type Problem, Refusal } from '../base/problem.js';
import { StateLayout } from '../compile/layout.js';
import { type AdmissibleMoves, countGrandMoves, forEachGrandMove } from '../model/admissible-moves.js';
import { evaluate, isFault } from '../model/evaluate.js';
import { faultOfGrandMove, stuckAgent } from '../model/faults.js';
import type { System, TableDynamics, Update } from '../model/system.js';
import { errorInState } from './paths.js';
import { Shapes } from './shapes.js';
import { StateSpace } from './state-space.js';
import { StateStore } from './state-store.js';
import { TableSpace } from './table-space.js';

const WORK_PER_RECORD = 1000;

export function spaceOfTable(system: System, dynamics: TableDynamics): StateSpace {
  return dynamics.records ? new RecordingSpace(system, dynamics, dynamics.records) : new TableSpace(system, dynamics);
}

/**
 * The space of named states under fairness on moves, where a state records which constraints the last step met. Each
 * named state keeps its number and has met nothing. After them come their copies, one for each set of constraints that
 * some step into the state meets.
 */
class RecordingSpace extends StateSpace {
  readonly states: StateStore;
  readonly shapes: Shapes;
  /** The same model without the records, which checks the tables. */
  private readonly plain: TableSpace;

  constructor(
    system: System,
    dynamics: TableDynamics,
    private readonly records: Update[],
  ) {
    super(system);
    this.plain = new TableSpace(system, dynamics);
    this.states = new StateStore(new StateLayout(system.variables));
    this.shapes = new Shapes(system.agents.length);
    dynamics.states.forEach(({ initial }, state) => {
      this.states.numberOf([state, ...records.map(() => 0)]);
      if (initial) this.initial.push(state);
    });
    this.coverNewStates();
  }

  start(budget: Budget): void {
    this.plain.start(budget);
    while (this.expandedCount < this.count) this.expand(this.expandedCount, budget);
    budget.admitStates(this.count);
  }

  /** States are expanded in order, so a copy finds its original expanded. */
  expand(state: number, budget: Budget): void {
    budget.admitStates(this.count);
    const original = this.originalOf(state);
    const { shape, successors } =
      original === state
        ? this.stepsFrom(state, budget)
        : { shape: this.shapeOf.data[original], successors: this.successors(original) };
    budget.tick(100 + successors.length);
    for (const successor of successors) this.offsets.push(successor - state);
    this.markExpanded(state, shape);
  }

  admissibleIn(state: number): AdmissibleMoves {
    return this.plain.admissibleIn(this.originalOf(state));
  }

  warnings(): Problem[] {
    return this.plain.warnings();
  }

  private stepsFrom(state: number, budget: Budget): { shape: number; successors: number[] } {
    const { plain } = this;
    const admissible = this.allMovesIn(state);
    const [targets, targetSlots] = [plain.successors(state), plain.shapes.outcomes(plain.shapeOf.data[state])];
    const slotOf = new Map<number, number>();
    const shape = this.shapes.add(admissible, (slots) => {
      let grandMove = 0;
      forEachGrandMove(admissible, (moves) => {
        budget.tick(WORK_PER_RECORD * this.records.length);
        const successor = this.states.numberOf([
          targets[targetSlots[grandMove++]],
          ...this.metBy(state, Array.from(moves)),
        ]);
        if (!slotOf.has(successor)) slotOf.set(successor, slotOf.size);
        slots.push(slotOf.get(successor) as number);
      });
      return slotOf.size;
    });
    return { shape, successors: [...slotOf.keys()] };
  }

  /** A constraint may read any move, so no agent may lack one, and none may be left out for being like another. */
  private allMovesIn(state: number): AdmissibleMoves {
    const { plain, system } = this;
    const offered = plain.offeredIn(state);
    const stuck = offered.findIndex((moves, agent) => moves.length === 0 && system.agents[agent].moves.length > 0);
    if (stuck >= 0) throw new Refusal(errorInState(plain, state, stuckAgent(system, stuck)));
    const admissible = plain.admissibleIn(state);
    if (offered.every((moves, agent) => moves.length <= admissible[agent].length)) return admissible;
    const count = countGrandMoves(offered.filter((moves) => moves.length > 0));
    const what = `Fairness on moves cannot go through all ${count} grand moves`;
    throw new Refusal(errorInState(plain, state, { code: 'limit', what, origin: this.records[0].origin }));
  }

  private metBy(state: number, moves: number[]): number[] {
    const { plain, records, system } = this;
    const met = records.map(({ value }) => evaluate(system.expressions, value, [state], moves));
    if (!met.some(isFault)) return met as number[];
    throw new Refusal(errorInState(plain, state, faultOfGrandMove(system, { updates: records }, [state], moves)));
  }

  private originalOf(state: number): number {
    return this.states.valuation(state)[0];
  }
}
