import type { AstNode } from 'langium';
import type { ProblemCode } from '../../../checker/base/problem.js';
import { type SyntaxPlace, spanOf } from '../../common/origins.js';
import type { Problems } from '../../common/problems.js';
import { type Advice, advised, quote, respelling } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import type { SourceProblem } from '../../source.js';
import { ourWordFor } from '../habits/advice.js';
import type { NameTable } from '../names.js';
import { COMMON_NOUNS, DECLARATION_WORDS } from '../vocabulary.js';
import { Reads, type Type } from './types.js';

/** Searching for a likelier spelling takes time in the number of names, so only the first unknown names get one. */
const MOST_SUGGESTIONS = 100;

/** What checking learns about a file. A unit is a declaration, or a member of an agent. */
export class CheckFindings {
  /** Units with an error, in them or in something that they use. */
  readonly broken = new Set<AstNode>();
  /** Constants, `let`s and labels that are free of errors. */
  readonly signatures = new Map<AstNode, { type: Type; reads: Reads; isFormula: boolean }>();
  /** The constants and `let`s that hold a decimal, and so serve only in weights and bounds. */
  readonly decimals = new Set<AstNode | undefined>();
  /** The types of the arguments in tables, whose moves are known only after lowering the agents. */
  readonly argumentTypes = new Map<ast.Expression, Type | undefined>();
  /** The types of what agents observe, for showing their views. */
  readonly observedTypes = new Map<ast.Expression, Type | undefined>();
  /** The type of the sides of each comparison, for showing their values. */
  readonly comparedTypes = new Map<ast.Expression, Type | undefined>();
  /** The most that the current unit reads. */
  reads = Reads.Nothing;
  /** Whether the current unit holds a modality or a fixpoint, itself or through a `let`. */
  isFormula = false;
  /** The constraints that speak of steps, since they read moves. */
  readonly fairnessOnMoves = new Set<ast.Fairness>();
  /** Whether an unfinished declaration may have taken in the next, as `p &` does an `initial (q)` below it. */
  mayHideDeclaration = false;
  readonly warnings: SourceProblem[] = [];
  private unit?: AstNode;

  constructor(private readonly problems: Problems) {}

  begin(unit: AstNode): void {
    this.unit = unit;
    this.reads = Reads.Nothing;
    this.isFormula = false;
  }

  get isBroken(): boolean {
    return this.broken.has(this.unit!);
  }

  report(code: ProblemCode, message: string, place: SyntaxPlace, advice?: Advice): undefined {
    this.problems.error(code, advised(message, advice), spanOf(place), advice?.repair);
    return this.markBroken();
  }

  reject(problem: SourceProblem): undefined {
    this.problems.add(problem);
    return this.markBroken();
  }

  /** Marks the current unit as broken by an error that is reported elsewhere. */
  markBroken(): undefined {
    this.broken.add(this.unit!);
    return undefined;
  }

  unknown(
    what: string,
    name: string,
    place: SyntaxPlace,
    visible: readonly NameTable[],
    kinds?: readonly string[],
  ): undefined {
    if (DECLARATION_WORDS.has(name) && !COMMON_NOUNS.has(name)) this.mayHideDeclaration = true;
    const candidates = (this.problems.count < MOST_SUGGESTIONS ? visible : []).flatMap((table) =>
      [...table].filter(([, declared]) => kinds?.includes(declared.$type) ?? true).map(([candidate]) => candidate),
    );
    return this.report(
      'unknown-name',
      `${what} ${quote(name)}.`,
      place,
      ourWordFor(name) ?? respelling(name, candidates),
    );
  }
}
