import type { Answer, Question, QuestionKind, Response } from '../../checker/explain/questions.js';

/** The checker's responses to questions about one version of a file. */
export class Answers {
  private readonly responses = new Map<string, Response>();

  /** Whether the question has a response, even a refusal. */
  has(question: Question): boolean {
    return this.responses.has(JSON.stringify(question));
  }

  metError(question: Question): boolean {
    return this.responses.get(JSON.stringify(question))?.status === 'error';
  }

  to<Kind extends QuestionKind>(question: Question<Kind>): Answer<Kind> | undefined {
    const response = this.responses.get(JSON.stringify(question)) as Response<Kind> | undefined;
    return response?.status === 'answered' ? response.answer : undefined;
  }

  record(question: Question, response: Response): void {
    this.responses.set(JSON.stringify(question), response);
  }

  forgetRefusals(): void {
    for (const [key, { status }] of this.responses) if (status !== 'answered') this.responses.delete(key);
  }
}
