// No rule of thumb finds a good order for every model, so the proposed orders compete. What it takes to join the rules
// into one diagram foretells well what the whole check will take, at a small share of that.
import { threshold } from '../../base/thresholds.js';
import { measure } from '../../bdd/inspect.js';
import { type Bdd, TRUE } from '../../bdd/node-table.js';
import type { UpdateDynamics } from '../../model/system.js';
import type { BitEncoding } from './encoding.js';
import { rulesOfUpdates, type SymbolicRules } from './rules.js';

/** An order gets no rival if joining its rules takes fewer steps than this, and than compiling them again would. */
const UNRIVALLED_STEPS = threshold('otherOrders', { usual: 40_000, forced: 0 });
/** A later order must take less than this share of the steps of an earlier one. */
const WINNING_SHARE = threshold('otherOrders', { usual: 0.6, forced: Infinity });
/** Compiling an expression takes about as long as this many steps, apart from the steps themselves. */
const STEPS_PER_EXPRESSION = 10;
/** In the second and last round, an order may take this many times the steps of the first. */
const LAST_ROUND = 2.5;
/** The first order may take this many times as long to compile its rules as to join them. */
const TIMES_TO_COMPILE = 15;

export interface EncodedRules {
  encoding: BitEncoding;
  rules: SymbolicRules;
}

/** Compiles the rules in the best of the encodings, which are made only as they are needed. */
export function rulesInBestOrder(encodings: IterableIterator<BitEncoding>, dynamics: UpdateDynamics): EncodedRules {
  const encoding: BitEncoding = encodings.next().value;
  const share = UNRIVALLED_STEPS.value + STEPS_PER_EXPRESSION * encoding.system.expressions.length;
  const first = new Entrant(encoding, dynamics);
  first.compile(TIMES_TO_COMPILE * share);
  const toCompile = first.steps;
  first.advance(toCompile + share);
  if (first.isDone && UNRIVALLED_STEPS.value > 0) return first.finish();

  const entrants = [first];
  let best: Entrant | undefined;
  const run = (entrant: Entrant, limit: number): void => {
    entrant.advance(best ? Math.min(limit, WINNING_SHARE.value * best.steps) : limit);
    if (entrant.isDone) best = entrant;
  };
  for (const other of encodings) {
    entrants.push(new Entrant(other, dynamics));
    run(entrants[entrants.length - 1], toCompile + share);
  }
  // Only an order that has got further than the first is worth another round against it.
  const ahead = entrants.filter(({ partsLeft }) => partsLeft < first.partsLeft);
  if (!best && ahead.length > 0)
    for (const entrant of [...ahead, first]) run(entrant, LAST_ROUND * (toCompile + share));
  // If none gets through, the one that has got furthest wins.
  best ??= entrants.reduce((kept, later) => (later.partsLeft < WINNING_SHARE.value * kept.partsLeft ? later : kept));
  return best.finish();
}

/** Compiles the rules in one order and joins them, a limited number of steps at a time. */
class Entrant {
  private rules: SymbolicRules | undefined;
  private parts: Bdd[] = [];
  /** The parts are joined in pairs, in pass after pass. This is where the next pair starts. */
  private next = 0;
  private readonly holder = (): Bdd[] => [...Object.values(this.rules ?? {}).flat(), ...this.parts];

  constructor(
    private readonly encoding: BitEncoding,
    private readonly dynamics: UpdateDynamics,
  ) {
    encoding.bdd.holders.add(this.holder);
  }

  get steps(): number {
    return this.encoding.bdd.steps;
  }

  get partsLeft(): number {
    return this.rules ? this.parts.length : Infinity;
  }

  get isDone(): boolean {
    return this.partsLeft <= 1;
  }

  /** Compiles the rules, unless that takes the steps beyond `limit`. */
  compile(limit: number): void {
    this.encoding.bdd.attempt(limit - this.steps, () => {
      const rules = (this.rules = rulesOfUpdates(this.encoding, this.dynamics));
      this.parts = this.lowestFirst([...rules.outcome, ...rules.protocols]);
      return TRUE;
    });
  }

  /** Works until it is done, or has taken `limit` steps in all. */
  advance(limit: number): void {
    if (!this.rules) this.compile(limit);
    const { bdd } = this.encoding;
    const { parts } = this;
    bdd.attempt(limit - this.steps, () => {
      while (parts.length > 1) {
        parts.splice(this.next, 2, bdd.and(parts[this.next], parts[this.next + 1]));
        this.next = this.next + 2 < parts.length ? this.next + 1 : 0;
      }
      return TRUE;
    });
  }

  /** The caller must give the rules a holder before it works on any diagram. */
  finish(): EncodedRules {
    const { encoding } = this;
    const rules = this.rules ?? rulesOfUpdates(encoding, this.dynamics);
    encoding.bdd.holders.delete(this.holder);
    return { encoding, rules };
  }

  /** A part lies where the variables that it writes do, or else those that it reads. */
  private lowestFirst(parts: Bdd[]): Bdd[] {
    const { bdd, nextBits } = this.encoding;
    const isNext = new Set(nextBits);
    const placed = parts
      .filter((f) => f !== TRUE)
      .map((f) => {
        const support = [...measure(bdd, f).support];
        return { f, place: support.findLast((bit) => isNext.has(bit)) ?? support.at(-1) ?? 0 };
      });
    return placed.sort((a, b) => b.place - a.place).map(({ f }) => f);
  }
}
