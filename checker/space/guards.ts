import { type BitSet, emptySet, has } from '../base/collections/bit-set.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { type Origin, type Problem, warning } from '../base/problem.js';
import { compileGuards, type CompiledGuards } from '../compile/predicates.js';
import type { ExpressionId } from '../model/expression.js';
import type { StateLayout } from '../compile/layout.js';
import type { AdmissibleMoves } from '../model/admissible-moves.js';
import type { System } from '../model/system.js';
import type { States } from './states.js';
import { threshold } from '../base/thresholds.js';

/** This stands in place of an id or a shape, for a state in which evaluation fails. */
export const FAULTY = -1;
/** The lists of moves that are kept. A model may have nearly as many as it has states. */
const RECENT_SETS = threshold('forgetsEffects', { usual: 1024, forced: 2 });

/** Says which moves the guards admit in a state. States in which the same guards hold get the same id. */
export class Guards {
  private readonly compiled: CompiledGuards;
  private readonly bitOf: Map<ExpressionId, number>;
  private readonly open: BitSet;
  private readonly admissibleSets = new SequenceTable();
  private readonly recent: { id: number; moves: AdmissibleMoves }[] = [];

  constructor(
    private readonly system: System,
    layout: StateLayout,
  ) {
    this.compiled = compileGuards(system, layout);
    this.bitOf = new Map(this.compiled.guards.map((guard, bit) => [guard, bit]));
    this.open = emptySet(this.bitOf.size);
  }

  /** The units of work that the last `admissibleId` took. */
  get work(): number {
    return this.compiled.work;
  }

  /** Gives the id of the admissible moves in the state packed at `words[at]`, or `FAULTY`. */
  admissibleId(words: Int32Array, at: number): number {
    return this.compiled.run(words, at, this.open) ? this.admissibleSets.intern(this.open) : FAULTY;
  }

  /** Lists the admissible moves of a state, in which no guard may fail. */
  admissibleIn({ words, layout }: States, state: number): AdmissibleMoves {
    return this.admissible(this.admissibleId(words.data, state * layout.width));
  }

  /** The result is shared, and must not be changed. */
  admissible(id: number): AdmissibleMoves {
    const slot = id % RECENT_SETS.value;
    if (this.recent[slot]?.id !== id) this.recent[slot] = { id, moves: this.listMoves(id) };
    return this.recent[slot].moves;
  }

  private listMoves(id: number): AdmissibleMoves {
    const { agents, expressions } = this.system;
    const open = this.admissibleSets.get(id);
    const holds = (guard: ExpressionId): boolean => {
      const bit = this.bitOf.get(guard);
      return bit === undefined ? expressions[guard].value === 1 : has(open, bit);
    };
    return agents.map(({ moves }) => [...moves.keys()].filter((move) => holds(moves[move].guard)));
  }
}

/** Notes the moves that are admissible somewhere. A declaration is dead only if none of its arguments or agents ever plays it. */
export class MoveUsage {
  private readonly live = new Set<Origin>();

  constructor(private readonly system: System) {}

  note(admissible: AdmissibleMoves): void {
    admissible.forEach((moves, agent) =>
      moves.forEach((move) => this.live.add(this.system.agents[agent].moves[move].origin)),
    );
  }

  /** Warns of the moves that are never admissible, and of a dead end's loop that is. */
  deadMoves(): Problem[] {
    const moves = this.system.agents.flatMap((agent) => agent.moves);
    const loops = moves.filter(({ isImplied, origin }) => isImplied === 'dead-end' && this.live.has(origin));
    const dead = moves.filter(({ isImplied, origin }) => !isImplied && !this.live.has(origin));
    const names = new Map(dead.map(({ origin, name, family }) => [origin, family ?? name]));
    return [
      ...loops.map(({ origin }) =>
        warning('dead-end', 'Some reachable state has no step, so it is given a loop.', origin),
      ),
      ...[...names].map(([origin, name]) => warning('dead-move', `The move '${name}' is never admissible.`, origin)),
    ];
  }
}
