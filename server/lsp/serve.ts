// Connects LSP's requests to the store of results. Langium answers those that need only the syntax tree.
import isEqual from 'fast-deep-equal/es6/index.js';
import type { LangiumDocument } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import type { Connection } from 'vscode-languageserver';
import { DEFAULT_LIMITS } from '../../language/limits.js';
import { hoverFor } from '../connection/capabilities.js';
import { APPLY_FIX, applyFix, takesFixesAsCommands } from '../editing/code-actions.js';
import { serveEditing } from '../editing/serve.js';
import { serveExplorer } from '../explorer/serve.js';
import { COMMANDS, type Pairing, PAIRING_NOTIFICATION, QUERY_NOTIFICATION, type QueryChange } from '../protocol.js';
import { lensesOf, queryLensesOf } from '../views/lenses.js';
import { modelLensesOf, propertiesLensesOf } from '../views/prism-lenses.js';
import { argumentsOf, checkQuery, execute } from './commands.js';
import { Editor } from '../connection/editor.js';
import { hover } from './hover.js';
import { insertStrategy } from './insert-strategy.js';
import { holdsProperties, languageOfDocument, takesQuery } from '../workspace/loading.js';
import type { Lifecycle } from './lifecycle.js';
import { createServices } from './services.js';
import { SettingsSource } from '../connection/settings.js';
import type { StartWorker } from '../worker/platform.js';
import { Workspace } from '../workspace/workspace.js';

export function serve(connection: Connection, lifecycle: Lifecycle, startWorker: StartWorker): void {
  const services = createServices(
    connection,
    () => settings.values.limits?.['file-size'] ?? DEFAULT_LIMITS['file-size'],
  );
  const editor = new Editor(connection);
  const settings: SettingsSource = new SettingsSource(connection, (previous) => {
    const { limits, strategies } = settings.values;
    if (!isEqual(previous.limits, limits) || previous.strategies !== strategies) workspace.reloadAll();
    if (!isEqual(previous.check, settings.values.check)) workspace.settingsChanged();
  });
  const workspace: Workspace = new Workspace(services, editor, settings, startWorker);

  services.lsp.LanguageServer.onInitialize(({ capabilities, initializationOptions }) => {
    lifecycle.phase = 'running';
    editor.capabilities = capabilities;
    settings.initialize(capabilities, initializationOptions);
  });
  services.lsp.LanguageServer.onInitialized(() => settings.follow());
  connection.onShutdown(() => {
    lifecycle.phase = 'shut down';
    workspace.stop();
  });
  lifecycle.answerRefusals(connection);
  startLanguageServer(services);

  serveEditing(connection, workspace, editor);
  serveExplorer(connection, workspace, settings);

  // These replace Langium's handlers, which may answer from the text before the last edit.
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const snapshot = await workspace.snapshot(uri);
    if (!snapshot) return [];
    const inserts = editor.takesEdits && languageOfDocument(snapshot.document) === 'amc';
    return lensesFor(snapshot.document)(uri, snapshot.results, {
      ...editor.features,
      inserts,
    });
  });
  connection.onHover(async (params) => {
    const snapshot = await workspace.snapshotAsAsked(params.textDocument.uri);
    const found = snapshot && (await hover(snapshot, params));
    return found && hoverFor(editor.capabilities, found);
  });
  connection.onExecuteCommand(async (params) => {
    if (params.command === APPLY_FIX && takesFixesAsCommands(editor.capabilities))
      return applyFix(connection, workspace, params.arguments);
    const [uri, property] = argumentsOf(params);
    await settings.ready;
    if (params.command === COMMANDS.checkQuery) return checkQuery(uri, property, workspace, editor);
    const snapshot = await workspace.snapshot(uri);
    if (!snapshot) editor.tell('warning', 'Open the model to check it.');
    else if (params.command === COMMANDS.insertStrategy) await insertStrategy(property, snapshot, editor);
    else await execute(params.command, property, snapshot, editor);
  });
  connection.onNotification(QUERY_NOTIFICATION, ({ uri, query }: QueryChange) => void workspace.setQuery(uri, query));
  connection.onNotification(PAIRING_NOTIFICATION, (pairing: Pairing) => {
    workspace.pair(pairing);
    editor.recolour();
  });
  services.workspace.TextDocuments.onDidSave(async ({ document }) => {
    await settings.ready;
    if (!settings.values.checkOnSave) return;
    for (const { uri } of [document, ...workspace.propertiesOf(document.uri)]) {
      const snapshot = await workspace.snapshot(uri);
      if (snapshot) await snapshot.file.check(snapshot.results, snapshot.results.loaded.declarations);
    }
  });
}

function lensesFor(document: LangiumDocument): typeof lensesOf {
  if (holdsProperties(document.textDocument)) return propertiesLensesOf;
  if (languageOfDocument(document) === 'prism') return modelLensesOf;
  return takesQuery(document) ? queryLensesOf : lensesOf;
}
