import { stuckAgent } from '../model/faults.js';
import type { Budget } from '../base/budget.js';
import { GivenEffectivity } from './given-effectivity.js';
import { error, type Origin, type Problem, type ProblemCode, Refusal, type Repair, warning } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import { faultOfGuards, type StateProblem } from '../model/faults.js';
import { FAULTY, Guards, MoveUsage } from './guards.js';
import { StateLayout } from '../compile/layout.js';
import {
  admitGrandMoves,
  countGrandMoves,
  grandMoveAt,
  type AdmissibleMoves,
  NO_MOVE,
} from '../model/admissible-moves.js';
import type { NamedState, System, TableDynamics } from '../model/system.js';
import { grandMoveName, moveName } from '../model/names.js';
import { errorInState, unreachableStates } from './paths.js';
import { alikeMoves, matchRows, representativeMoves, UNMATCHED } from './rows.js';
import { Shapes } from './shapes.js';
import { StateSpace } from './state-space.js';
import { StateStore } from './state-store.js';

/** With more grand moves than this, a state keeps only the moves that its rows tell apart. */
const MAX_GRAND_MOVES_IN_FULL = {
  withoutRows: threshold('mergedMoves', { usual: 2 ** 16, forced: 0 }),
  withRows: threshold('mergedMoves', { usual: 2 ** 22, forced: 0 }),
};
/** Each grand move takes twelve bytes, and unlike a model with variables a table has no symbolic way round. */
const MAX_GRAND_MOVES = 2 ** 28;
/** Errors past this many come without a path, each of which takes a search. */
const MAX_ERRORS_WITH_PATH = 20;
const MAX_MOVES_NAMED = 12;
const MAX_ROWS_SUGGESTED = 64;

/** A model of named states. `start` expands them all, and refuses with every error in their tables. */
export class TableSpace extends StateSpace {
  readonly states: StateStore;
  readonly shapes: Shapes;
  private readonly guards: Guards;
  private readonly moveUsage: MoveUsage;
  private readonly named: NamedState[];
  private readonly deadRows: Problem[] = [];
  /** The errors are put into words once all paths are known. */
  private readonly errors: ((withPath: boolean) => Problem)[] = [];

  constructor(system: System, dynamics: TableDynamics) {
    super(system);
    this.named = dynamics.states;
    this.states = new StateStore(new StateLayout(system.variables.slice(0, 1)));
    this.shapes = new Shapes(system.agents.length);
    this.guards = new Guards(system, this.states.layout);
    this.moveUsage = new MoveUsage(system);
    this.named.forEach(({ initial }, state) => {
      this.states.intern(Int32Array.of(state), 0);
      if (initial) this.initial.push(state);
    });
    this.coverNewStates();
  }

  override get isComplete(): boolean {
    return super.isComplete && this.errors.length === 0;
  }

  start(budget: Budget): void {
    budget.admitStates(this.count);
    while (this.expandedCount < this.count) this.expand(this.expandedCount, budget);
    if (this.errors.length === 0) return;
    throw new Refusal(this.errors.map((describe, index) => describe(index < MAX_ERRORS_WITH_PATH)));
  }

  expand(state: number, budget: Budget): void {
    const { rows, forces } = this.named[state];
    const offered = this.offeredIn(state);
    budget.tick(100);
    this.moveUsage.note(offered);
    if (forces.length > 0) this.expandForces(state, budget);
    else if (rows.length > 0) this.expandRows(state, offered, budget);
    else this.fill(state, this.admissibleIn(state), () => state, budget);
  }

  override everyMoveIn(state: number): AdmissibleMoves {
    return this.offeredIn(state).map((moves) => (moves.length > 0 ? moves : [NO_MOVE]));
  }

  admissibleIn(state: number): AdmissibleMoves {
    const admissible = this.everyMoveIn(state);
    const { rows } = this.named[state];
    const most = MAX_GRAND_MOVES_IN_FULL[rows.length > 0 ? 'withRows' : 'withoutRows'].value;
    return countGrandMoves(admissible) > most ? representativeMoves(rows, admissible) : admissible;
  }

  /** A move that is left out for being like another has the position of that one. */
  override positionsIn(state: number): Map<number, number>[] {
    const positions = super.positionsIn(state);
    alikeMoves(this.named[state].rows, this.offeredIn(state)).forEach((sets, agent) => {
      for (const [first, ...rest] of sets)
        for (const move of rest.filter((each) => !positions[agent].has(each)))
          positions[agent].set(move, positions[agent].get(first) as number);
    });
    return positions;
  }

  warnings(): Problem[] {
    const unreachable = unreachableStates(this).map((state) => {
      const { name, origin } = this.named[state];
      return warning('unreachable-state', `The state '${name}' cannot be reached from an initial state.`, origin);
    });
    return [...this.deadRows, ...this.moveUsage.deadMoves(), ...unreachable];
  }

  /** The moves that both their guards and the state's `allow`s admit. */
  offeredIn(state: number): AdmissibleMoves {
    const number = this.guards.admissibleId(this.states.words.data, state);
    if (number === FAULTY)
      throw new Refusal(errorInState(this, state, faultOfGuards(this.system, [state]) as StateProblem));
    const admissible = [...this.guards.admissible(number)];
    for (const { agent, moves } of this.named[state].allowed) {
      const allowed = new Set(moves);
      admissible[agent] = admissible[agent].filter((move) => allowed.has(move));
    }
    return admissible;
  }

  private expandForces(state: number, budget: Budget): void {
    const given = new GivenEffectivity(this.system, this.named, state, budget);
    for (const problem of given.problems) this.errors.push(() => problem);
    this.given.set(state, given);
    for (const outcome of given.outcomes) this.offsets.push(outcome - state);
    const noMoves = this.system.agents.map(() => []);
    this.markExpanded(
      state,
      this.shapes.add(noMoves, () => given.outcomes.length),
    );
  }

  private expandRows(state: number, offered: AdmissibleMoves, budget: Budget): void {
    const { system } = this;
    const { rows, origin } = this.named[state];
    const admissible = this.admissibleIn(state);
    admitGrandMoves(
      admissible,
      budget,
      'Narrow it with `allow`, or write the model with variables for the symbolic engine.',
      MAX_GRAND_MOVES,
    );
    const { rowOf, isUsed } = matchRows(rows, admissible, budget);
    this.fill(state, admissible, (grandMove) => rows[rowOf[grandMove]]?.target ?? state, budget);

    const errorsBefore = this.errors.length;
    system.agents.forEach(({ origin }, agent) => {
      if (offered[agent].length === 0)
        this.errorIn(state, 'no-admissible-move', stuckAgent(system, agent).what, origin);
      else this.checkMentions(state, agent, offered[agent]);
    });
    // A wrong move in a row is the likely reason for a gap or a dead row, so those wait until it is mended.
    if (this.errors.length === errorsBefore) {
      const gaps = rowOf.includes(UNMATCHED) ? rowOf.reduce((count, row) => count + Number(row === UNMATCHED), 0) : 0;
      if (gaps > 0) {
        const first = grandMoveName(system, grandMoveAt(admissible, rowOf.indexOf(UNMATCHED)));
        const isWhole = rowOf.length === countGrandMoves(offered);
        const more = gaps > 1 ? `, or ${gaps - 1} other${gaps > 2 ? 's' : ''},` : '';
        const others = isWhole ? more : ', and perhaps others,';
        this.errorIn(state, 'missing-outcome', `No row matches the grand move ${first}${others}`, origin, {
          kind: 'add-rows',
          grandMoves: !isWhole || gaps > MAX_ROWS_SUGGESTED ? [] : this.unmatched(admissible, rowOf),
        });
      }
      for (const row of rows.filter((_, index) => !isUsed[index])) {
        this.deadRows.push(
          warning('dead-row', 'This row never applies: the rows above it cover all its moves.', row.origin),
        );
      }
    }
  }

  private unmatched(admissible: AdmissibleMoves, rowOf: Int32Array): string[] {
    const names: string[] = [];
    for (let gap = rowOf.indexOf(UNMATCHED); gap >= 0; gap = rowOf.indexOf(UNMATCHED, gap + 1)) {
      names.push(grandMoveName(this.system, grandMoveAt(admissible, gap)));
    }
    return names;
  }

  private checkMentions(state: number, agent: number, offered: number[]): void {
    const { system } = this;
    const { name, rows } = this.named[state];
    const playable = new Set(offered);
    for (const { moves, origin } of rows.flatMap((row) => row.columns?.[agent] ?? [])) {
      if (moves.some((move) => playable.has(move))) continue;
      const written = moves.length === 1 ? `'${moveName(system, agent, moves[0])}'` : 'this move';
      const options = offered.slice(0, MAX_MOVES_NAMED).map((move) => moveName(system, agent, move));
      const more = offered.length > options.length ? ', …' : '';
      const message = `'${system.agents[agent].name}' cannot play ${written} in state ${name}. Admissible here: ${options.join(', ')}${more}.`;
      const unguarded = this.guards.admissibleIn(this.states, state)[agent];
      const passesGuard = moves.some((move) => unguarded.includes(move));
      const repair: Repair = { kind: 'admit-move', admissible: options, passesGuard };
      this.errors.push(() => ({ ...error('inadmissible-move', message, origin), repair }));
    }
  }

  private errorIn(state: number, code: ProblemCode, what: string, origin: Origin, repair?: Repair): void {
    this.errors.push((withPath) => ({
      ...(withPath
        ? errorInState(this, state, { code, what, origin })
        : error(code, `${what} in state ${this.named[state].name}.`, origin)),
      repair,
    }));
  }

  private fill(
    state: number,
    admissible: AdmissibleMoves,
    targetOf: (grandMove: number) => number,
    budget: Budget,
  ): void {
    const slotOf = new Map<number, number>();
    const count = countGrandMoves(admissible);
    const shape = this.shapes.add(admissible, (slots) => {
      for (let grandMove = 0; grandMove < count; grandMove++) {
        budget.tick(10);
        const target = targetOf(grandMove);
        if (!slotOf.has(target)) slotOf.set(target, slotOf.size);
        slots.push(slotOf.get(target) as number);
      }
      return slotOf.size;
    });
    for (const target of slotOf.keys()) this.offsets.push(target - state);
    this.markExpanded(state, shape);
  }
}
