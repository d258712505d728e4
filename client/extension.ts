// Starts the language server, which does the rest. The entries are in hosts/.
import { type ExtensionContext, Uri, window } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import {
  type ClientFeatures,
  type CommandArguments,
  COMMANDS,
  LANGUAGE_IDS,
  PAIRING_NOTIFICATION,
  SETTINGS_SECTION,
} from '../server/protocol.js';
import { registerExplorer } from './explorer/register.js';
import { registerNewModel } from './new-model.js';
import { PrismCommands } from './prism/commands.js';
import { isPrism, Pairings } from './prism/pairings.js';
import { Queries } from './queries.js';
import { relayResults } from './results.js';
import { registerTests } from './testing/register.js';
import { TrailingLenses } from './trailing-lenses.js';

type CreateClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

let client: BaseLanguageClient | undefined;

export async function start(context: ExtensionContext, createClient: CreateClient): Promise<void> {
  const trailingLenses = new TrailingLenses();
  const queries = new Queries(() => client);
  const pairings = new Pairings(context.workspaceState, async (each) =>
    client?.sendNotification(PAIRING_NOTIFICATION, each),
  );
  const prism = new PrismCommands(pairings);
  client = createClient(SETTINGS_SECTION, 'AMC Workbench', {
    documentSelector: LANGUAGE_IDS.map((language) => ({ language })),
    middleware: {
      didOpen: (document, next) => {
        const sent = next(document);
        pairings.opened(document);
        return sent;
      },
      provideReferences: async (document, position, options, token, next) => {
        await prism.openRelatives(document);
        return next(document, position, options, token);
      },
      provideRenameEdits: async (document, position, name, token, next) => {
        await prism.openRelatives(document);
        return next(document, position, name, token);
      },
      provideCodeLenses: async (document, token, next) => {
        if (isPrism(document)) await pairings.settled();
        const { version } = document;
        const lenses = await next(document, token);
        if (!token.isCancellationRequested) trailingLenses.delivered(document, version);
        return lenses;
      },
      executeCommand: async (command, given, next) => {
        if (command === COMMANDS.checkQuery) {
          const completed = await queries.complete(given);
          return completed && next(command, completed);
        }
        const parameters = typeof given[0] === 'string' ? given : argumentsFromEditor(command, given[0]);
        if (!parameters) return void window.showWarningMessage('Open a model first.');
        const isCheck = command === COMMANDS.checkProperty || command === COMMANDS.checkAll;
        if (isCheck && !(await prism.prepare(parameters[0], parameters[1]))) return undefined;
        return next(command, parameters);
      },
    },
  });
  announce(client, { explore: true, queries: true, pairings: true, results: true });
  context.subscriptions.push(relayResults(client), trailingLenses, queries, pairings, prism);
  registerExplorer(context, client, (uri, name) => prism.prepare(uri, name));
  registerNewModel(context);
  const started = client.start();
  registerTests(context, started);
  await started;
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

function announce(client: BaseLanguageClient, amc: ClientFeatures): void {
  client.registerFeature({
    fillClientCapabilities: (capabilities) => void (capabilities.experimental = { amc }),
    getState: () => ({ kind: 'static' }),
    initialize() {},
    clear() {},
  });
}

/** A lens brings its arguments. A menu names only the file, and the palette nothing. */
function argumentsFromEditor(command: string, file: unknown): CommandArguments | undefined {
  const needsCursor = command === COMMANDS.checkProperty || command === COMMANDS.insertStrategy;
  if (file instanceof Uri && !needsCursor) return [file.toString()];
  const editor = window.activeTextEditor;
  if (!editor || !LANGUAGE_IDS.includes(editor.document.languageId)) return undefined;
  const uri = editor.document.uri.toString();
  return needsCursor ? [uri, editor.selection.active.line] : [uri];
}
