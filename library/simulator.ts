// Steps through a model one state at a time. Nothing is explored, so the number of states does not matter.
import { Budget } from '../checker/base/budget.js';
import { error, Refusal } from '../checker/base/problem.js';
import { sensorsOf } from '../checker/controllers/sensors.js';
import type { AdmissibleMoves } from '../checker/model/admissible-moves.js';
import {
  faultAtStart,
  faultOfGrandMove,
  faultOfGuards,
  noInitialState,
  type StateProblem,
  stuckAgent,
} from '../checker/model/faults.js';
import { grandMoveName, moveName, stateName } from '../checker/model/names.js';
import { FaultyStep, PlainState } from '../checker/model/plain-state.js';
import type { System } from '../checker/model/system.js';
import { forEachValuation } from '../checker/space/initial-states.js';
import { WHOLE_NUMBER } from './options.js';
import { wrongCall } from './report.js';
import { agentOf, grandMoveOf, inputsIn, stateObject, valuationOf } from './state-objects.js';
import type { Moves, State } from './types.js';

/** More states than this, as objects, would endanger the caller's heap. */
const MAX_LISTED = 1_000_000;

/** This is thrown to end a listing that is long enough. */
class Enough extends Error {}

/** Its methods throw a `Refusal` for wrong arguments, and where they meet an error in the model. */
export class Simulator {
  /** A caller mostly asks several things about one state in a row. */
  private last: PlainState | undefined;

  constructor(private readonly system: System) {}

  initialStates(limit?: number): State[] {
    if (limit !== undefined && !WHOLE_NUMBER.accepts(limit))
      throw wrongCall(`The limit must be ${WHOLE_NUMBER.expected}.`);
    const valuations = this.initialValuations(limit ?? MAX_LISTED + 1);
    if (limit === undefined && valuations.length > MAX_LISTED) {
      const advice = 'Ask for the first few, as with initialStates(100).';
      throw new Refusal(error('limit', `The model has more than ${MAX_LISTED} initial states. ${advice}`));
    }
    return valuations.map((valuation) => stateObject(this.system, valuation));
  }

  admissibleMoves(state: State): Record<string, string[]> {
    const { system } = this;
    const admissible = this.admissibleIn(this.plain(state));
    return Object.fromEntries(
      system.agents.map(({ name }, agent) => [name, admissible[agent].map((move) => moveName(system, agent, move))]),
    );
  }

  step(state: State, moves: Moves): State {
    const [next, another] = this.nextValuations(state, moves, 2);
    if (next && !another) return stateObject(this.system, next);
    const outcome = next ? 'may lead to several states' : 'lead to no state';
    const from = stateName(this.system, valuationOf(this.system, state));
    throw wrongCall(`These moves ${outcome} from ${from}. Use successors(), which gives a list.`);
  }

  successors(state: State, moves: Moves): State[] {
    const valuations = this.nextValuations(state, moves, MAX_LISTED + 1);
    if (valuations.length > MAX_LISTED)
      throw new Refusal(error('limit', `These moves may lead to more than ${MAX_LISTED} states.`));
    return valuations.map((valuation) => stateObject(this.system, valuation));
  }

  view(agent: string, state: State): State {
    const { system } = this;
    return inputsIn(system, sensorsOf(system, agentOf(system, agent)), valuationOf(system, state));
  }

  private initialValuations(limit: number): number[][] {
    const { system } = this;
    const { dynamics, variables } = system;
    if (dynamics.kind === 'table') {
      const records = variables.slice(1).map(() => 0);
      return dynamics.states.flatMap(({ initial }, state) => (initial ? [[state, ...records]] : [])).slice(0, limit);
    }
    const found: number[][] = [];
    const budget = new Budget({ maxStates: Infinity });
    try {
      forEachValuation(system, dynamics.initial, budget, (valuation, certain) => {
        if (!certain) throw faultAtStart(system, dynamics, valuation);
        budget.tick(100 + 20 * valuation.length);
        if (found.push([...valuation]) === limit) throw new Enough();
      });
    } catch (thrown) {
      if (!(thrown instanceof Enough)) throw thrown;
    }
    if (found.length === 0) throw noInitialState(dynamics);
    return found;
  }

  private plain(state: State): PlainState {
    const valuation = valuationOf(this.system, state);
    if (!this.last?.valuation.every((value, index) => value === valuation[index]))
      this.last = new PlainState(this.system, valuation);
    return this.last;
  }

  private admissibleIn(state: PlainState): AdmissibleMoves {
    const { system } = this;
    const { named, valuation } = state;
    if (named?.forces.length) {
      const message = `The state '${named.name}' is given by \`forces\`, so it has no moves to play.`;
      throw new Refusal(error('unsupported', message, named.origin));
    }
    try {
      return state.admissible();
    } catch (thrown) {
      if (!(thrown instanceof FaultyStep)) throw thrown;
      const fault = faultOfGuards(system, valuation);
      throw this.refusalIn(
        state,
        fault ??
          stuckAgent(
            system,
            state.offered().findIndex((moves) => moves.length === 0),
          ),
      );
    }
  }

  /** Gives the first `limit` of the distinct next valuations. */
  private nextValuations(given: State, moves: Moves, limit: number): number[][] {
    const state = this.plain(given);
    const grandMove = grandMoveOf(this.system, state.valuation, this.admissibleIn(state), moves);
    const found = new Map<string, number[]>();
    try {
      for (const next of state.successors(grandMove)) if (found.set(next.join(), next).size === limit) break;
    } catch (thrown) {
      if (!(thrown instanceof FaultyStep)) throw thrown;
      throw this.refusalIn(state, this.faultOfStep(state, grandMove));
    }
    return [...found.values()];
  }

  private faultOfStep(state: PlainState, grandMove: number[]): StateProblem {
    const { system } = this;
    const { dynamics } = system;
    const { named, valuation } = state;
    if (named?.rows.length && !state.rowFor(grandMove)) {
      const what = `No row matches the grand move ${grandMoveName(system, grandMove)}`;
      return { code: 'missing-outcome', what, origin: named.origin };
    }
    const updates = dynamics.kind === 'table' ? { updates: dynamics.records ?? [] } : dynamics;
    return faultOfGrandMove(system, updates, valuation, grandMove);
  }

  private refusalIn({ valuation }: PlainState, { code, what, origin }: StateProblem): Refusal {
    return new Refusal(error(code, `${what} in state ${stateName(this.system, valuation)}.`, origin));
  }
}
