// Shares the `expression-size` limit among the properties, so that many oversized ones take little longer than one.
import { SourceError } from '../../common/problems.js';

/** What a property may take of the limit after one has gone past a limit, and after several have. */
const SHARES = [1 / 20, 1 / 100, 1 / 1000];
/** So few terms take no time, however low the limit is set. */
const LEAST_TERMS = 2000;
const CROWDED_OUT =
  'An earlier property goes past a limit, which leaves no room for one this large. Mend that one first.';

export class Allowance {
  private oversized = 0;

  constructor(
    private readonly meter: { size: number },
    private readonly limit: number,
  ) {}

  /** Lowers one property. */
  within<Result>(lower: () => Result): Result {
    const { meter, limit, oversized } = this;
    const before = meter.size;
    const share = oversized === 0 ? 1 : SHARES[Math.min(oversized, SHARES.length) - 1];
    const granted = Math.max(LEAST_TERMS, Math.floor(limit * share));
    const withheld = granted < limit - before ? limit - before - granted : 0;
    meter.size += withheld;
    try {
      const result = lower();
      meter.size -= withheld;
      return result;
    } catch (thrown) {
      const reached = meter.size;
      // The other properties get most of this one's share back, but not all, or many bad ones could each take the whole
      // limit.
      meter.size = before + (Math.min(reached, limit) - withheld - before) / 4;
      if (!(thrown instanceof SourceError && thrown.code === 'limit')) throw thrown;
      this.oversized++;
      const fitsOtherwise = reached > limit && reached - withheld <= limit;
      throw fitsOtherwise ? new SourceError('limit', CROWDED_OUT, thrown.span) : thrown;
    }
  }
}
