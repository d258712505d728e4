// The one store behind lenses, diagnostics and hovers.
import { isDeepStrictEqual } from 'node:util';
import type { NamedState } from '../../checker/model/model.js';
import type { Progress, Verdict } from '../../checker/options.js';
import type { Problem } from '../../checker/problem.js';
import type { LoadedModel, PropertyDeclaration, SourceProblem } from '../../language/source.js';
import { contains } from './spans.js';

/** Why a check has not, or not yet, decided every member of a declaration. */
export type Unfinished =
  | { kind: 'running'; progress?: Progress }
  | { kind: 'cancelled' }
  | { kind: 'limit' | 'error'; problem: SourceProblem };

/** `empty` is a family with no members. */
export type Status = Unfinished | { kind: 'unchecked' | 'stale' | 'empty' | 'holds' | 'fails' };

export interface NamedVerdict extends Verdict {
  name: string;
}

/**
 * All that is known about one version of a file. Each version gets a new store and work writes to the store that it
 * started from, so a late reply can never be taken for news about the current text.
 */
export class Results {
  private readonly verdicts = new Map<number, NamedVerdict>();
  private readonly unfinished = new Map<PropertyDeclaration, Unfinished>();
  /** Names whose check was started in this or an earlier version. */
  private readonly asked: Set<string>;
  private foundByInspecting?: Problem[];
  private readonly foundByChecking = new Map<string, Problem>();

  constructor(
    readonly version: number,
    readonly loaded: LoadedModel,
    previous?: Results,
  ) {
    this.asked = new Set(previous?.asked);
    if (previous && isDeepStrictEqual(previous.loaded.model, loaded.model)) {
      this.foundByInspecting = previous.foundByInspecting;
    }
  }

  get isInspected(): boolean {
    return this.foundByInspecting !== undefined;
  }

  /** Empty unless it is a model of named states. */
  get namedStates(): NamedState[] {
    const dynamics = this.loaded.model?.system.dynamics;
    return dynamics?.kind === 'table' ? dynamics.states : [];
  }

  statusOf(declaration: PropertyDeclaration): Status {
    const problem = this.obstacleTo(declaration);
    if (problem) return { kind: 'error', problem };
    if (declaration.members.length === 0) return { kind: 'empty' };
    const verdicts = this.verdictsOf(declaration);
    if (verdicts.length === declaration.members.length) {
      return { kind: verdicts.every((verdict) => verdict.holds) ? 'holds' : 'fails' };
    }
    return this.unfinished.get(declaration) ?? { kind: this.asked.has(declaration.name) ? 'stale' : 'unchecked' };
  }

  verdictsOf(declaration: PropertyDeclaration): NamedVerdict[] {
    return declaration.members.flatMap((member) => this.verdicts.get(member) ?? []);
  }

  /** In file order. */
  allVerdicts(): NamedVerdict[] {
    return this.loaded.declarations.flatMap((declaration) => this.verdictsOf(declaration));
  }

  /** The error in the text that keeps a declaration, or else the whole file, from being checked. */
  obstacleTo(declaration?: PropertyDeclaration): SourceProblem | undefined {
    const { model, problems, declarations } = this.loaded;
    if (model && declaration?.members.length !== 0) return undefined;
    const errors = problems.filter((problem) => problem.severity === 'error');
    const own = errors.find((problem) => declaration && liesIn(problem, declaration));
    if (model) return own;
    return errors.find((problem) => !declarations.some((other) => liesIn(problem, other))) ?? errors[0];
  }

  /** From reading the text and from exploring the model. A fault that two explorations met is listed once. */
  problems(): SourceProblem[] {
    const inspected = this.foundByInspecting ?? [];
    const known = new Set(inspected.map(faultOf));
    const checked = [...this.foundByChecking.values()].filter((problem) => !known.has(faultOf(problem)));
    return [...this.loaded.problems, ...[...inspected, ...checked].map((problem) => this.locate(problem))];
  }

  locate({ origin, ...problem }: Problem): SourceProblem {
    return { ...problem, span: origin === undefined ? undefined : this.loaded.spans[origin] };
  }

  recordStart(declarations: PropertyDeclaration[]): void {
    for (const { name, members } of declarations) {
      this.asked.add(name);
      this.forgetVerdicts(members);
    }
    this.recordUnfinished(declarations, { kind: 'running' });
  }

  /** Declarations whose members are all decided keep their verdicts. */
  recordUnfinished(declarations: PropertyDeclaration[], status: Unfinished): void {
    for (const declaration of declarations) this.unfinished.set(declaration, status);
  }

  recordVerdict(verdict: Verdict): void {
    const property = this.loaded.model?.query.properties[verdict.property];
    if (property) this.verdicts.set(verdict.property, { ...verdict, name: property.name });
  }

  forgetVerdicts(members: number[]): void {
    for (const member of members) this.verdicts.delete(member);
  }

  recordInspection(problems: Problem[]): void {
    this.foundByInspecting = problems;
  }

  /** A limit that a check ran into, or a problem with no text to blame, belongs to that check's status alone. */
  recordProblems(problems: Problem[]): void {
    for (const problem of problems) {
      if (problem.origin === undefined || problem.code === 'limit') continue;
      this.foundByChecking.set(`${faultOf(problem)} ${problem.message}`, problem);
    }
  }
}

function faultOf(problem: Problem): string {
  return `${problem.code} ${problem.origin}`;
}

function liesIn(problem: SourceProblem, declaration: PropertyDeclaration): boolean {
  return problem.span !== undefined && contains(declaration.span, problem.span.start);
}
