// What a checker thread does. An exception ends the thread: the server reports that, and starts another for the next job.
import isEqual from 'fast-deep-equal/es6/index.js';
import type { Monitor, SessionSetup } from '../../checker/base/options.js';
import type { System } from '../../checker/model/system.js';
import { Session } from '../../checker/session.js';
import type { JobAnswers, Job, JobReply } from './messages.js';

export class JobRunner {
  private session?: Session;

  constructor(
    private readonly reply: (message: JobReply) => void,
    private readonly setup: SessionSetup = {},
  ) {}

  run(job: Job, isCancelled: () => boolean): void {
    const { reply } = this;
    const monitor: Monitor = {
      progress: (progress) => reply({ kind: 'progress', progress }),
      initialVerdict: (verdict) => reply({ kind: 'initial-verdict', verdict }),
      verdict: (verdict) => reply({ kind: 'verdict', verdict }),
      isCancelled,
    };
    reply({ kind: 'answer', answer: this.perform(job, monitor) });
  }

  private perform(job: Job, monitor: Monitor): JobAnswers[Job['kind']] {
    const { system, query } = job.model;
    const session = this.sessionFor(system);
    switch (job.kind) {
      case 'check':
        return session.check(query, job.options, monitor);
      case 'ask':
        return session.ask(query, job.question, job.options, monitor);
      case 'inspect':
        return session.inspect(query, job.limits, monitor);
    }
  }

  /** A session keeps what it explored and converted, which stays valid while only properties and layout change. */
  private sessionFor(system: System): Session {
    if (this.session && isEqual(this.session.system, system)) return this.session;
    this.session?.close();
    return (this.session = new Session(system, { ...this.setup, keepsThreads: true }));
  }
}
