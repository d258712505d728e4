import { type BitSet, emptySet, has } from '../collections/bit-set.js';
import { SequenceTable } from '../collections/sequence-table.js';
import { type Origin, type Problem, Refusal, warning } from '../problem.js';
import { compileGuards, type CompiledGuards } from './compile.js';
import { evaluate, isFault } from './evaluate.js';
import type { ExpressionId, Fault } from './expression.js';
import type { Menu } from './menu.js';
import type { System } from './model.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';

/** Says which moves the guards admit in a state. States in which the same guards hold get the same menu number. */
export class Guards {
  private readonly compiled: CompiledGuards;
  private readonly bitOf: Map<ExpressionId, number>;
  private readonly open: BitSet;
  private readonly menus = new SequenceTable();

  constructor(private readonly space: StateSpace) {
    this.compiled = compileGuards(space.system, space.states.layout);
    this.bitOf = new Map(this.compiled.guards.map((guard, bit) => [guard, bit]));
    this.open = emptySet(this.bitOf.size);
  }

  menuNumber(state: number): number {
    const { words, layout } = this.space.states;
    if (!this.compiled.run(words.data, state * layout.width, this.open)) throw this.failureIn(state);
    return this.menus.intern(this.open);
  }

  menu(number: number): Menu {
    const { agents, expressions } = this.space.system;
    const open = this.menus.get(number);
    const holds = (guard: ExpressionId): boolean => {
      const bit = this.bitOf.get(guard);
      return bit === undefined ? expressions[guard].value === 1 : has(open, bit);
    };
    return agents.map(({ moves }) => [...moves.keys()].filter((move) => holds(moves[move].guard)));
  }

  private failureIn(state: number): Refusal {
    const { space } = this;
    const valuation = space.states.valuation(state);
    const outcomes = this.compiled.guards.map((guard) => evaluate(space.system.expressions, guard, valuation));
    const { message, origin } = outcomes.find(isFault) as Fault;
    return new Refusal(errorInState(space, state, 'out-of-range', message, origin));
  }
}

/** Notes the moves seen on menus. A declaration is dead only if none of its arguments or agents ever plays it. */
export class MoveCensus {
  private readonly live = new Set<Origin>();

  constructor(private readonly system: System) {}

  note(menu: Menu): void {
    menu.forEach((moves, agent) =>
      moves.forEach((move) => this.live.add(this.system.agents[agent].moves[move].origin)),
    );
  }

  deadMoves(): Problem[] {
    const dead = this.system.agents.flatMap((agent) => agent.moves).filter((move) => !this.live.has(move.origin));
    const names = new Map(dead.map(({ origin, name }) => [origin, name.replace(/\(.*/, '')]));
    return [...names].map(([origin, name]) => warning('dead-move', `The move '${name}' is never admissible.`, origin));
  }
}
