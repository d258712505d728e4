// Questions that nobody clicked for: those of hovers, and the reasons that follow a check.
import type { Question, Response } from '../../checker/explain/questions.js';
import type { Limits } from '../../checker/base/options.js';
import type { Results } from '../results/results.js';

export interface BackgroundQuestion {
  results: Results;
  question: Question;
  limits: Limits;
}

type Ask = (request: BackgroundQuestion, signal: AbortSignal) => Promise<Response>;

/** Asks one at a time and keeps the responses in the store. Gives way to all other work, and resumes after it. */
export class BackgroundQuestions {
  private waiting: { request: BackgroundQuestion; settle(): void }[] = [];
  private underWay?: AbortController;
  private otherWork = 0;

  constructor(private readonly ask: Ask) {}

  get areHeldUp(): boolean {
    return this.otherWork > 0;
  }

  /** Queues questions ahead of older ones. Ends when all are answered or dropped. */
  async add(requests: BackgroundQuestion[]): Promise<void> {
    const entries = requests.map((request) => ({ request, settle(): void {} }));
    const settled = entries.map((entry) => new Promise<void>((resolve) => (entry.settle = resolve)));
    this.waiting = [...entries, ...this.waiting];
    void this.proceed();
    await Promise.all(settled);
  }

  async giveWayTo<Result>(work: () => Promise<Result>): Promise<Result> {
    this.otherWork++;
    this.underWay?.abort();
    try {
      return await work();
    } finally {
      this.otherWork--;
      void this.proceed();
    }
  }

  drop(): void {
    for (const entry of this.waiting.splice(0)) entry.settle();
    this.underWay?.abort();
  }

  private async proceed(): Promise<void> {
    while (!this.underWay && !this.areHeldUp && this.waiting.length > 0) {
      const [entry] = this.waiting;
      const { results, question } = entry.request;
      if (!results.answers.has(question)) {
        const { signal } = (this.underWay = new AbortController());
        const response = await this.ask(entry.request, signal);
        this.underWay = undefined;
        if (signal.aborted) continue;
        results.answers.record(question, response);
      }
      this.waiting = this.waiting.filter((other) => other !== entry);
      entry.settle();
    }
  }
}
