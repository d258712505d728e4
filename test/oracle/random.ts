/** A small seeded generator (xorshift), so that a failure names the seed that replays it. */
export class Random {
  private state: number;

  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  below(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 4) % bound;
  }

  between(low, high) {
    return low + this.below(high - low + 1);
  }

  chance(probability) {
    return this.below(1000) < probability * 1000;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  subset(options) {
    return options.filter(() => this.chance(0.5));
  }
}

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

export const product = (lists) =>
  lists.reduce((tuples, list) => tuples.flatMap((t) => list.map((x) => [...t, x])), [[]]);

export const subsets = (members) =>
  members.reduce((sets, member) => sets.flatMap((set) => [set, [...set, member]]), [[]]);
