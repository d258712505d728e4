// The one store behind lenses, diagnostics and hovers.
import isEqual from 'fast-deep-equal/es6/index.js';
import type { Question, Rules, Summary } from '../../checker/explain/questions.js';
import type { NamedState } from '../../checker/model/system.js';
import type { InitialVerdict, Inspection, Progress, PropertyError, Verdict } from '../../checker/base/options.js';
import type { Problem } from '../../checker/base/problem.js';
import type { LoadedModel, PropertyDeclaration, SourceProblem } from '../../language/source.js';
import { Answers } from './answers.js';
import type { Basis } from './basis.js';
import { isOpenConstant, withPlaceInModel } from './places.js';
import { contains, type Range, rangeInModel, type Span, START_OF_FILE, startsWithin } from '../../language/spans.js';
import { present, type ResultWord } from '../../checker/base/presenter.js';

/** The most members of a family whose verdicts get reasons unasked. */
const MEMBERS_SUMMARISED = 12;

/** Why a check has not, or not yet, decided every member of a declaration. */
export type Unfinished =
  | { kind: 'running'; progress?: Progress }
  | { kind: 'cancelled' }
  | { kind: 'limit' | 'error'; problem: SourceProblem };

/** `empty` is a family with no members. */
export type Status = Unfinished | { kind: 'unchecked' | 'stale' | 'empty' | ResultWord };

export interface NamedVerdict extends Verdict {
  name: string;
}

/**
 * All that is known about one version of a file. Each version gets a new store and work writes to the store that it
 * started from, so a late reply can never be taken for news about the current text.
 */
export class Results {
  readonly answers = new Answers();
  private readonly verdicts = new Map<number, NamedVerdict>();
  private readonly initialVerdicts = new Map<number, boolean>();
  private readonly propertyErrors = new Map<number, Problem>();
  private readonly unfinished = new Map<PropertyDeclaration, Unfinished>();
  /** Names whose check was started in this or an earlier version. */
  private readonly asked: Set<string>;
  private inspection?: Inspection;
  private readonly foundByChecking = new Map<string, Problem>();

  constructor(
    readonly version: number,
    readonly loaded: LoadedModel,
    previous?: Results,
    readonly basis?: Basis,
  ) {
    // Only an edit makes a verdict stale. The same text is loaded again when a setting, or its query, changes.
    this.asked = new Set(previous?.isOf(version, basis) ? [] : previous?.asked);
    if (previous && isEqual(previous.loaded.model, loaded.model)) {
      this.inspection = previous.inspection;
    }
  }

  isOf(version: number, basis: Basis | undefined): boolean {
    return this.version === version && this.basis === basis;
  }

  /** Whether the quick exploration after an edit got through. That is unknown until it has ended. */
  get isSmall(): boolean | undefined {
    return this.inspection?.complete;
  }

  get hasChecks(): boolean {
    return this.verdicts.size + this.unfinished.size > 0;
  }

  get hasExplorationError(): boolean {
    return this.inspection?.isModelFaulty ?? false;
  }

  /** The list is empty unless the model is one of named states. */
  get namedStates(): NamedState[] {
    const dynamics = this.loaded.model?.system.dynamics;
    return dynamics?.kind === 'table' ? dynamics.states : [];
  }

  statusOf(declaration: PropertyDeclaration): Status {
    const problem =
      this.obstacleTo(declaration) ?? declaration.members.flatMap((member) => this.errorOf(member) ?? [])[0];
    if (problem) return { kind: 'error', problem };
    if (declaration.members.length === 0) return { kind: 'empty' };
    const verdicts = this.verdictsOf(declaration);
    if (verdicts.length === declaration.members.length) {
      // The members that were left out might fail.
      const omission = declaration.hasError && this.errorInText(declaration);
      if (omission) return { kind: 'error', problem: omission };
      const shortfall = verdicts.find((verdict) => verdict.shortfall)?.shortfall;
      if (shortfall) return { kind: 'limit', problem: this.locate(shortfall) };
      return { kind: present((verdicts.find(hasFailed) ?? verdicts[0]).result).word };
    }
    return this.unfinished.get(declaration) ?? { kind: this.asked.has(declaration.name) ? 'stale' : 'unchecked' };
  }

  verdictsOf(declaration: PropertyDeclaration): NamedVerdict[] {
    return declaration.members.flatMap((member) => this.verdicts.get(member) ?? []);
  }

  /**
   * Gives the verdicts of the members whose check got through the initial states, but not or not yet through the
   * others.
   */
  initialVerdictsOf(declaration: PropertyDeclaration): { name: string; holds: boolean }[] {
    if (!['running', 'cancelled', 'limit'].includes(this.statusOf(declaration).kind)) return [];
    return declaration.members.flatMap((member) => {
      const holds = this.verdicts.has(member) ? undefined : this.initialVerdicts.get(member);
      return holds === undefined ? [] : { name: this.loaded.model!.query.properties[member].name, holds };
    });
  }

  /** What a check found wrong with this property alone. */
  errorOf(property: number): SourceProblem | undefined {
    const problem = this.propertyErrors.get(property);
    return problem && this.locate(problem);
  }

  failuresFirst(declaration: PropertyDeclaration): NamedVerdict[] {
    return this.verdictsOf(declaration).sort((a, b) => Number(hasFailed(b)) - Number(hasFailed(a)));
  }

  summaryQuestions(declaration: PropertyDeclaration): Question<'summary'>[] {
    return this.failuresFirst(declaration)
      .filter(({ result }) => result.kind === 'truth')
      .slice(0, MEMBERS_SUMMARISED)
      .map(({ property }) => ({ kind: 'summary', property }));
  }

  rulesQuestions(declaration: PropertyDeclaration): Question<'rules'>[] {
    return this.failuresFirst(declaration)
      .filter(({ result }) => result.kind === 'truth' || result.measure !== 'calculation')
      .slice(0, MEMBERS_SUMMARISED)
      .map(({ property }) => ({ kind: 'rules', property }));
  }

  /** A summary arrives a little after its verdict, and shows only beside that. */
  summaryOf(property: number): Summary | undefined {
    return this.verdicts.has(property) ? this.answers.to({ kind: 'summary', property }) : undefined;
  }

  /** Rules are worked out only once a hover has asked for them. */
  rulesOf(property: number): Rules | undefined {
    return this.verdicts.has(property) ? this.answers.to({ kind: 'rules', property }) : undefined;
  }

  /** Lists the verdicts in file order. */
  allVerdicts(): NamedVerdict[] {
    return this.loaded.declarations.flatMap((declaration) => this.verdictsOf(declaration));
  }

  /** The error in the text that keeps a declaration, or else the whole file, from being checked. */
  obstacleTo(declaration?: PropertyDeclaration): SourceProblem | undefined {
    if (!this.loaded.model) return this.likeliestObstacle();
    return declaration?.members.length === 0 ? this.errorInText(declaration) : undefined;
  }

  isLackOfConstant(problem: SourceProblem): boolean {
    return this.loaded.openConstants?.some((constant) => isOpenConstant(problem, constant)) ?? false;
  }

  private errorInText(declaration: PropertyDeclaration): SourceProblem | undefined {
    const own = this.loaded.problems.find((problem) => isError(problem) && this.liesIn(problem, declaration));
    return own ?? (declaration.hasError && this.likeliestObstacle());
  }

  /** The first error in the text that lies in no property. */
  errorOutsideDeclarations(counts: (problem: SourceProblem) => boolean = () => true): SourceProblem | undefined {
    const { problems, declarations } = this.loaded;
    return problems
      .filter(counts)
      .find((problem) => isError(problem) && !declarations.some((other) => this.liesIn(problem, other)));
  }

  private likeliestObstacle(): SourceProblem | undefined {
    return this.errorOutsideDeclarations() ?? this.loaded.problems.find(isError);
  }

  /**
   * Lists the problems from reading the text and from exploring the model. A fault that two explorations met is listed
   * once.
   */
  problems(): SourceProblem[] {
    const inspected = this.inspection?.problems ?? [];
    const known = new Set(inspected.map(faultOf));
    const checked = [...this.foundByChecking.values()].filter((problem) => !known.has(faultOf(problem)));
    return [...this.loaded.problems, ...[...inspected, ...checked].map((problem) => this.locate(problem))];
  }

  /** Where the editor shows a span, or a problem that has none. */
  rangeOf(span: Span | undefined): Range {
    return span ? rangeInModel(this.loaded.files, span) : START_OF_FILE;
  }

  locate({ origin, ...problem }: Problem): SourceProblem {
    const { files, spans } = this.loaded;
    return withPlaceInModel(files, { ...problem, span: origin === undefined ? undefined : spans[origin] });
  }

  private liesIn({ span }: SourceProblem, declaration: PropertyDeclaration): boolean {
    if (!span || this.loaded.files[span.file].uri) return false;
    // An LCGS query is declared at its anchor.
    return startsWithin(span, declaration.span) || contains(declaration.span, this.rangeOf(span).start);
  }

  recordStart(declarations: PropertyDeclaration[]): void {
    for (const { name, members } of declarations) {
      this.asked.add(name);
      this.forgetOutcomes(members);
      for (const member of members) this.initialVerdicts.delete(member);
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

  recordInitialVerdict({ property, holds }: InitialVerdict): void {
    this.initialVerdicts.set(property, holds);
  }

  recordError({ property, problem }: PropertyError): void {
    this.propertyErrors.set(property, problem);
  }

  forgetOutcomes(members: number[]): void {
    for (const member of members) {
      this.verdicts.delete(member);
      this.propertyErrors.delete(member);
    }
  }

  recordInspection(inspection: Inspection): void {
    this.inspection = inspection;
  }

  /**
   * Forgets refusals after a change of settings, since a limit or an engine that stopped a check may no longer apply.
   */
  forgetRefusals(): void {
    for (const [declaration, status] of this.unfinished) {
      if (!('problem' in status) || !dependsOnSettings(status.problem)) continue;
      this.unfinished.delete(declaration);
      this.asked.delete(declaration.name);
    }
    for (const [property, { shortfall }] of this.verdicts) if (shortfall) this.verdicts.delete(property);
    for (const [key, problem] of this.foundByChecking) if (dependsOnSettings(problem)) this.foundByChecking.delete(key);
    this.answers.forgetRefusals();
  }

  /** A limit that a check ran into, or a problem with no text to blame, belongs to that check's status alone. */
  recordProblems(problems: Problem[]): void {
    for (const problem of problems) {
      if (problem.origin === undefined || problem.code === 'limit') continue;
      this.foundByChecking.set(`${faultOf(problem)} ${problem.message.split('\n')[0]}`, problem);
    }
  }
}

function hasFailed({ result }: Verdict): boolean {
  return !present(result).isPassed;
}

function isError({ severity }: SourceProblem): boolean {
  return severity === 'error';
}

function dependsOnSettings({ code }: Problem): boolean {
  return code === 'limit' || code === 'unsupported';
}

function faultOf(problem: Problem): string {
  return `${problem.code} ${problem.origin}`;
}
