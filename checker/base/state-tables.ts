// Names for states and tables for paths, so that the command, the server and the client agree. A browser runs it too.
import type { Origin } from './problem.js';
import { counted, type PlayedMove } from './wording.js';

/** A list of these variables runs parallel to the `assignments` of a state. It is empty in a model of named states. */
export interface ShownVariable {
  /** `knight[2].hp`. */
  name: string;
  /** The agent that declares it, if one does. */
  agent?: string;
  /** The name without the agent: `hp`. */
  shortName: string;
  /** Whether the property in question reads the variable, or it gives away what an agent is said to know. */
  matters: boolean;
  /** Whether the initial states differ in the variable, so that no play is told without it. */
  variesInitially?: boolean;
  /**
   * Whether the checker added the variable, like `met(scheduled[1])`, to record that the last step met a fairness
   * constraint.
   */
  isBookkeeping: boolean;
}

export interface ShownState {
  name: string;
  /** The bare name of a named state, if `name` has bookkeeping after it. */
  declaredName?: string;
  assignments?: [variable: string, value: string][];
}

/** The indexes of the variables that matter, or that differ among these states or the initial ones. Bookkeeping is left out. */
export function tellingVariables(variables: readonly ShownVariable[], states: readonly ShownState[]): number[] {
  const differs = (index: number): boolean =>
    states.some((state) => valueIn(state, index) !== valueIn(states[0], index));
  return variables.flatMap(({ matters, variesInitially, isBookkeeping }, index) =>
    !isBookkeeping && (matters || variesInitially || differs(index)) ? [index] : [],
  );
}

/** The values of one agent's variables. The group of the variables that belong to no agent comes first. */
export interface ValueGroup {
  agent?: string;
  values: { name: string; value: string }[];
}

/** The values of the `shown` variables by agent, under their short names. */
export function valueGroups(
  variables: readonly ShownVariable[],
  state: ShownState,
  shown: readonly number[],
): ValueGroup[] {
  const groups = new Map<string | undefined, ValueGroup>([[undefined, { values: [] }]]);
  for (const index of shown) {
    const { agent, shortName } = variables[index];
    const group = groups.get(agent) ?? { agent, values: [] };
    group.values.push({ name: shortName, value: valueIn(state, index) });
    groups.set(agent, group);
  }
  return [...groups.values()].filter(({ values }) => values.length > 0);
}

/** `x = 1, y = 2` or `robot: x = 1, y = 2`. */
export function groupText({ agent, values }: ValueGroup): string {
  const text = values.map(({ name, value }) => `${name} = ${value}`).join(', ');
  return agent === undefined ? text : `${agent}${values.length === 1 ? '.' : ': '}${text}`;
}

/**
 * `turn = 1; robot: x = 1, y = 2; guard.x = 4`. States that are shown together should share the `shown` variables, from
 * `tellingVariables`. With none to show, all are shown.
 */
export function stateLabel(
  variables: readonly ShownVariable[],
  state: ShownState,
  shown: readonly number[] = tellingVariables(variables, [state]),
): string {
  const declared = [...variables.keys()].filter((index) => !variables[index].isBookkeeping);
  const groups = valueGroups(variables, state, shown.length > 0 ? shown : declared);
  return groups.map(groupText).join('; ') || (state.declaredName ?? state.name);
}

const LONGEST_LABEL = 96;

/**
 * Names states that are shown together, each differently. Where the telling variables are too many for a line, it takes
 * those that matter and just enough others. Bookkeeping comes in only if two states would otherwise read alike.
 */
export function labelsAmong(
  variables: readonly ShownVariable[],
  states: readonly ShownState[],
): (state: ShownState) => string {
  const count = new Set(states.map(({ name }) => name)).size;
  if (variables.length === 0) {
    const areDistinct = new Set(states.map((state) => stateLabel([], state))).size === count;
    return (state) => (areDistinct ? stateLabel([], state) : state.name);
  }
  const toldApart = (indexes: number[]): number =>
    new Set(states.map((state) => indexes.map((index) => valueIn(state, index)).join())).size;
  const telling = tellingVariables(variables, states);
  const fits = states.every((state) => stateLabel(variables, state, telling).length <= LONGEST_LABEL);
  const shown = telling.filter((index) => fits || variables[index].matters);
  const bookkeeping = [...variables.keys()].filter((index) => variables[index].isBookkeeping);
  for (const candidates of [telling, bookkeeping]) {
    for (let told = toldApart(shown); told < count;) {
      const gains = candidates.map((index) => toldApart([...shown, index]));
      const most = gains.reduce((a, b) => Math.max(a, b), told);
      if (most === told) break;
      shown.push(candidates[gains.indexOf(most)]);
      told = most;
    }
  }
  shown.sort((a, b) => a - b);
  return (state) => stateLabel(variables, state, shown);
}

/** A trace or a play. */
export interface ShownPath<State extends ShownState, Memory> {
  steps: readonly { state: State; grandMove?: PlayedMove[]; memory?: Memory }[];
  loopsTo?: number;
}

export interface PathTable<State extends ShownState = ShownState, Memory = unknown> {
  /** Grouped by agent. A model of named states has the one column `state`. */
  columns: ShownVariable[];
  /** The variables that have no column: they stay as they are in the first state, or are bookkeeping. */
  folded: ShownVariable[];
  /** The agents that make a move somewhere on the path. */
  agents: string[];
  rows: PathRow<State, Memory>[];
  /** The last row's moves lead back to this row. */
  loopsTo?: number;
}

export interface PathRow<State extends ShownState = ShownState, Memory = unknown> {
  step: number;
  state: State;
  /** There is a cell for each column. `isChanged` compares it with the row before. */
  cells: { value: string; isChanged: boolean }[];
  /** The move that each of the table's `agents` makes in this row's state. The list is empty where none are made. */
  moves: PlayedMove[];
  startsLoop: boolean;
  memory?: Memory;
}

const STATE_COLUMN: ShownVariable = { name: 'state', shortName: 'state', matters: true, isBookkeeping: false };

/** A row for each step, and a column for each variable that changes or matters, or with `showsAll` for every one. */
export function pathTable<State extends ShownState, Memory>(
  variables: readonly ShownVariable[],
  { steps, loopsTo }: ShownPath<State, Memory>,
  showsAll = false,
): PathTable<State, Memory> {
  const states = steps.map(({ state }) => state);
  const shown = byAgent(variables, showsAll ? [...variables.keys()] : tellingVariables(variables, states));
  const isNamed = variables.length === 0;
  const values = states.map((state) =>
    isNamed ? [showsAll ? state.name : stateLabel([], state)] : shown.map((index) => valueIn(state, index)),
  );
  const hasColumn = new Set(shown);
  return {
    columns: isNamed ? [STATE_COLUMN] : shown.map((index) => variables[index]),
    folded: variables.filter((_, index) => !hasColumn.has(index)),
    agents: steps.find(({ grandMove }) => grandMove?.length)?.grandMove?.map(({ agent }) => agent) ?? [],
    rows: steps.map(({ state, grandMove = [], memory }, step) => ({
      step,
      state,
      cells: values[step].map((value, at) => ({ value, isChanged: step > 0 && value !== values[step - 1][at] })),
      moves: grandMove,
      startsLoop: step === loopsTo,
      memory,
    })),
    loopsTo,
  };
}

/** Adds a first column with what has been spent on the way to each row. `costs` has the cost of each step. */
export function withCosts<Table extends PathTable>(table: Table, costs: readonly number[]): Table {
  let spent = 0;
  const rows = table.rows.map((row) => {
    const cost = costs[row.step - 1] ?? 0;
    return { ...row, cells: [{ value: `${(spent += cost)}`, isChanged: cost > 0 }, ...row.cells] };
  });
  return { ...table, columns: [{ ...STATE_COLUMN, name: '(spent)', shortName: '(spent)' }, ...table.columns], rows };
}

export function dearestPlayTitle({ loopsTo, costs }: { loopsTo?: number; costs: readonly number[] }): string {
  if (loopsTo !== undefined) return 'A play that never gets there';
  return `The dearest play, of ${counted(costs.length, 'step')}, in which both sides do their best`;
}

/** A rule that chooses a move on a path. `#number` stands after that move. */
export interface RuleInUse {
  agent: string;
  strategy: string;
  number: number;
  text: string;
  origin: Origin;
}

/** Lists the rules that choose the moves in some rows, by agent. */
export function rulesInUse(rows: readonly PathRow[]): RuleInUse[] {
  const used = rows.flatMap(({ moves }) =>
    moves.flatMap(({ agent, follows }, at) =>
      follows?.rule ? { at, rule: { agent, strategy: follows.strategy, ...follows.rule } } : [],
    ),
  );
  const distinct = new Map(used.map((each) => [`${each.rule.strategy} ${each.rule.number}`, each]));
  return [...distinct.values()].sort((a, b) => a.at - b.at || a.rule.number - b.rule.number).map(({ rule }) => rule);
}

function byAgent(variables: readonly ShownVariable[], indexes: number[]): number[] {
  const agents = [...new Set([undefined, ...variables.map(({ agent }) => agent)])];
  return agents.flatMap((agent) => indexes.filter((index) => variables[index].agent === agent));
}

function valueIn({ assignments }: ShownState, index: number): string {
  return assignments?.[index][1] ?? '';
}
