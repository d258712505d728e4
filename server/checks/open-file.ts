// The work on one open file: its checks, and the inspection that follows each edit.
import isEqual from 'fast-deep-equal/es6/index.js';
import { URI, UriUtils } from 'langium';
import type { Question, QuestionKind, Response } from '../../checker/explain/questions.js';
import type { Limits } from '../../checker/base/options.js';
import { error } from '../../checker/base/problem.js';
import type { LoadedModel, PropertyDeclaration } from '../../language/source.js';
import { type Editor, REDRAW_MILLISECONDS } from '../connection/editor.js';
import type { SettingsSource } from '../connection/settings.js';
import { delay } from '../delay.js';
import type { Basis } from '../results/basis.js';
import { Results } from '../results/results.js';
import { describeProblem, titleOf } from '../views/wording.js';
import type { CheckerThread } from '../worker/thread.js';
import { Check, statusAfterCrash } from './check.js';
import { BackgroundQuestions } from './background-questions.js';

const TYPING_PAUSE_MILLISECONDS = 250;
const INSPECTION_LIMITS: Limits = { maxStates: 100_000, timeoutSeconds: 2 };

/** Solving a property again, part by part, may take as long as its check did. */
const EXPLANATION_LIMITS: Limits = { timeoutSeconds: 10 };
const PREFETCH_MILLISECONDS = 300;

export class OpenFile {
  /** The query of an LCGS model. It outlives edits. */
  query?: string;
  /** What a PRISM file is read with. */
  basis?: Basis;
  /** The store for the current text. It is absent from an edit until the new text is loaded. */
  private current?: Results;
  private latest?: Results;
  /** This aborts when the current text is edited. */
  private edit = new AbortController();
  /** The property that an edit of the server's own is about to add. */
  private awaited?: string;
  private pendingPublication?: ReturnType<typeof setTimeout>;
  private readonly checks = new Map<Check, Promise<void>>();
  private readonly background = new BackgroundQuestions(({ results, question, limits }, signal) =>
    this.askChecker(results, question, limits, signal),
  );

  /** `checker` is this file's own. `inspector` is shared, and runs nothing long. */
  constructor(
    private readonly uri: string,
    private readonly editor: Editor,
    private readonly settings: SettingsSource,
    private readonly checker: CheckerThread,
    private readonly inspector: CheckerThread,
  ) {}

  /** The file's name is for notifications, which may come while another file is shown. */
  get name(): string {
    return UriUtils.basename(URI.parse(this.uri));
  }

  get isBusy(): boolean {
    return this.background.areHeldUp;
  }

  isCurrent(results: Results): boolean {
    return results === this.current;
  }

  settingsChanged(): void {
    this.latest?.forgetRefusals();
    this.publish();
  }

  /** Takes the verdicts off the screen without waiting for a new `version`, or a new basis, to be loaded. Ends when the editor has been told. */
  withdraw(version?: number): Promise<unknown> | undefined {
    const { current } = this;
    if (!current?.hasChecks) return undefined;
    return this.editor.publishWithdrawal(
      this.uri,
      new Results(version ?? current.version, current.loaded, current, this.basis),
    );
  }

  /** The text has changed, so all work on the old text is pointless. */
  invalidate(): void {
    this.current = undefined;
    this.edit.abort();
    this.edit = new AbortController();
    this.background.drop();
    this.cancel();
  }

  /** The store for the current text, which is loaded the first time that it is needed. */
  resultsFor(version: number, load: () => LoadedModel): Results {
    if (!this.current) {
      const [loaded, { latest }] = [load(), this];
      const isUnchanged = latest !== undefined && latest.isOf(version, this.basis) && isEqual(latest.loaded, loaded);
      this.latest = this.current = isUnchanged ? latest : new Results(version, loaded, latest, this.basis);
      this.publish();
      void this.followUp(this.current);
    }
    return this.current;
  }

  /** Checks the property of this name once the next edit has brought it. */
  checkAfterEdit(name: string): void {
    this.awaited = name;
  }

  /** Ends when none of these declarations is being checked any more. */
  async check(results: Results, declarations: PropertyDeclaration[]): Promise<void> {
    const { model } = results.loaded;
    if (results !== this.current) return;
    const idle = declarations.filter((each) => each.members.length > 0 && results.statusOf(each).kind !== 'running');
    if (model && idle.length > 0) {
      const check = new Check(results, idle);
      const progress = this.editor.showProgress(progressTitle(idle), () => check.cancel());
      const run = this.background.giveWayTo(() =>
        check.run(this.checker, model, this.settings.values.check, {
          progressed: (step) => progress.report(step),
          decided: () => this.publishSoon(),
          crashed: (message) => this.editor.tell('error', `${this.name}: ${message}`),
        }),
      );
      const end = (): void => {
        progress.end();
        this.checks.delete(check);
        this.publish();
        void this.summarise(results, idle);
      };
      this.checks.set(check, run.then(end));
      this.publish();
    }
    await Promise.all(this.checksOf(declarations).map((check) => this.checks.get(check)));
  }

  /** Asks a question in its turn on this file's checker thread. Gives `cancelled` if the text changes first. */
  async ask<Kind extends QuestionKind>(
    results: Results,
    question: Question<Kind>,
    signal?: AbortSignal,
  ): Promise<Response<Kind>> {
    await this.settings.ready;
    return this.background.giveWayTo(() => this.askChecker(results, question, {}, signal));
  }

  /**
   * Gets into the store what answers can be had in a moment. The rest arrive later. Nothing is asked of a busy checker,
   * or about a large model that is not `isExplored`.
   */
  async prefetch(results: Results, questions: Question[], isExplored: boolean): Promise<void> {
    if (this.isBusy || (!isExplored && results.isSmall === false)) return;
    const answered = this.askInBackground(results, questions, isExplored ? EXPLANATION_LIMITS : INSPECTION_LIMITS);
    await Promise.race([answered, delay(PREFETCH_MILLISECONDS)]);
  }

  /** Says why, if an error in the text keeps any of these from being checked. */
  explainObstacle(results: Results, declarations: PropertyDeclaration[]): void {
    const blocked = declarations.find((declaration) => results.obstacleTo(declaration));
    const problem = results.obstacleTo(blocked);
    const subject = blocked && results.loaded.model ? `${titleOf(blocked)} in ${this.name}` : this.name;
    if (problem) this.editor.tell('warning', `Cannot check ${subject}: ${describeProblem(problem)}`);
  }

  /** Cancels the checks of some declarations, or by default every check. */
  cancel(declarations?: PropertyDeclaration[]): void {
    for (const check of declarations ? this.checksOf(declarations) : this.checks.keys()) check.cancel();
  }

  close(): void {
    this.invalidate();
    this.checker.stop();
  }

  private async summarise(results: Results, declarations: PropertyDeclaration[]): Promise<void> {
    results.answers.forgetRefusals();
    const questions = declarations.flatMap((declaration) => results.summaryQuestions(declaration));
    if (questions.length === 0) return;
    await this.askInBackground(results, questions, EXPLANATION_LIMITS);
    if (results === this.current) this.publish();
  }

  private askInBackground(results: Results, questions: Question[], limits: Limits): Promise<void> {
    return this.background.add(questions.map((question) => ({ results, question, limits })));
  }

  /** `limits` can only tighten the user's. */
  private async askChecker<Kind extends QuestionKind>(
    results: Results,
    question: Question<Kind>,
    limits: Limits,
    signal?: AbortSignal,
  ): Promise<Response<Kind>> {
    const { model } = results.loaded;
    if (results !== this.current) return { status: 'cancelled', problems: [] };
    if (!model) {
      const problem = results.obstacleTo();
      return { status: 'error', problems: problem ? [error(problem.code, describeProblem(problem))] : [] };
    }
    const options = { ...this.settings.values.check };
    for (const [name, most] of Object.entries(limits) as [keyof Limits, number][])
      options[name] = Math.min(most, options[name] ?? most);
    const job = { kind: 'ask', model, question: question as Question, options } as const;
    try {
      const response = await this.checker.run(job, AbortSignal.any([signal ?? [], this.edit.signal].flat()));
      return (response as Response<Kind> | undefined) ?? { status: 'cancelled', problems: [] };
    } catch (cause) {
      const { kind, problem } = statusAfterCrash(cause);
      return { status: kind, problems: [problem] };
    }
  }

  private checksOf(declarations: PropertyDeclaration[]): Check[] {
    const wanted = new Set(declarations);
    return [...this.checks.keys()].filter((check) => check.declarations.some((each) => wanted.has(each)));
  }

  /** Whoever edits a rule wants to know whether it still wins, so a small model's `with` is checked again unasked. */
  private async followUp(results: Results): Promise<void> {
    const { declarations, model } = results.loaded;
    const added = declarations.filter(({ name }) => name === this.awaited);
    this.awaited = undefined;
    const checked = this.check(results, added);
    const isRuled = (member: number): boolean => {
      const { formulas = [], properties = [] } = model?.query ?? {};
      return formulas[properties[member].formula].kind === 'with';
    };
    const stale = (): PropertyDeclaration[] =>
      declarations.filter((each) => each.members.some(isRuled) && results.statusOf(each).kind === 'stale');
    await Promise.all([this.inspect(results), stale().length > 0 && delay(TYPING_PAUSE_MILLISECONDS), checked]);
    if (results.isSmall) await this.check(results, stale());
  }

  private async inspect(results: Results): Promise<void> {
    const { model } = results.loaded;
    if (!model || results.isSmall !== undefined) return;
    const { signal } = this.edit;
    this.checker.prepare();
    try {
      await delay(TYPING_PAUSE_MILLISECONDS);
      const inspection = await this.inspector.run({ kind: 'inspect', model, limits: INSPECTION_LIMITS }, signal);
      if (!inspection) return;
      results.recordInspection(inspection);
      if (inspection.problems.length > 0) this.publish();
      // The first click on a small model then finds it explored.
      if (inspection.complete) await this.askInBackground(results, [{ kind: 'overview', limit: 0 }], INSPECTION_LIMITS);
    } catch (cause) {
      if (!signal.aborted) this.editor.log(`Exploring ${this.uri} failed`, cause);
    }
  }

  private publish(): void {
    clearTimeout(this.pendingPublication);
    this.pendingPublication = undefined;
    if (this.current) this.editor.publish(this.uri, this.current);
  }

  /** The members of a large family are decided faster than an editor can draw them. */
  private publishSoon(): void {
    this.pendingPublication ??= setTimeout(() => this.publish(), REDRAW_MILLISECONDS);
  }
}

function progressTitle(declarations: PropertyDeclaration[]): string {
  return `Checking ${declarations.length === 1 ? titleOf(declarations[0]) : `${declarations.length} properties`}`;
}
