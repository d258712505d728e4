// LSP's lifecycle: the server works only between `initialize` and `shutdown`. `exit` is always obeyed.
import {
  type Connection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  type RequestMessage,
  ResponseError,
} from 'vscode-languageserver';

/** A message strategy cannot reply, so it passes a refused request on to the handler of this method. */
const REFUSAL_METHOD = '$/amc/refusal';

interface RefusedRequest {
  code: number;
  message: string;
}

export class Lifecycle implements MessageStrategy {
  phase: 'uninitialized' | 'running' | 'shut down' = 'uninitialized';

  get exitCode(): number {
    return this.phase === 'shut down' ? 0 : 1;
  }

  answerRefusals(connection: Connection): void {
    connection.onRequest(REFUSAL_METHOD, ({ code, message }: RefusedRequest) => new ResponseError(code, message));
  }

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const params = this.refusalOf(message.method);
      const request: RequestMessage = params ? { ...message, method: REFUSAL_METHOD, params } : message;
      next(request);
    } else if (
      this.phase === 'running' ||
      !Message.isNotification(message) ||
      message.method === ExitNotification.method
    ) {
      next(message);
    }
  }

  private refusalOf(method: string): RefusedRequest | undefined {
    const isInitialize = method === InitializeRequest.method;
    switch (this.phase) {
      case 'uninitialized':
        return isInitialize ? undefined : { code: ErrorCodes.ServerNotInitialized, message: 'Send initialize first.' };
      case 'running':
        return isInitialize
          ? { code: ErrorCodes.InvalidRequest, message: 'The server is already initialized.' }
          : undefined;
      case 'shut down':
        return { code: ErrorCodes.InvalidRequest, message: 'The server has shut down.' };
    }
  }
}
