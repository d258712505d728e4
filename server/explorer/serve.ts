import type { CancellationToken, Connection } from 'vscode-languageserver';
import type { SettingsSource } from '../connection/settings.js';
import type { Workspace } from '../workspace/workspace.js';
import { ANSWERERS, type RequestContext } from './answers.js';
import { revisionOf } from './outline.js';
import {
  type Address,
  EXPLORER_METHOD,
  type Failure,
  type ExplorerReply,
  type RequestName,
  type Requests,
  Unanswered,
} from './protocol.js';

const STALE: Failure = { status: 'stale', message: 'The model has changed.' };
const CLOSED: Failure = { status: 'stale', message: 'The model is not open.' };

export function serveExplorer(connection: Connection, workspace: Workspace, settings: SettingsSource): void {
  async function reply<Name extends RequestName>(
    name: Name,
    given: Address & Requests[Name][0],
    signal: AbortSignal,
  ): Promise<ExplorerReply<Requests[Name][1]>> {
    await settings.ready;
    const snapshot = await workspace.snapshot(given.uri);
    if (!snapshot) return CLOSED;
    if (name !== 'outline' && given.revision !== revisionOf(snapshot.results)) return STALE;
    const outcome = await attempt(name, { ...snapshot, settings: settings.values, signal }, given);
    // An answer that an edit has overtaken must not be shown.
    return (await workspace.snapshot(given.uri))?.results === snapshot.results ? outcome : STALE;
  }

  for (const name of Object.keys(ANSWERERS) as RequestName[]) {
    connection.onRequest(EXPLORER_METHOD + name, (given: Address, token: CancellationToken) => {
      const controller = new AbortController();
      if (token.isCancellationRequested) controller.abort();
      else token.onCancellationRequested(() => controller.abort());
      return reply(name, given, controller.signal);
    });
  }
}

async function attempt<Name extends RequestName>(
  name: Name,
  context: RequestContext,
  given: Requests[Name][0],
): Promise<ExplorerReply<Requests[Name][1]>> {
  try {
    return { status: 'answered', answer: await ANSWERERS[name](context, given) };
  } catch (thrown) {
    if (thrown instanceof Unanswered) return thrown.failure;
    throw thrown;
  }
}
