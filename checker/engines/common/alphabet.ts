import type { Budget } from '../../base/budget.js';
import type { BitSet } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import type { NodeId, ReadNode, Spelling } from '../../logic/nodes.js';

/** The alphabet of each path quantifier, by the quantifier's node. */
export type Alphabets = ReadonlyMap<NodeId, Alphabet>;

/**
 * The letters that a path formula's automaton reads. A state's *letter* says which of the formula's atoms hold in it.
 */
export class Alphabet {
  /** The letters that some state shows, in ascending order. */
  readonly letters: Spelling[];
  /** Word `w` of a bit set has the parts `first[w]..first[w + 1]`, each with a letter and the bits that show it. */
  private readonly first: Int32Array;
  private readonly letterOf: Int32Array;
  private readonly bitsOf: Int32Array;

  /** `admit` is told how many letters there are so far, and throws if they are too many. */
  constructor(states: BitSet, atoms: readonly BitSet[], budget: Budget, admit: (count: number) => void) {
    const numbers = new Map<Spelling, number>();
    const [letterOf, bitsOf] = [new IntList(), new IntList()];
    const split = (word: number, bits: number, spelling: Spelling): void => {
      if (bits === 0) return;
      if (spelling.length < atoms.length) {
        const holding = atoms[spelling.length][word];
        split(word, bits & ~holding, `${spelling}0`);
        return split(word, bits & holding, `${spelling}1`);
      }
      if (!numbers.has(spelling)) admit(numbers.set(spelling, numbers.size).size);
      letterOf.push(numbers.get(spelling) as number);
      bitsOf.push(bits);
      budget.tick(50 + 20 * atoms.length);
    };
    this.first = new Int32Array(states.length + 1);
    for (let word = 0; word < states.length; this.first[++word] = bitsOf.length) split(word, states[word], '');

    this.letters = [...numbers.keys()].sort();
    const ranks = new Int32Array(numbers.size);
    this.letters.forEach((letter, rank) => (ranks[numbers.get(letter) as number] = rank));
    this.letterOf = letterOf.view().map((number) => ranks[number]);
    this.bitsOf = bitsOf.view();
  }

  /** Gives the operand to which a `read` node leads on the letter of a state. */
  branchIn({ operands, branches }: ReadNode, state: number): NodeId {
    let part = this.first[state >>> 5];
    while (((this.bitsOf[part] >>> state) & 1) === 0) part++;
    return operands[branches[this.letterOf[part]]];
  }

  /**
   * Gives the states among `candidates`, a word of a bit set, in which a `read` node holds, given its operands' values.
   */
  holdsAmong(branches: Int32Array, operands: readonly BitSet[], word: number, candidates: number): number {
    const { first, letterOf, bitsOf } = this;
    let holds = 0;
    for (let part = first[word]; part < first[word + 1]; part++) {
      const bits = bitsOf[part] & candidates;
      if (bits !== 0) holds |= bits & operands[branches[letterOf[part]]][word];
    }
    return holds;
  }
}
