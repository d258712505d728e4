import { host } from '../../base/host.js';
import { error, PropertyFault } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import { Cadical } from '../../sat/cadical.js';
import type { Literal } from '../../sat/solver.js';
import { type Arena, FIRST_OPEN } from './arena.js';
import { Encoding } from './encoding.js';
import type { Refutations } from './refutations.js';
import { type Trial, tryOut } from './trial.js';
import type { Views } from './views.js';

/** The solver returns after this many, so that the time limit and Cancel are heard. */
const CONFLICTS_PER_CALL = threshold('impatientSearch', { usual: 2000, forced: 1 });
const WORK_PER_CONFLICT = 30_000;
/** A candidate that fails counts as this many against the limit. */
const CONFLICTS_PER_CANDIDATE = 20;
/** A repair lets go of at most this many options. */
const MAX_CHANGES = threshold('shortRepair', { usual: 2000, forced: 1 });
/** Besides what a candidate reached, this many positions are encoded, and this share of those so far. */
const POSITIONS_AHEAD = threshold('impatientSearch', { usual: 16, forced: 0 });
const SHARE_AHEAD = threshold('impatientSearch', { usual: 1 / 2, forced: 0 });
/** Each solution costs time for all that is encoded. After this many, starting afresh would have been as quick. */
const SOLUTIONS_BEFORE_CLEARING = threshold('impatientSearch', { usual: 64, forced: 1 });
const MIN_POSITIONS_TO_CLEAR = threshold('impatientSearch', { usual: 500, forced: 0 });

/** By view, the options of a strategy that wins; or else some of the starts from which none wins at once. */
export type Finding = { choice: Map<number, number>; reached: number[] } | { core: number[] };

/** Adds demands to a search. They are assumed, so that a refutation says which it needs. */
export interface Demands {
  assumptions(): Literal[];
  /** Whether the clauses speak of all that a winning candidate does. */
  areMetBy(trial: Trial): boolean;
}

/**
 * Looks for uniform strategies, guided by counterexamples: a trial plays a candidate, the positions and losing
 * cycles that it meets become clauses, and the SAT solver repairs it. What is learnt serves later starts too.
 */
export class Search {
  private made: Encoding | undefined;
  private solutionCount = 0;
  private conflicts = 0;

  constructor(
    private readonly arena: Arena,
    private readonly views: Views,
    private readonly refutations: Refutations,
    /** What to try in a view that has no variables yet. */
    private readonly hint: (view: number) => number | undefined = () => undefined,
  ) {}

  /** Loads the solver, which a first guess that wins never needs. */
  get encoding(): Encoding {
    return (this.made ??= new Encoding(this.arena, this.views, this.refutations, new Cadical()));
  }

  /** `starts` are open positions. */
  find(starts: readonly number[], demands?: Demands): Finding {
    const { arena, views } = this;
    const isLost = (position: number): boolean => this.refutations.isLost(position);
    const lost = starts.find(isLost);
    if (lost !== undefined) return { core: [lost] };
    if (!demands) this.clearIfWasteful();
    const encodedBefore = this.made?.encoded.size ?? 0;
    this.conflicts = 0;

    for (let proposed = this.hint, isFirst = true, hasMetCycle = false; ; isFirst = false) {
      const trial = tryOut(arena, views, starts, proposed, isLost);
      const wins = !trial.meetsLoss && trial.losingCycles.length === 0;
      if (wins && (!demands || (!isFirst && demands.areMetBy(trial)))) return trial;
      this.charge(CONFLICTS_PER_CANDIDATE);
      const { encoding } = this;
      for (const position of trial.reached) encoding.encode(position);
      for (const cycle of trial.losingCycles) encoding.forbidCycle(cycle);
      // Enough clauses lead the solver past all losses. They tell it nothing of how to make progress, which takes a repair.
      hasMetCycle ||= trial.losingCycles.length > 0;
      if (!hasMetCycle)
        this.lookAhead(trial, POSITIONS_AHEAD.value + SHARE_AHEAD.value * (encoding.encoded.size - encodedBefore));
      const assumptions = [...starts.map((start) => encoding.reached(start)), ...(demands?.assumptions() ?? [])];
      const repaired = hasMetCycle ? this.repair(trial, assumptions) : undefined;
      if (!(repaired ?? this.solve(assumptions))) {
        const core = starts.filter((start) => encoding.sat.isInCore(encoding.reached(start)));
        if (core.length === 1 && !demands) this.refute(core[0]);
        return { core };
      }
      this.solutionCount++;
      proposed = (view) =>
        encoding.options.get(view)?.findIndex((each) => encoding.sat.isTrue(each)) ?? this.hint(view);
    }
  }

  /** No uniform strategy wins from the position. */
  refute(position: number): void {
    this.refutations.add(position);
    this.made?.forbid(position);
  }

  private clearIfWasteful(): void {
    if (
      this.solutionCount < SOLUTIONS_BEFORE_CLEARING.value ||
      this.encoding.encoded.size < MIN_POSITIONS_TO_CLEAR.value
    )
      return;
    this.encoding.clear();
    this.solutionCount = 0;
  }

  /** Without looking ahead, the solver would escape to each position that it knows nothing of, one at a time. */
  private lookAhead({ reached }: Trial, count: number): void {
    const { arena, encoding } = this;
    const [near, enough] = [new Set(reached), encoding.encoded.size + count];
    for (const position of near) {
      if (encoding.encoded.size >= enough || near.size > reached.length + 8 * count) break;
      encoding.encode(position);
      for (const target of arena.targetsOf(position))
        if (target >= FIRST_OPEN && !this.refutations.isLost(target)) near.add(target);
    }
  }

  /**
   * Looks for a solution that keeps most of a failed candidate, since one that the solver makes up knows nothing of the
   * ranks. The candidate's options are assumed, and of those that a refutation rests on, the one that play met last is
   * let go. Gives nothing if that is no quick way to an answer.
   */
  private repair({ choice }: Trial, assumptions: readonly Literal[]): boolean | undefined {
    const { sat, options } = this.encoding;
    const kept = [...choice].flatMap(([view, option]) => {
      const variables = options.get(view) as Literal[];
      return variables.length > 1 ? [variables[option]] : [];
    });
    for (let changes = 0; changes <= MAX_CHANGES.value; changes++) {
      this.arena.budget().tick(100_000 + 200 * (assumptions.length + kept.length));
      const answer = sat.solve([...assumptions, ...kept], CONFLICTS_PER_CALL.value);
      if (answer !== false) return answer;
      const last = kept.findLastIndex((option) => sat.isInCore(option));
      if (last < 0) return false;
      kept.splice(last, 1);
    }
    return undefined;
  }

  private solve(assumptions: readonly Literal[]): boolean {
    const { sat, encoded } = this.encoding;
    for (;;) {
      this.arena.budget().tick(100_000 + 500 * encoded.size);
      const answer = sat.solve(assumptions, CONFLICTS_PER_CALL.value);
      if (answer !== undefined) return answer;
      this.charge(CONFLICTS_PER_CALL.value);
      this.arena.budget().tick(CONFLICTS_PER_CALL.value * WORK_PER_CONFLICT);
    }
  }

  private charge(conflicts: number): void {
    const { maxConflicts } = this.arena.budget();
    if ((this.conflicts += conflicts) <= maxConflicts) return;
    const message = `The search for a uniform strategy reached its limit of ${maxConflicts} conflicts in one state.`;
    throw new PropertyFault(error('limit', `${message} ${host.sizeAdvice}`));
  }
}
