// A system's rules as diagrams over a state, a grand move and the next state.
import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE, TRUE } from '../../bdd/node-table.js';
import { constantVector, narrowed } from '../../bdd/vectors.js';
import { contains } from '../../model/bounds.js';
import type { ExpressionId } from '../../model/expression.js';
import type { NondeterministicChoice, Option, TableDynamics, Update, UpdateDynamics } from '../../model/system.js';
import { pinVariables } from '../../space/initial-states.js';
import type { StateSpace } from '../../space/state-space.js';
import { Circuits } from './circuits.js';
import type { BitEncoding } from './encoding.js';

export interface SymbolicRules {
  initial: Bdd;
  /** For each agent, the condition that its move is admissible. */
  protocols: Bdd[];
  /** The conjunction of these says that the next state is an outcome of the grand move. */
  outcome: Bdd[];
  /** Valuations on which the initial condition fails to evaluate. */
  faultyInitial: Bdd;
  /** States in which a guard fails to evaluate. */
  faultyGuards: Bdd;
  /** The states and grand moves that are an error: an update cannot be carried out, or an option fails to evaluate. */
  faultyUpdates: Bdd[];
  /** For each option of the choices, the states and grand moves in which it is enabled and gives no step. */
  faultyOptions: Bdd[];
}

export function rulesOfUpdates(encoding: BitEncoding, dynamics: UpdateDynamics): SymbolicRules {
  return Circuits.with(encoding, encoding.system.expressions, (circuits) => compileRules(encoding, dynamics, circuits));
}

function compileRules(encoding: BitEncoding, dynamics: UpdateDynamics, circuits: Circuits): SymbolicRules {
  const { bdd, system, variableBits, moveBits } = encoding;
  const { arithmetic } = circuits;
  /** Compiles each item, and lets its intermediate diagrams be collected. */
  const each = <Item>(items: readonly Item[], compile: (item: Item, index: number) => Bdd): Bdd[] =>
    items.map((item, index) => bdd.scoped(() => compile(item, index)));
  const now = (variable: number): Bdd[] => encoding.vector(variableBits[variable]);
  const next = (variable: number): Bdd[] => encoding.vector(variableBits[variable], true);
  const keeps = (variables: number[]): Bdd => bdd.all(variables.map((variable) => unchanged[variable]));
  const unchanged = each(system.variables, (_, variable) => arithmetic.equal(now(variable), next(variable)));
  const staysInRange = ({ variable, value }: Update): boolean =>
    contains(system.variables[variable], system.expressions[value]);
  const isSound = (update: Update): Bdd => {
    const { value, fails } = circuits.of(update.value);
    const { low, high } = system.variables[update.variable];
    return bdd.and(not(fails), staysInRange(update) ? TRUE : arithmetic.isBetween(value, low, high));
  };
  const assigns = (update: Update): Bdd => {
    const { low, high } = system.variables[update.variable];
    const digit = narrowed(arithmetic.subtract(circuits.of(update.value).value, constantVector(low)), 0, high - low);
    return bdd.and(isSound(update), arithmetic.equal(digit, next(update.variable)));
  };
  const assignedIn = (updates: Update[]): Set<number> => new Set(updates.map(({ variable }) => variable));
  const chooses = ({ options }: NondeterministicChoice): Bdd => {
    // Generated files have many lines with one effect, which then takes a single conjunction.
    const byEffect = new Map<string, Option[]>();
    for (const option of options) {
      const effect = option.updates.map(({ variable, value }) => [variable, value]).join();
      if (!byEffect.get(effect)?.push(option)) byEffect.set(effect, [option]);
    }
    const own = [...assignedIn(options.flatMap(({ updates }) => updates))];
    const alike = [...byEffect.values()];
    const guards = each(alike, (some) => bdd.any(some.map(({ guard }) => circuits.holds(guard))));
    const cases = each(alike, ([{ updates }], index) => {
      const assigned = assignedIn(updates);
      return bdd.all([
        guards[index],
        ...updates.map(assigns),
        keeps(own.filter((variable) => !assigned.has(variable))),
      ]);
    });
    return bdd.or(bdd.any(cases), bdd.and(not(bdd.any(guards)), keeps(own)));
  };
  const failsToEvaluate = ({ guard, updates }: Option): Bdd =>
    bdd.or(
      circuits.of(guard).fails,
      bdd.and(circuits.holds(guard), bdd.any(updates.map(({ value }) => circuits.of(value).fails))),
    );

  const isFallible = (id: ExpressionId): boolean => system.expressions[id].fallible;
  const mayFail = ({ guard, updates }: Option): boolean =>
    isFallible(guard) || updates.some(({ value }) => isFallible(value));
  const givesNoStep = ({ guard, updates }: Option): Bdd =>
    updates.every((update) => staysInRange(update) && !isFallible(update.value))
      ? FALSE
      : bdd.scoped(() => bdd.and(circuits.holds(guard), not(bdd.all(updates.map(isSound)))));

  const { updates, choices = [] } = dynamics;
  const options = choices.flatMap((choice) => choice.options);
  const assigned = assignedIn([...updates, ...options.flatMap((option) => option.updates)]);
  const untouched = [...system.variables.keys()].filter((variable) => !assigned.has(variable));
  const candidates = bdd.all(
    pinVariables(system, dynamics.initial).box.map(({ low, high }, variable) => {
      const lowest = system.variables[variable].low;
      return arithmetic.isBetween(now(variable), low - lowest, high - lowest);
    }),
  );
  return {
    initial: bdd.and(candidates, circuits.holds(dynamics.initial)),
    protocols: each(system.agents, ({ moves }, agent) =>
      bdd.any(moves.map(({ guard }, move) => bdd.and(encoding.spells(moveBits[agent], move), circuits.holds(guard)))),
    ),
    outcome: [
      ...each(updates, assigns),
      ...each(choices, chooses),
      ...untouched.map((variable) => unchanged[variable]),
    ],
    faultyInitial: bdd.and(candidates, circuits.of(dynamics.initial).fails),
    faultyGuards: bdd.any(
      each(system.agents, ({ moves }) => bdd.any(moves.map(({ guard }) => circuits.of(guard).fails))),
    ),
    faultyUpdates: [
      ...each(updates, (update) => not(isSound(update))),
      ...each(options.filter(mayFail), failsToEvaluate),
    ].filter((faulty) => faulty !== FALSE),
    faultyOptions: options.map(givesNoStep),
  };
}

/** Compiles a model of named states. `space` has checked its tables, and says which moves are admissible. */
export function rulesOfTable(
  encoding: BitEncoding,
  { states, records = [] }: TableDynamics,
  space: StateSpace,
): SymbolicRules {
  const { bdd, moveBits, variableBits, system } = encoding;
  const recorded = Circuits.with(encoding, system.expressions, (circuits) =>
    records.map(({ variable, value }) => {
      const isSet = bdd.shift(encoding.spells(variableBits[variable], 1), 1);
      return bdd.ifThenElse(circuits.holds(value), isSet, not(isSet));
    }),
  );
  const here = states.map((_, state) => encoding.spells(variableBits[0], state));
  const playsOneOf = (agent: number, moves: number[]): Bdd =>
    bdd.any(moves.map((move) => encoding.spells(moveBits[agent], Math.max(0, move))));
  const outcomes = states.map(({ rows }, state) =>
    rows.reduceRight(
      (later, { columns = [], target }) => {
        const matches = columns.map((mentions, agent) =>
          mentions.length > 0
            ? playsOneOf(
                agent,
                mentions.flatMap(({ moves }) => moves),
              )
            : TRUE,
        );
        return bdd.ifThenElse(bdd.all(matches), bdd.shift(here[target], 1), later);
      },
      bdd.shift(here[state], 1),
    ),
  );
  const admissibleSets = states.map((_, state) => space.admissibleIn(state));
  const byState = (part: (state: number) => Bdd): Bdd =>
    bdd.any(here.map((isHere, state) => bdd.and(isHere, part(state))));
  return {
    initial: bdd.any(Array.from(space.initial.view(), (state) => encoding.state(space.states.valuation(state)))),
    protocols: moveBits.map((_, agent) => byState((state) => playsOneOf(agent, admissibleSets[state][agent]))),
    outcome: [byState((state) => outcomes[state]), ...recorded],
    faultyInitial: FALSE,
    faultyGuards: FALSE,
    faultyUpdates: [],
    faultyOptions: [],
  };
}
