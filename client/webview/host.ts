// The page's channel to the extension.
import {
  type Answer,
  type Bookmark,
  type Dialogues,
  type Failure,
  type Question,
  type QuestionKind,
  type ExplorerReply,
  Unanswered,
} from '../../server/explorer/protocol.js';
import type { Call, CallName, Calls, FromPage, ToPage } from '../explorer/messages.js';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

type PageNotification = Exclude<ToPage, { kind: 'reply' }>;

const extension = acquireVsCodeApi();
const waiting = new Map<number, (reply: ExplorerReply<unknown>) => void>();
let lastId = 0;
let tell: (notification: PageNotification) => void;

export function connect(onNotification: (notification: PageNotification) => void): void {
  tell = onNotification;
  addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.kind === 'reply') waiting.get(data.id)?.(data.reply);
    else tell(data);
  });
  extension.postMessage({ kind: 'ready' });
}

export function tellShowing(bookmark: Bookmark): void {
  extension.postMessage({ kind: 'showing', bookmark });
}

export function failureOf(thrown: unknown): Failure {
  return thrown instanceof Unanswered ? thrown.failure : { status: 'error', message: String(thrown) };
}

/** Calls about one revision of the file. Once it is closed no call ends, so no late answer can be drawn. */
export class Channel {
  private readonly pending = new Set<number>();
  private isClosed = false;

  constructor(private readonly revision?: string) {}

  call<Name extends CallName>(name: Name, given: Calls[Name][0]): Promise<Calls[Name][1]> {
    const id = ++lastId;
    return new Promise((resolve, reject) => {
      if (this.isClosed) return;
      this.pending.add(id);
      waiting.set(id, (reply) => {
        waiting.delete(id);
        this.pending.delete(id);
        if (this.isClosed) return;
        if (reply.status === 'answered') resolve(reply.answer as Calls[Name][1]);
        else if (reply.status === 'stale') tell({ kind: 'stale', message: reply.message });
        else reject(new Unanswered(reply));
      });
      extension.postMessage({ kind: 'call', id, call: { name, given, revision: this.revision } as Call });
    });
  }

  ask<Kind extends QuestionKind>(kind: Kind, given: Dialogues[Kind][0]): Promise<Answer<Kind>> {
    return this.call('ask', { question: { kind, ...given } as Question }) as Promise<Answer<Kind>>;
  }

  /** Makes the calls under way fail as `cancelled`. */
  cancelPending(): void {
    for (const id of this.pending) extension.postMessage({ kind: 'cancel', id });
  }

  close(): void {
    this.isClosed = true;
    this.cancelPending();
  }
}
