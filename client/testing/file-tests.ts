// One file's properties as tests. They mirror the server's results, whoever started the check.
import { type TestController, type TestItem, type TestRun, TestRunRequest, workspace } from 'vscode';
import type { FileResults } from '../../server/protocol.js';
import { type TestLeaf, leavesFor, tell } from './leaves.js';

/** A quick check and its verdicts arrive within this time, and so make one run. */
const SETTLING_MILLISECONDS = 200;
/** How long a run waits for the reasons of its failures. It cannot be told of them once it has ended. */
const REASON_MILLISECONDS = 3000;

/** For each test by its id, the outcome that VS Code was last told of. */
type Told = Map<string, TestLeaf['outcome'] | undefined>;

/** The Testing view counts the latest run alone. So a run of our own starts only for a new outcome, or to withdraw one. */
export class FileTests {
  private leaves: TestLeaf[] = [];
  /** The text that the leaves are about. It has no version while the file is closed. */
  private source?: { version?: number; text?: string };
  private basis?: number;
  private readonly reported: Told = new Map();
  private settling?: ReturnType<typeof setTimeout>;
  /** The run that reports checks which were started elsewhere, as by a lens. */
  private ownRun?: TestRun;
  /** The runs that the user asked for, each with its tests. */
  private readonly requests = new Map<TestRun, Told>();
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly controller: TestController,
    readonly item: TestItem,
    private readonly cancel: () => void,
  ) {}

  update(results: FileResults): void {
    const { version, basis } = results;
    if (this.source?.version !== undefined && basis !== this.basis) this.withdraw();
    this.basis = basis;
    if (version !== this.source?.version) {
      const text = workspace.textDocuments.find(({ uri }) => uri.toString() === this.item.id)?.getText();
      const isReopened = this.source?.version === undefined && text === this.source?.text;
      if (!isReopened) this.withdraw();
      this.source = { version, text };
    }
    this.leaves = leavesFor(results, this.item, this.controller);
    this.settling ??= setTimeout(() => this.report(), SETTLING_MILLISECONDS);
    for (const look of this.waiting) look();
  }

  /** The server forgets a closed file. VS Code closes those that a run opened, minutes later, so the results only fade. */
  close(): void {
    if (this.ownRun) this.withdraw();
    clearTimeout(this.settling);
    this.settling = undefined;
    this.source = { text: this.source?.text };
    this.controller.invalidateTestResults(this.item);
  }

  /** An open file reports its own changes. */
  changedOnDisk(): void {
    if (this.source?.version === undefined) this.withdraw();
  }

  /** VS Code only fades an outdated result, and leaves its message in the text. A run that skips the test clears both. */
  withdraw(): void {
    if (this.reported.size === 0) return;
    const run = this.ownRun ?? this.startRun();
    for (const { item } of this.leaves) if (this.reported.has(item.id)) run.skipped(item);
    run.end();
    this.ownRun = undefined;
    this.controller.invalidateTestResults(this.item);
    this.reported.clear();
  }

  /** Reports to `run` while `check` checks the declarations that have a wanted test. */
  async run(
    run: TestRun,
    isWanted: (item: TestItem) => boolean,
    check: (names: string[]) => Promise<unknown>,
  ): Promise<void> {
    const wanted = this.leaves.filter(({ item }) => isWanted(item));
    const names = new Set(wanted.map(({ declaration }) => declaration));
    const checked = this.leaves.filter(({ declaration }) => names.has(declaration));
    const told: Told = new Map(checked.map(({ item }) => [item.id, undefined]));
    for (const { item } of wanted) run.started(item);
    this.requests.set(run, told);
    try {
      await check([...names].filter((name) => name !== undefined));
      await this.briefly(() => !this.leaves.some(({ item, awaitsReason }) => awaitsReason && told.has(item.id)));
      this.report(run);
    } finally {
      this.requests.delete(run);
    }
  }

  /** Waits for the results that meet the condition, but not for long. */
  private briefly(isMet: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.waiting.delete(look);
        resolve();
      };
      const look = (): void => void (isMet() && end());
      const timer = setTimeout(end, REASON_MILLISECONDS);
      this.waiting.add(look);
      look();
    });
  }

  /** A run that is `ending` is told of all its tests, decided or not. */
  private report(ending?: TestRun): void {
    clearTimeout(this.settling);
    this.settling = undefined;
    for (const leaf of this.leaves) {
      const { item, outcome, isOfCheck } = leaf;
      const requests = [...this.requests].filter(([, told]) => told.has(item.id));
      const isDecided = (outcome === 'passed' || outcome === 'failed') && !leaf.awaitsReason;
      for (const [run, told] of requests) {
        if ((run !== ending && !isDecided) || told.get(item.id) === outcome) continue;
        tell(run, leaf, { withMessage: true });
        told.set(item.id, outcome);
        this.reported.set(item.id, outcome);
      }
      if (requests.length > 0 || this.reported.get(item.id) === outcome) continue;
      if (isOfCheck) {
        // A message puts a red banner in the text, which would only repeat the lens that started the check.
        tell((this.ownRun ??= this.startRun()), leaf, { withMessage: false });
        this.reported.set(item.id, outcome);
      } else if (this.reported.get(item.id) !== undefined) {
        this.controller.invalidateTestResults(item);
        this.reported.set(item.id, undefined);
      }
    }
    if (this.leaves.some(({ outcome }) => outcome === 'running')) return;
    this.ownRun?.end();
    this.ownRun = undefined;
  }

  private startRun(): TestRun {
    const request = new TestRunRequest([this.item], undefined, undefined, false, true);
    const run = this.controller.createTestRun(request, this.item.label, false);
    run.token.onCancellationRequested(this.cancel);
    return run;
  }
}
