// The automaton of a goal, written out for the letters that a model shows.
import { host } from '../base/host.js';
import { admit, MAX_AUTOMATON_STATES, type Obligations, type Step } from '../automata/automaton.js';
import { buchiAutomaton } from '../automata/buchi-automaton.js';
import type { Letter } from '../automata/ltl.js';
import { parityAutomaton } from '../automata/parity-automaton.js';
import type { Budget } from '../base/budget.js';
import type { Goal } from './goal.js';
import type { Spelling } from './nodes.js';

type PathGoal = Pick<Goal, 'ltl' | 'formula' | 'atoms'>;

/** This limits the automaton's states times the letters. */
const MAX_STEPS = 10_000_000;
const WORK_PER_STEP = 500;

/** State 0 is the initial one. A run accepts if the highest priority of infinitely many steps is even. */
export interface AutomatonTable {
  /** For each state and letter, an index into `options`. */
  rows: Int32Array[];
  /** Each option has the steps to choose from. That is exactly one, unless the automaton may guess. */
  options: Step[][];
  obligations(state: number): Obligations;
}

/** Either kind of automaton, with priorities on its steps. */
interface PriorityAutomaton {
  initial: number;
  steps(state: number, letter: Letter): Step[];
  obligations(state: number): Obligations;
}

/** Each of the `letters` says which of the goal's atoms hold. The automaton `mayGuess` if one side picks the whole path. */
export function tabulate(
  goal: PathGoal,
  letters: readonly Spelling[],
  mayGuess: boolean,
  budget: Budget,
): AutomatonTable {
  const automaton = mayGuess ? guessing(goal, budget) : deterministic(goal, budget);
  const positions: number[] = [];
  goal.atoms.forEach((atom, position) => (positions[atom] = position));
  const tests = letters.map(
    (spelling): Letter =>
      (atom) =>
        spelling[positions[atom]] === '1',
  );
  const states = new Numbering<number, number>();
  const options = new Numbering<number | string, Step[]>();
  const numberOf = (state: number): number => states.numberOf(state, () => state);
  const keyOf = ({ target, priority }: Step): number => priority * MAX_STEPS + numberOf(target);
  const optionFor = (steps: Step[]): number =>
    options.numberOf(steps.length === 1 ? keyOf(steps[0]) : steps.map(keyOf).join(), () =>
      steps.map(({ target, priority }) => ({ target: numberOf(target), priority })),
    );

  const rows: Int32Array[] = [];
  host.track?.('automaton table', [states, options, rows]);
  numberOf(automaton.initial);
  for (const state of states.items) {
    admit(states.items.length, MAX_AUTOMATON_STATES, 'states');
    admit(states.items.length * letters.length, MAX_STEPS, 'steps');
    const row = new Int32Array(tests.length);
    tests.forEach((letter, index) => {
      row[index] = optionFor(automaton.steps(state, letter));
      budget.tick(WORK_PER_STEP);
    });
    rows.push(row);
  }
  return { rows, options: options.items, obligations: (state) => automaton.obligations(states.items[state]) };
}

function deterministic(goal: PathGoal, budget: Budget): PriorityAutomaton {
  const automaton = parityAutomaton(goal.ltl, goal.formula, budget);
  host.track?.(goal, automaton);
  return {
    initial: automaton.initial,
    steps: (state, letter) => [automaton.step(state, letter)],
    obligations: (state) => automaton.obligations(state),
  };
}

/** A Büchi automaton that waits for its promises in turn, so that one path can keep them all. */
function guessing(goal: PathGoal, budget: Budget): PriorityAutomaton {
  const automaton = buchiAutomaton(goal.ltl, goal.formula, budget);
  host.track?.(goal, automaton);
  /** `awaited` is -1 if the last step put nothing off. */
  const pairs = new Numbering<string, { state: number; awaited: number }>();
  const pair = (state: number, awaited: number): number =>
    pairs.numberOf(`${state} ${awaited}`, () => ({ state, awaited }));
  return {
    initial: pair(automaton.initial, -1),
    steps(from, letter) {
      const { state, awaited } = pairs.items[from];
      const alive = automaton.steps(state, letter).filter(({ target }) => automaton.verdict(target) !== false);
      return alive.map(({ target, postponed }) => {
        const next = postponed.find((promise) => promise >= awaited);
        return { target: pair(target, next ?? postponed[0] ?? -1), priority: next === undefined ? 2 : 1 };
      });
    },
    obligations(of) {
      const { state, awaited } = pairs.items[of];
      return { owed: automaton.obligations(state).owed, awaited: awaited < 0 ? [] : [automaton.promises[awaited]] };
    },
  };
}

class Numbering<Key, Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<Key, number>();

  numberOf(key: Key, make: () => Item): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.items.push(make()) - 1));
    return number;
  }
}
