/** A set of states: state `s` is bit `s % 32` of word `s / 32`. Bits past the last state are 0. */
export type BitSet = Int32Array;

export function emptySet(size: number): BitSet {
  return new Int32Array((size + 31) >>> 5);
}

export function fullSet(size: number): BitSet {
  const set = emptySet(size).fill(-1);
  if (size % 32 !== 0) set[size >>> 5] = ~(-1 << size);
  return set;
}

export function without(set: BitSet, others: BitSet): BitSet {
  return set.map((word, index) => word & ~others[index]);
}

export function has(set: BitSet, member: number): boolean {
  return ((set[member >>> 5] >>> member) & 1) === 1;
}

export function add(set: BitSet, member: number): void {
  set[member >>> 5] |= 1 << member;
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countMembers(set: BitSet): number {
  let count = 0;
  for (let index = 0; index < set.length; index++) count += countBits(set[index]);
  return count;
}

export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** Lists the first `limit` members of a set, in ascending order. */
export function listMembers(set: BitSet, limit = Infinity): Int32Array {
  const members = new Int32Array(Math.min(limit, countMembers(set)));
  for (let word = 0, count = 0; count < members.length; word++) {
    for (let rest = set[word]; rest !== 0 && count < members.length; rest &= rest - 1)
      members[count++] = (word << 5) | highestBit(rest & -rest);
  }
  return members;
}

/** Lists the members of a set that is kept in one integer, in ascending order. */
export function membersOfMask(mask: bigint): number[] {
  return [...mask.toString(2)].reverse().flatMap((digit, bit) => (digit === '1' ? [bit] : []));
}
