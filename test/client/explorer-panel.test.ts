// The extension's side of the explorer, in a stand-in for VS Code, where replies can be held back.
import { beforeEach, expect, test, vi } from 'vitest';
import { URI } from 'langium';
import { registerExplorer } from '../../client/explorer/register.js';

const editor = vi.hoisted(() => ({ panels: [], listeners: {} }));

vi.mock('vscode', async () => {
  const { URI, UriUtils } = await import('langium');
  const on = (name) => (listener) => void (editor.listeners[name] = listener);
  const createWebviewPanel = (_, title) => {
    const panel = { title, posted: [], onDidDispose() {} };
    panel.webview = {
      asWebviewUri: (uri) => uri,
      onDidReceiveMessage: (listener) => (panel.send = listener),
      postMessage: (message) => panel.posted.push(message),
    };
    editor.panels.push(panel);
    return panel;
  };
  return {
    Uri: { parse: URI.parse, joinPath: UriUtils.joinPath },
    ViewColumn: {},
    CancellationTokenSource: class {
      token = {};
      cancel() {}
    },
    EventEmitter: class {
      event() {}
    },
    commands: { registerCommand: (_, listener) => on('explore')(listener) },
    window: { createWebviewPanel },
    workspace: {
      openTextDocument: async (uri) => ({ uri, languageId: 'amc' }),
      getWorkspaceFolder() {},
      onDidChangeTextDocument: on('change'),
      onDidCloseTextDocument: on('close'),
      onDidRenameFiles: on('rename'),
      onDidDeleteFiles: on('delete'),
    },
  };
});

const { panels, listeners } = editor;
let requests;

beforeEach(() => {
  [panels.length, requests] = [0, []];
  const sendRequest = (_, { uri }) => new Promise((answer) => requests.push({ uri, answer }));
  registerExplorer(
    { subscriptions: [], extensionUri: URI.file('/extension') },
    { sendRequest, onDidChangeState() {} },
    async () => true,
  );
});

const call = (panel) => panel.send({ kind: 'call', id: 1, call: { name: 'standing', given: {} } });
const repliesTo = ({ posted }) => posted.flatMap(({ reply }) => reply ?? []);

test('a page that is reloaded shows what it showed, and gets no reply that was meant for the old page', async () => {
  await listeners.explore('file:///a.amc', 'first');
  const [panel] = panels;
  panel.send({ kind: 'showing', bookmark: { name: 'second' } });
  call(panel);
  panel.send({ kind: 'ready' });
  expect(panel.posted.at(-1)).toEqual({ kind: 'show', bookmark: { name: 'second' } });
  call(panel);
  requests[0].answer('old');
  requests[1].answer('new');
  await vi.waitFor(() => expect(repliesTo(panel)).toEqual(['new']));
});

test('an explorer never passes to another model that takes the name of its own', async () => {
  for (const uri of ['untitled:Untitled-1', 'file:///a.amc', 'file:///b.amc', 'file:///a.amc2'])
    await listeners.explore(uri);
  listeners.close({ uri: URI.parse('untitled:Untitled-1'), isUntitled: true, isClosed: true });
  listeners.rename({ files: [{ oldUri: URI.file('/a.amc'), newUri: URI.file('/b.amc') }] });
  panels.forEach(call);
  expect(requests.map(({ uri }) => uri)).toEqual(['file:///b.amc', 'file:///a.amc2']);
  expect(panels.map((panel) => repliesTo(panel)[0]?.status)).toEqual(['stale', undefined, 'stale', undefined]);
  await listeners.explore('untitled:Untitled-1');
  expect(panels).toHaveLength(5);
});
