// Names for valuations, which are too long to show in full.
import {
  groupText,
  labelsAmong,
  type ShownVariable,
  stateLabel,
  tellingVariables,
  type ValueGroup,
  valueGroups,
} from '../../checker/base/state-tables.js';
import type { State, StateKey } from '../../server/explorer/protocol.js';

/** With more telling variables than this, a drawn name has only enough of them to tell the states apart. */
const VARIABLES_DRAWN = 6;
const LINE_LENGTH = 40;
/** In text, a name up to this length has every variable. */
const LONGEST_WHOLE_NAME = 96;

export class StateNames {
  constructor(
    readonly variables: ShownVariable[],
    private readonly start: State,
  ) {}

  inText(state: State): string {
    return this.together([state])(state);
  }

  /**
   * Names the states of one list. A name has every variable if that is short. Otherwise it has those that matter or that
   * tell these states and the start apart, and ends in `…`.
   */
  together(states: State[]): (state: State) => string {
    if (states.every((state) => this.inFull(state).length <= LONGEST_WHOLE_NAME)) return (state) => this.inFull(state);
    const labelOf = labelsAmong(this.variables, [this.start, ...states]);
    return (state) => {
      const label = labelOf(state);
      return label.length < this.inFull(state).length ? `${label}; …` : label;
    };
  }

  /** Names a state with every variable that the model declares. */
  inFull(state: State): string {
    return stateLabel(this.variables, state, []);
  }

  /** Gives the values of all variables, grouped by agent. */
  groups(state: State): ValueGroup[] {
    return valueGroups(this.variables, state, [...this.variables.keys()]);
  }

  /** Names states that are drawn together by the same variables, in a line or so for each agent. */
  among(states: State[]): (state: State) => string[] {
    const shown = this.variablesFor(states);
    const names = new Map<StateKey, string[]>();
    const uses = new Map<string, number>();
    for (const state of states) {
      const groups = valueGroups(this.variables, state, shown);
      const lines = groups.length > 0 ? groups.flatMap(linesOf) : [stateLabel(this.variables, state)];
      // States that differ only in their record of fairness read alike.
      const use = (uses.get(`${lines}`) ?? 0) + 1;
      uses.set(`${lines}`, use);
      names.set(state.key, use > 1 ? lines.with(-1, `${lines.at(-1)} #${use}`) : lines);
    }
    return ({ key, name }) => names.get(key) ?? [name];
  }

  private variablesFor(states: State[]): number[] {
    const telling = tellingVariables(this.variables, states);
    const candidates =
      telling.length > 0
        ? telling
        : this.variables.flatMap(({ isBookkeeping }, index) => (isBookkeeping ? [] : [index]));
    if (candidates.length <= VARIABLES_DRAWN) return candidates;
    const kinds = (shown: number[]): number =>
      new Set(states.map(({ assignments }) => shown.map((index) => assignments?.[index][1]).join())).size;
    const mattering = candidates.filter((index) => this.variables[index].matters);
    const shown = mattering.length <= VARIABLES_DRAWN ? mattering : [];
    const all = kinds(candidates);
    while (shown.length === 0 || kinds(shown) < all) {
      const gains = candidates.map((index) => kinds([...shown, index]));
      shown.push(candidates[gains.indexOf(Math.max(...gains))]);
    }
    return shown.sort((a, b) => a - b);
  }
}

function linesOf(group: ValueGroup): string[] {
  if (group.values.length === 1 || groupText(group).length <= LINE_LENGTH) return [groupText(group)];
  const lines = group.agent === undefined ? [] : [`${group.agent}:`];
  for (const value of group.values) {
    const text = `${groupText({ values: [value] })}${value === group.values.at(-1) ? '' : ','}`;
    if (lines.length > 0 && `${lines.at(-1)} ${text}`.length <= LINE_LENGTH) lines[lines.length - 1] += ` ${text}`;
    else lines.push(text);
  }
  return lines;
}
