// What the server needs of the platform's threads. server/hosts/ has them for Node and for browsers.
import type { Job, JobReply } from './messages.js';

/** `maxMegabytes` is the setting `amc.maxMemory`. */
export type StartWorker = (listener: WorkerListener, maxMegabytes: number | undefined) => CheckerWorker;

export interface WorkerListener {
  replied(reply: JobReply): void;
  /** This is called when the worker ends for any reason but `terminate`. A `Refusal` stands for a limit. */
  ended(cause: Error): void;
}

export interface CheckerWorker {
  /**
   * Sends a job, and gives a function that asks it to stop. A busy thread reads no messages, so each platform has its
   * own way.
   */
  post(job: Job): () => void;
  /** Whether the worker can go on under this setting. */
  suits(maxMegabytes: number | undefined): boolean;
  terminate(): Promise<unknown>;
}
