import type { ProblemCode, Repair } from '../../checker/base/problem.js';
import { limitMessage, type LimitName, type TextLimits } from '../limits.js';
import type { SourceProblem, SyntaxProblem } from '../source.js';
import { type FileId, type Span, spanIn } from '../spans.js';
import { type SyntaxPlace, spanOf } from './origins.js';
import { tickLoading } from './watch.js';
import { type Advice, advised } from './wording.js';

/** Abandons the declaration at hand. `Problems.attempt` catches it. */
export class SourceError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly span?: Span,
    readonly repair?: Repair,
  ) {
    super(message);
  }
}

export function refuse(code: ProblemCode, message: string, place: SyntaxPlace, advice?: Advice): never {
  throw new SourceError(code, advised(message, advice), spanOf(place), advice?.repair);
}

export function enforceLimit(name: LimitName, amount: number, limits: TextLimits, place: SyntaxPlace): void {
  tickLoading();
  if (amount > limits[name]) refuse('limit', limitMessage(name, limits), place);
}

export const TOO_DEEP =
  'This nests too deeply for the call stack, whatever the `nesting` limit. Name some of its parts.';

/** Gathers problems, one for each piece of text however many members of a family run into it. */
export class Problems {
  private readonly byPlace = new Map<string, SourceProblem>();

  get count(): number {
    return this.byPlace.size;
  }

  add(problem: SourceProblem): void {
    const { code, span, message } = problem;
    const key = JSON.stringify([code, span ? [span.file, span.start, span.end] : message]);
    if (!this.byPlace.has(key)) this.byPlace.set(key, problem);
  }

  addIn(file: FileId, problem: SyntaxProblem): void {
    this.add({ ...problem, span: problem.span && spanIn(file, problem.span) });
  }

  error(code: ProblemCode, message: string, span?: Span, repair?: Repair): void {
    this.add({ severity: 'error', code, message, span, repair });
  }

  /** Does the work, and says whether it got to the end. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      if (thrown instanceof SourceError) this.error(thrown.code, thrown.message, thrown.span, thrown.repair);
      else if (thrown instanceof RangeError) this.error('limit', TOO_DEEP);
      else throw thrown;
      return false;
    }
  }

  inTextOrder(): SourceProblem[] {
    const file = ({ span }: SourceProblem): number => span?.file ?? -1;
    const line = ({ span }: SourceProblem): number => span?.start.line ?? -1;
    const character = ({ span }: SourceProblem): number => span?.start.character ?? -1;
    return [...this.byPlace.values()].sort(
      (a, b) => file(a) - file(b) || line(a) - line(b) || character(a) - character(b),
    );
  }
}
