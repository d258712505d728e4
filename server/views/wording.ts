// The words for each status, shared by lenses, diagnostics and hovers so that they agree.
import { grouped, shareOfStates } from '../../checker/base/wording.js';
import type { Progress, Verdict } from '../../checker/base/options.js';
import { shorten } from '../../language/common/wording.js';
import type { PropertyDeclaration, SourceProblem } from '../../language/source.js';
import type { Status } from '../results/results.js';

const LONGEST_CAPTION = 200;

/** What a sentence calls it: `wins`, `Formula 2`. */
export function titleOf({ name, caption }: PropertyDeclaration): string {
  return caption?.title ?? name;
}

/** What a list calls it: `wins`, `Formula 2: AF won`. */
export function labelOf({ name, caption }: PropertyDeclaration): string {
  return caption ? `${caption.title}: ${briefFormula(caption)}` : name;
}

export function briefFormula({ formula }: { formula: string }): string {
  return shorten(formula, LONGEST_CAPTION);
}

type Digits = (count: bigint) => string;

/** `holds in 2 of 4 states`. Programs read this from the diagnostic, so its form is fixed and its digits are not grouped there. */
function extent({ counts, holds }: Verdict, digits: Digits = String): string {
  if (counts) return `holds in ${digits(counts.satisfying)} of ${digits(counts.states)} states`;
  return holds ? 'holds in every initial state' : 'does not hold in every initial state';
}

/** For lenses, which show beside the diagnostic's full sentence. */
export function verdictInBrief(verdict: Verdict, failure = 'fails'): string {
  return verdict.holds ? extent(verdict) : `${failure} (${extent(verdict)})`;
}

/** What follows the property's name in a sentence. */
export function describeVerdict(verdict: Verdict, digits: Digits = String): string {
  const { counts, holds } = verdict;
  const where = extent(verdict, digits);
  if (!counts) return `${where}.`;
  const { initial, initialSatisfying } = counts;
  if (holds) return `${where}, including ${initial === 1n ? 'the' : 'every'} initial state.`;
  if (counts.satisfying === 0n) return `fails: it ${where}.`;
  const missed =
    initial === 1n
      ? 'the initial state'
      : `${digits(initial - initialSatisfying)} of the ${digits(initial)} initial ones`;
  return `fails: it ${where}, but not in ${missed}.`;
}

export function describeProgress(progress?: Progress): string {
  if (!progress) return 'Checking…';
  const { done, total } = progress;
  switch (progress.phase) {
    case 'explore':
      return total > 0 ? `Exploring… ${roughly(total)} states` : 'Exploring…';
    case 'convert':
      return `Converting… ${shareOfStates(done, total)}`;
    case 'solve':
      return `Solving… ${grouped(done)} of ${grouped(total)} done`;
  }
}

/** The symbolic engine finds more states than a number can count exactly. */
function roughly(count: number): string {
  return Number.isSafeInteger(count) ? grouped(count) : count.toPrecision(3);
}

export function describeProblem({ span, message }: SourceProblem): string {
  return span && !span.inFormula ? `line ${span.start.line + 1}: ${message}` : message;
}

/** Empty for `holds` and `fails`, where the verdicts speak. */
export function describeStatus(status: Status): string {
  switch (status.kind) {
    case 'holds':
    case 'fails':
      return '';
    case 'unchecked':
      return '○ Not checked';
    case 'empty':
      return '∅ This family has no members';
    case 'stale':
      return '↻ Stale: edited since the last check';
    case 'running':
      return `◔ ${describeProgress(status.progress)}`;
    case 'cancelled':
      return '⊘ Cancelled';
    case 'limit':
      return `◷ Limit reached: ${status.problem.message}`;
    case 'error':
      return `⚠ Cannot check: ${describeProblem(status.problem)}`;
  }
}
