// How a result is shown, and whether it counts as passed. The command, the server and the client all ask here.
import { assuranceText, intervalText, numberText } from './numbers.js';
import type { Quantity, Result, StateCounts, Truth } from './result.js';
import { type ShownCount, counted, mark, shareOfStates, verdictWord } from './wording.js';

/** A result in one word. It is also the code of the result's diagnostic, and the status of its declaration. */
export type ResultWord = 'holds' | 'fails' | 'value';

export interface Badge {
  word: ResultWord;
  mark: string;
  /** A result that has not passed fails its test in the editor, and fails the command if it is an assertion's. */
  isPassed: boolean;
}

export interface Presentation extends Badge {
  /** What a lens says after the mark: `fails (holds in 2 of 4 states)`. */
  brief: string;
  /** What follows the property's name in a sentence. */
  sentence: string;
}

/** Lists of results go by this order. */
const WORDS: Record<ResultWord, { one: string; several: string }> = {
  holds: { one: 'property holds', several: 'properties hold' },
  fails: { one: 'property fails', several: 'properties fail' },
  value: { one: 'value is known', several: 'values are known' },
};

type Digits = (count: bigint) => string;

/** Programs read the counts from diagnostics, so digits are not grouped by default. */
export function present(result: Result, digits: Digits = String): Presentation {
  switch (result.kind) {
    case 'truth':
      return presentTruth(result, digits);
    case 'quantity':
      return presentQuantity(result, digits);
  }
}

/** This serves where only a truth can stand: in the report's `properties`, and in a single state. */
export function badgeOfTruth(holds: boolean): Badge {
  return { word: verdictWord(holds), mark: mark(holds), isPassed: holds };
}

/** `true in 2 of 4 states`, as the command says it after the word. The first count is padded to `width`. */
export function extentOfTruth(satisfying: ShownCount, states: ShownCount, width = 0): string {
  return `true in ${shareOfStates(satisfying, states, width)}`;
}

/** Tells the status of a decided declaration from the others. */
export function isResultWord(word: string): word is ResultWord {
  return Object.hasOwn(WORDS, word);
}

/** Groups results by their word, and leaves out empty groups. */
export function groupByWord<Item extends Badge>(items: readonly Item[]): Item[][] {
  const groups = Object.keys(WORDS).map((word) => items.filter((item) => item.word === word));
  return groups.filter((group) => group.length > 0);
}

/** `✓ 2 properties hold`, `✗ 1 property fails`. */
export function tallies(badges: readonly Badge[]): string[] {
  return groupByWord(badges).map((group) => {
    const { one, several } = WORDS[group[0].word];
    return withMark(group[0], counted(group.length, one, several));
  });
}

/** The mark of a value is `=`, which makes sense only before its number. */
export function withMark({ word, mark }: Badge, text: string): string {
  return word === 'value' ? text : `${mark} ${text}`;
}

function presentTruth({ holds, counts }: Truth, digits: Digits): Presentation {
  const initially = `${holds ? 'holds' : 'does not hold'} in every initial state`;
  // Programs read this from the diagnostic, so its form is fixed.
  const extent = counts ? `holds in ${digits(counts.satisfying)} of ${digits(counts.states)} states` : initially;
  return {
    ...badgeOfTruth(holds),
    brief: holds ? extent : `fails (${extent})`,
    sentence: `${counts ? withInitialStates(extent, holds, counts, digits) : extent}.`,
  };
}

function withInitialStates(extent: string, holds: boolean, counts: StateCounts, digits: Digits): string {
  const { satisfying, initial, initialSatisfying } = counts;
  if (holds) return `${extent}, including ${initial === 1n ? 'the' : 'every'} initial state`;
  if (satisfying === 0n) return `fails: it ${extent}`;
  const missed = `${digits(initial - initialSatisfying)} of the ${digits(initial)} initial ones`;
  return `fails: it ${extent}, but not in ${initial === 1n ? 'the initial state' : missed}`;
}

function presentQuantity(quantity: Quantity, digits: Digits): Presentation {
  const { isClosed, initialCount, precision } = quantity;
  const number = isClosed ? numberText(quantity, precision) : intervalText(quantity);
  const start =
    initialCount === 1 ? 'the initial state' : `the worst of the ${digits(BigInt(initialCount))} initial states`;
  const sentence = `is ${number} in ${start}. ${isClosed ? assuranceText(quantity, precision) : ''}`.trimEnd();
  return { word: 'value', mark: '=', isPassed: true, brief: number, sentence };
}
