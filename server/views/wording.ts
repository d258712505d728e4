// The words for each status, shared by lenses, diagnostics and hovers so that they agree.
import { intervalText } from '../../checker/base/numbers.js';
import { grouped, shareOfStates } from '../../checker/base/wording.js';
import type { Progress } from '../../checker/base/options.js';
import { shorten } from '../../language/common/wording.js';
import type { PropertyDeclaration, SourceProblem } from '../../language/source.js';
import { MODEL_FILE } from '../../language/spans.js';
import type { Status } from '../results/results.js';
import { isResultWord } from '../../checker/base/presenter.js';

const LONGEST_CAPTION = 200;

/** What a sentence calls a declaration: `wins`, `Formula 2`. */
export function titleOf({ name, caption }: PropertyDeclaration): string {
  return caption?.title ?? name;
}

/** What a list calls a declaration: `wins`, `Formula 2: AF won`. */
export function labelOf({ name, caption }: PropertyDeclaration): string {
  return caption ? `${caption.title}: ${briefFormula(caption)}` : name;
}

export function briefFormula({ formula }: { formula: string }): string {
  return shorten(formula, LONGEST_CAPTION);
}

export function describeProgress(progress?: Progress): string {
  if (!progress) return 'Checking…';
  const { done, total, closing } = progress;
  switch (progress.phase) {
    case 'explore':
      return total > 0 ? `Exploring… ${roughly(total)} states` : 'Exploring…';
    case 'convert':
      return `Converting… ${shareOfStates(done, total)}`;
    case 'solve':
      return `Solving… ${closing ? intervalText(closing) : `${grouped(done)} of ${grouped(total)} done`}`;
  }
}

/** The symbolic engine finds more states than a number can count exactly. */
function roughly(count: number): string {
  return Number.isSafeInteger(count) ? grouped(count) : count.toPrecision(3);
}

export function describeProblem({ span, message }: SourceProblem): string {
  return span?.file === MODEL_FILE ? `line ${span.start.line + 1}: ${message}` : message;
}

/** A decided declaration gets no text, because its results are shown in its place. */
export function describeStatus(status: Status): string {
  if (isResultWord(status.kind)) return '';
  switch (status.kind) {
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
