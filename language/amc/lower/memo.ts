/** Lowering may be this deep when it enters one more definition. */
const DEEPEST = 200;

/** This is thrown to unwind the stack, so that the outermost computation can do this work first. */
class Postponed {
  constructor(readonly work: () => void) {}
}

/** Computes each value once. Values may depend on each other in a chain of any length, on a shallow stack. */
export class Memo<Value> {
  private readonly known = new Map<object, Map<string | number, Value>>();
  /** The depth at which the outermost computation started, while there is one. */
  private base?: number;

  constructor(private readonly depth: () => number) {}

  get(owner: object, key: string | number, compute: () => Value): Value {
    let values = this.known.get(owner);
    if (!values) this.known.set(owner, (values = new Map()));
    const known = values.get(key);
    if (known !== undefined) return known;
    const work = (): void => void values.set(key, compute());
    if (this.base === undefined) this.finish(work);
    else if (this.depth() - this.base > DEEPEST) throw new Postponed(work);
    else work();
    return values.get(key)!;
  }

  private finish(work: () => void): void {
    const pending = [work];
    this.base = this.depth();
    while (pending.length > 0) {
      try {
        pending.at(-1)!();
        pending.pop();
      } catch (thrown) {
        if (thrown instanceof Postponed) {
          pending.push(thrown.work);
          continue;
        }
        this.base = undefined;
        throw thrown;
      }
    }
    this.base = undefined;
  }
}
