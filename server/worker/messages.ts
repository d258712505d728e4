// What crosses between the server and a checker thread, which does one job at a time.
import type { Question, Response } from '../../checker/explain/questions.js';
import type { Model } from '../../checker/model/model.js';
import type {
  CheckOptions,
  CheckResult,
  InitialVerdict,
  Inspection,
  Limits,
  Progress,
  Verdict,
} from '../../checker/base/options.js';

export type Job =
  | { kind: 'check'; model: Model; options: CheckOptions }
  | { kind: 'inspect'; model: Model; limits: Limits }
  | { kind: 'ask'; model: Model; question: Question; options: CheckOptions };

export interface JobAnswers {
  check: CheckResult;
  inspect: Inspection;
  ask: Response;
}

export type JobReport =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'initial-verdict'; verdict: InitialVerdict }
  | { kind: 'verdict'; verdict: Verdict };

export type JobReply = JobReport | { kind: 'answer'; answer: JobAnswers[Job['kind']] };
