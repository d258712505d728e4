import type { Budget } from '../../base/budget.js';
import { add, type BitSet, countMembers, emptySet, has, listMembers, without } from '../../base/collections/bit-set.js';
import { LocalSolver } from '../../engines/local/local-solver.js';
import type { Task } from '../../engines/common/solver.js';
import type { Frame } from '../../frames/frame.js';
import type { Frames } from '../../frames/frames.js';
import type { Closure } from '../../logic/closure.js';
import { Conditions } from '../../space/conditions.js';
import type { Coalition } from '../../model/system.js';
import { Partition } from '../../space/partition.js';
import type { ExploredModel, SolvedClosure, StateSet } from './explored-model.js';
import type { Sample } from '../questions.js';
import { Ranking } from '../../engines/local/ranking.js';

class Bits implements StateSet {
  constructor(
    private readonly model: EnumeratedModel,
    readonly bits: BitSet,
  ) {}

  has(state: number): boolean {
    return has(this.bits, state);
  }

  isEmpty(): boolean {
    return this.bits.every((word) => word === 0);
  }

  and({ bits }: Bits): Bits {
    return new Bits(
      this.model,
      this.bits.map((word, index) => word & bits[index]),
    );
  }

  not(): Bits {
    return new Bits(this.model, without(this.model.all.bits, this.bits));
  }

  select(limit: number, offset = 0): Sample<number> {
    const { initial } = this.model;
    const total = `${countMembers(this.bits)}`;
    if (limit === 0) return { items: [], total };
    const [first, rest] = [this.and(initial).bits, without(this.bits, initial.bits)].map((set) => listMembers(set));
    const inRest = (index: number): number => Math.max(0, index - first.length);
    return {
      items: [...first.subarray(offset, offset + limit), ...rest.subarray(inRest(offset), inRest(offset + limit))],
      total,
    };
  }
}

/** A complete state space, solved on one of its frames. */
export class EnumeratedModel implements ExploredModel {
  readonly isEnumerated = true;
  readonly all: Bits;
  readonly initial: Bits;
  readonly isNondeterministic: boolean = false;
  readonly hasDeadEnds: boolean = false;

  constructor(
    readonly frames: Frames,
    readonly frame: Frame,
    public budget: Budget,
    private readonly precision?: number,
  ) {
    const { space } = frames;
    const { shapes, system } = space;
    this.all = new Bits(this, space.members);
    this.initial = new Bits(this, emptySet(space.bound));
    for (const state of space.initial.view()) add(this.initial.bits, state);
    if (system.dynamics.kind === 'table' || !system.dynamics.choices) return;
    for (const shape of new Set(space.allStates().map((state) => space.shapeOf.data[state]))) {
      const firstSlots = shapes.firstSlots(shape) ?? new Int32Array();
      this.isNondeterministic ||= firstSlots.subarray(1).some((end, outcome) => end - firstSlots[outcome] > 1);
      this.hasDeadEnds ||= shapes.hasDeadEnd(shape);
    }
  }

  only(state: number): Bits {
    const bits = emptySet(this.frames.space.bound);
    add(bits, state);
    return new Bits(this, bits);
  }

  find(valuation: number[]): number | undefined {
    return this.frames.space.states.find(valuation);
  }

  alike(agents: Coalition, state: number): Int32Array {
    return Partition.of(this.frames.space, agents, this.budget).alike(state);
  }

  lookingLike(agents: Coalition, { bits }: Bits): Bits {
    const result = emptySet(this.frames.space.bound);
    for (const state of listMembers(bits)) {
      if (!has(result, state)) for (const other of this.alike(agents, state)) add(result, other);
    }
    this.budget.tick(10 * this.frames.space.count);
    return new Bits(this, result);
  }

  solve(closure: Closure): SolvedClosure {
    const conditions = new Conditions(closure.query.expressions, this.frames.space);
    const presentBudget = (): Budget => this.budget;
    const task: Task = {
      closure,
      frame: this.frame,
      conditions,
      assumption: false,
      precision: this.precision,
      // The solver outlives the question that it was made for.
      get budget() {
        return presentBudget();
      },
    };
    const solver = new LocalSolver(task);
    return {
      valueOf: (node) => new Bits(this, solver.solve(node)),
      ability: (node) => solver.ability(node),
      measurement: (node) => solver.measurement(node),
      listStarts: (_, states) => listMembers((states as Bits).bits),
      winningSteps({ root, holds }) {
        const ranking = new Ranking(solver, closure.reachableFrom([root]), holds);
        return (node, state) => ranking.stepsFrom(node, state);
      },
    };
  }

  release(): void {}
}
