// Serves a call of the page, with the server's help.
import { type CancellationToken, commands, Range, TabInputText, Uri, ViewColumn, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { counted } from '../../checker/base/wording.js';
import {
  EXPLORER_METHOD,
  type ExplorerReply,
  type RequestName,
  type Requests,
  type TableChoice,
} from '../../server/explorer/protocol.js';
import { COMMANDS } from '../../server/protocol.js';
import { nameOf, stemOf } from '../file-names.js';
import { type Call, type Calls, CONTROLLER_FILES } from './messages.js';

interface ServerConnection {
  client: BaseLanguageClient;
  uri: Uri;
  token: CancellationToken;
}

type SendRequest = <Name extends RequestName>(
  name: Name,
  given: Requests[Name][0],
) => Promise<ExplorerReply<Requests[Name][1]>>;

export async function serveCall(call: Call, { client, uri, token }: ServerConnection): Promise<ExplorerReply<unknown>> {
  const request: SendRequest = (name, given) =>
    client.sendRequest(EXPLORER_METHOD + name, { ...given, uri: uri.toString(), revision: call.revision }, token);
  try {
    if (call.name === 'reveal') return await reveal(request, uri, call.given.origin);
    if (call.name === 'save') return await save(request, uri, call.given);
    if (call.name === 'saveController') return await saveController(request, uri, call.given);
    if (call.name === 'insertStrategy') {
      await commands.executeCommand(COMMANDS.insertStrategy, uri.toString(), call.given.member.name);
      return { status: 'answered', answer: null };
    }
    if (call.name === 'outline' && !(await reopen(uri))) {
      const message = `${nameOf(uri)} has been moved or deleted. Open the model where it is now, and explore that.`;
      return { status: 'error', message };
    }
    return await request(call.name, call.given);
  } catch (cause) {
    return { status: token.isCancellationRequested ? 'cancelled' : 'error', message: (cause as Error).message };
  }
}

/** The server knows only open files, and the user may have closed this one. The editor may still hold one that is gone. */
async function reopen(uri: Uri): Promise<boolean> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  const hasTab = tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === uri.toString());
  try {
    if (!hasTab && workspace.fs.isWritableFileSystem(uri.scheme) !== undefined) await workspace.fs.stat(uri);
    await workspace.openTextDocument(uri);
    return true;
  } catch {
    return false;
  }
}

async function reveal(request: SendRequest, explored: Uri, origin: number): Promise<ExplorerReply<null>> {
  const reply = await request('locate', { origin });
  if (reply.status !== 'answered') return reply;
  const { start, end } = reply.answer;
  const uri = reply.answer.uri ? Uri.parse(reply.answer.uri) : explored;
  const editor = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  await window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? ViewColumn.Beside,
    selection: new Range(start.line, start.character, end.line, end.character),
  });
  return { status: 'answered', answer: null };
}

/** Asks for a file only once there is a controller to put in it. Its name is fit for a module. */
async function saveController(
  request: SendRequest,
  model: Uri,
  { member, format }: Calls['saveController'][0],
): Promise<ExplorerReply<string>> {
  const reply = await request('controller', { property: member.property, format });
  if (reply.status !== 'answered') return reply;
  const [{ label, extension }] = CONTROLLER_FILES.filter((each) => each.format === format);
  const stem = member.name.match(/[\p{L}\p{N}_]+/gu)?.join('_') ?? 'controller';
  const defaultUri = model.scheme === 'untitled' ? undefined : Uri.joinPath(model, '..', `${stem}.${extension}`);
  const target = await window.showSaveDialog({ defaultUri, filters: { [label]: [extension] } });
  if (!target) return { status: 'answered', answer: '' };
  await workspace.fs.writeFile(target, new TextEncoder().encode(reply.answer));
  return { status: 'answered', answer: `Saved the controller to ${nameOf(target)}.` };
}

/** Writes nothing unless the whole table arrives. */
async function save(request: SendRequest, model: Uri, choice: TableChoice): Promise<ExplorerReply<string>> {
  const beside = Uri.joinPath(model, '..', `${stemOf(nameOf(model))}.csv`);
  const defaultUri = model.scheme === 'untitled' ? undefined : beside;
  const target = await window.showSaveDialog({ defaultUri, filters: { CSV: ['csv'] } });
  if (!target) return { status: 'answered', answer: '' };
  const stretches: string[] = [];
  for (let offset = 0; ;) {
    const reply = await request('csv', { ...choice, offset });
    if (reply.status !== 'answered') return reply;
    const { text, total, next } = reply.answer;
    stretches.push(text);
    if (next === undefined) {
      await workspace.fs.writeFile(target, new Uint8Array(await new Blob(stretches).arrayBuffer()));
      return { status: 'answered', answer: `Saved ${counted(total, 'row')} to ${nameOf(target)}.` };
    }
    offset = next;
  }
}
