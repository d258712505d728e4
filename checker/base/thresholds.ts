// Some code runs only on large models. Each size at which the checker changes its ways is a `threshold`, so that a test
// can force that path on a model which is small enough for the oracle. No threshold may change an answer.

/** The paths that are taken by size, and what each does. The random tests force seeded combinations of them all. */
export const SIZE_PATHS = {
  interpreted: 'Expressions are interpreted, and not compiled.',
  indexed: 'A decision tree picks among the lines of a list.',
  longConjunctions: 'That tree looks at only the first conjuncts of a line.',
  effectsByMoves: 'Interpreted effects are told apart by the moves, and not by the values that they give.',
  forgetsChoices: 'What evolution lines do is remembered for few effects and few states.',
  forgetsEffects: 'The effects of grand moves are worked out again.',
  lookedUp: 'Compiled code finds the cell of an array in a table.',
  spilled: 'Compiled code is cut into statements, and keeps its temporaries in an array.',
  branchingOptions: 'Compiled code tries the options of a choice one by one.',
  severalWords: 'A packed state takes several words.',
  hashed: 'States are found by their hash, in a table that grows.',
  dense: 'States are numbered by their packed value.',
  mergedMoves: 'A named state keeps only the moves that its rows tell apart.',
  smallBatches: 'Conditions, conversion, the dense search and decision diagrams work in many batches.',
  effectivityByShape: 'Effectivity is minimised for each shape, and not for each state.',
  sortedSets: 'The sets of a family are sorted before their repeats are dropped.',
  worklist: 'A local engine follows predecessors after a single sweep.',
  hurried: 'Exploring on the fly dives at once, and far.',
  deepAlternation: '`auto` builds a parity game.',
  converted: '`auto` takes the effectivity frame.',
  tangles: 'Tangle learning solves the parity games.',
  uncomparedChoices: 'A Büchi automaton keeps choices that others make needless.',
  threads: 'Helper threads share the work.',
  race: '`auto` lets decision diagrams win on the smallest model, and list its states.',
  shortTurns: '`auto` lets decision diagrams join in at once, and changes between the two often.',
  firstTry: '`auto` takes every model to branch widely, and so gives decision diagrams a short try of their own.',
  collected: 'Decision diagrams collect their garbage all the time.',
  reordered: 'Decision diagrams are sifted all the time.',
  interleaved: 'The bits of numbers that are compared alternate.',
  otherOrders: 'Decision diagrams try all their first orders, and a later one wins.',
  smallClusters: 'The relation stays in many parts.',
  littleHiding: 'Few moves are quantified out of the relation beforehand.',
  noHiding: 'The replies are quantified out anew in every step.',
  onePiece: 'The relation is built in one piece.',
  noViewFixpoint: 'The search for uniform strategies gets no help from the fixpoint over views.',
  noForcedMoves: 'That search also has to refute what the forced moves would.',
  impatientSearch: 'That search looks nowhere ahead, often starts afresh, and tries each strategy on few states.',
  shortRepair: 'That search soon gives up repairing a candidate, and asks for any new one.',
  chainedOptions: 'That search says "at most one move" by a chain of clauses.',
  explainedOnDiagrams: 'What diagrams have decided is explained on them, without a try at enumerating.',
  decisionTrees: 'A controller is a decision tree, and not a short list of rules.',
  countedSteps: '`F<=k` and `G<=k` are decided by counting steps, and are not written out.',
  wholeSpotCheck: 'The spot check recomputes far more than its share.',
  exactMatrices: 'Matrix games are solved in fractions.',
  creeping: 'Strategy iteration takes over from value iteration at once.',
  sweptBothWays: 'Value iteration goes back and forth through the states, by their numbers.',
  moreDigits: 'Strategy iteration starts with fractions or, for the number 1, with pairs of doubles.',
  fewLayers: 'Under a bound on steps, the bounds of few steps are kept, and the others are worked out again.',
} as const;

export type SizePath = keyof typeof SIZE_PATHS;

/**
 * The paths to force. `true` sets a path's thresholds to their `forced` values, and a number sets them to that number.
 */
export type ForcedPaths = Partial<Record<SizePath, true | number>>;

export interface Threshold {
  readonly value: number;
}

let forcedPaths: ForcedPaths = {};
const updates: (() => void)[] = [];

/**
 * Declares a size at which the checker changes its ways. Read its `value` where it is used, and not when the module
 * loads, so that forcing reaches it.
 */
export function threshold(path: SizePath, { usual, forced }: { usual: number; forced: number }): Threshold {
  const declared = { value: usual };
  const update = (): void => {
    const wanted = forcedPaths[path] ?? usual;
    declared.value = wanted === true ? forced : wanted;
  };
  updates.push(update);
  update();
  return declared;
}

/**
 * Tests and benchmarks call this between sessions. It applies to this thread, and to helper threads that start later.
 */
export function force(paths: ForcedPaths): void {
  forcedPaths = paths;
  for (const update of updates) update();
}

export function whatIsForced(): ForcedPaths {
  return forcedPaths;
}
