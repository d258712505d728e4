// An LSP client for the bundled server, over standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';

const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

export const FULL_EDITOR = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true }, completionItemKind: { valueSet: upTo(25) } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: upTo(26) } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] }, relatedInformation: true },
  },
  workspace: { configuration: true, codeLens: { refreshSupport: true } },
  window: { workDoneProgress: true },
  experimental: { amc: { results: true, queries: true } },
};

/** Bundles the server afresh for this test file, and returns how to start it. */
export function bundledServer() {
  const folder = mkdtempSync(join(tmpdir(), 'amc-server-'));
  beforeAll(async () => {
    const entryPoints = {
      server: 'server/hosts/node/server.ts',
      worker: 'server/hosts/node/worker.ts',
      helper: 'checker/helper-thread.ts',
    };
    await build({
      entryPoints,
      outdir: folder,
      outExtension: { '.js': '.cjs' },
      bundle: true,
      platform: 'node',
      define: { 'import.meta.url': '__filename' },
    });
    copyFileSync('node_modules/cadical-wasm/dist/cadical.wasm', join(folder, 'cadical.wasm'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    folder,
    extendWorker: (code) => extendWorker(folder, code),
    start: (options = {}) => start(join(folder, 'server.cjs'), options),
  };
}

/** Adds code to the threads that start from now on. Gives the way back. */
function extendWorker(folder, code) {
  const script = join(folder, 'worker.cjs');
  const intact = readFileSync(script, 'utf8');
  const restore = () => writeFileSync(script, intact);
  writeFileSync(script, `${intact}\n${code}`);
  onTestFinished(restore);
  return restore;
}

export function eventually(expectation) {
  return vi.waitFor(expectation, { timeout: 30_000, interval: 10 });
}

async function start(script, options) {
  const {
    capabilities = FULL_EDITOR,
    settings = {},
    nodeOptions = [],
    initializationOptions,
    initializes = true,
  } = options;
  const child = spawn(process.execPath, [...nodeOptions, script, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const connection = createMessageConnection(child.stdout, child.stdin);
  const received = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onUnhandledProgress((params) => received.push({ method: '$/progress', params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return method === 'workspace/configuration' ? Promise.all([settings]) : null;
  });
  connection.listen();
  // A span that is sent as it is would be shown in the model, whichever text it lies in.
  const sentSpans = [];
  child.stdout.on('data', (chunk) => sentSpans.push(...(`${chunk}`.match(/.{0,80}"file":\d+,"start"/) ?? [])));
  onTestFinished(async () => {
    connection.dispose();
    child.kill();
    await exited;
    expect(sentSpans).toEqual([]);
  });
  const initialize = async () => {
    const params = { processId: null, rootUri: null, capabilities, initializationOptions };
    const result = await connection.sendRequest('initialize', params);
    await connection.sendNotification('initialized', {});
    return result.capabilities;
  };
  const offered = initializes ? await initialize() : undefined;
  const all = (method) => received.filter((message) => message.method === method).map(({ params }) => params);
  return {
    initialize,
    /** The server's capabilities. */
    offered,
    child,
    exited,
    connection,
    received,
    all,
    messages: () => all('window/showMessage').map(({ message }) => message),
    configure: (amc) => connection.sendNotification('workspace/didChangeConfiguration', { settings: { amc } }),
    open: (text, name = 'model.amc') => open(connection, all, `file:///models/${name}`, text, name.split('.').at(-1)),
    openUnsaved: (text, language) => open(connection, all, 'untitled:Untitled-1', text, language),
  };
}

function open(connection, all, uri, text, languageId) {
  let version = 1;
  const textDocument = { uri };
  const notify = (method, params) => void connection.sendNotification(`textDocument/${method}`, params);
  const execute = (command, ...rest) =>
    connection.sendRequest('workspace/executeCommand', { command, arguments: [uri, ...rest] });
  notify('didOpen', { textDocument: { uri, languageId, version, text } });

  const file = {
    uri,
    execute,
    /** Of the first occurrence. */
    position(part) {
      if (!text.includes(part)) throw new Error(`The text lacks ${part}`);
      const lines = text.slice(0, text.indexOf(part)).split('\n');
      return { line: lines.length - 1, character: lines.at(-1).length };
    },
    edit(before, after) {
      file.position(before);
      text = text.replace(before, () => after);
      notify('didChange', { textDocument: { uri, version: ++version }, contentChanges: [{ text }] });
    },
    get text() {
      return text;
    },
    ask: (method, params = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...params }),
    askAt: (method, part, params = {}) => file.ask(method, { position: file.position(part), ...params }),
    explore: (name, given = {}) => connection.sendRequest(`amc/explorer/${name}`, { uri, ...given }),
    save: () => notify('didSave', { textDocument }),
    close: () => notify('didClose', { textDocument }),
    async lenses(part) {
      const { line } = file.position(part);
      const lenses = await connection.sendRequest('textDocument/codeLens', { textDocument });
      return lenses.filter((lens) => lens.range.start.line === line).map((lens) => lens.command);
    },
    titles: async (part) => (await file.lenses(part)).map(({ title }) => title).join(' | '),
    async click(part, title = 'Check') {
      const { command, arguments: parameters } = (await file.lenses(part)).find((lens) => lens.title.includes(title));
      return connection.sendRequest('workspace/executeCommand', { command, arguments: parameters });
    },
    async hover(part) {
      const hover = await connection.sendRequest('textDocument/hover', { textDocument, position: file.position(part) });
      return hover?.contents.value;
    },
    /** As the Test Explorer gets it. */
    declaration: (name) =>
      all('amc/results')
        .findLast((params) => params.uri === uri)
        ?.declarations.find((each) => each.name === name),
    publications: () => all('textDocument/publishDiagnostics').filter((params) => params.uri === uri),
    diagnostics: (...codes) =>
      (file.publications().at(-1)?.diagnostics ?? []).filter(({ code }) => codes.length === 0 || codes.includes(code)),
  };
  return file;
}
