const ABSENT = -1;

/** A binary heap of states, with the least key on top. */
export class StateHeap {
  private readonly states: Int32Array;
  private readonly placeOf: Int32Array;
  private length = 0;

  constructor(private readonly keys: Float64Array) {
    this.states = new Int32Array(keys.length);
    this.placeOf = new Int32Array(keys.length).fill(ABSENT);
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** Gives a state a lower key, and adds it if it is absent. */
  lower(state: number, key: number): void {
    const { states, keys } = this;
    keys[state] = key;
    let place = this.placeOf[state] === ABSENT ? this.length++ : this.placeOf[state];
    for (; place > 0 && keys[states[(place - 1) >> 1]] > key; place = (place - 1) >> 1) {
      this.put(states[(place - 1) >> 1], place);
    }
    this.put(state, place);
  }

  pop(): number {
    const { states, keys } = this;
    const top = states[0];
    const last = states[--this.length];
    let place = 0;
    for (let child = 1; child < this.length; child = 2 * place + 1) {
      if (child + 1 < this.length && keys[states[child + 1]] < keys[states[child]]) child++;
      if (keys[states[child]] >= keys[last]) break;
      this.put(states[child], place);
      place = child;
    }
    this.put(last, place);
    this.placeOf[top] = ABSENT;
    return top;
  }

  private put(state: number, place: number): void {
    this.states[place] = state;
    this.placeOf[state] = place;
  }
}
