// Quick fixes in the form that the client takes: code action literals, or else commands that have the server apply them.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Command,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Workspace } from '../workspace/workspace.js';
import type { Source } from './language.js';

/** This command takes the URI of a file, its version, and a `WorkspaceEdit` for that version. */
export const APPLY_FIX = 'amc.applyFix';

function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return !!textDocument?.codeAction?.codeActionLiteralSupport;
}

export function takesFixesAsCommands(client: ClientCapabilities): boolean {
  return !takesLiterals(client) && client.workspace?.applyEdit === true;
}

export function codeActionProviderFor(client: ClientCapabilities): ServerCapabilities['codeActionProvider'] {
  return takesLiterals(client) ? { codeActionKinds: [CodeActionKind.QuickFix] } : takesFixesAsCommands(client);
}

export function codeActionsFor(
  client: ClientCapabilities,
  { text }: Source,
  fixes: CodeAction[],
): (CodeAction | Command)[] {
  if (takesFixesAsCommands(client)) {
    return fixes.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [text.uri, text.version, edit] }));
  }
  if (!takesLiterals(client)) return [];
  const takesPreference = client.textDocument?.codeAction?.isPreferredSupport;
  return takesPreference ? fixes : fixes.map((fix) => ({ ...fix, isPreferred: undefined }));
}

export async function applyFix(connection: Connection, workspace: Workspace, given: unknown[] = []): Promise<void> {
  const [uri, version, edit] = given;
  if (typeof uri !== 'string' || !WorkspaceEdit.is(edit)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `${APPLY_FIX} needs the arguments that came with the fix.`);
  }
  if ((await workspace.snapshot(uri))?.results.version !== version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this fix was offered.');
  }
  await connection.workspace.applyEdit(edit);
}
