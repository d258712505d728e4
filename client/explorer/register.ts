import {
  commands,
  type ExtensionContext,
  type FileDeleteEvent,
  type FileRenameEvent,
  type TextDocument,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { CLIENT_COMMANDS, type FileResults, LANGUAGE_IDS } from '../../server/protocol.js';
import { onResults } from '../results.js';
import { ExplorerPanel } from './panel.js';

/** Each file has at most one explorer. `prepare` asks for what a property's check lacks, and says whether to go on. */
export function registerExplorer(
  context: ExtensionContext,
  client: BaseLanguageClient,
  prepare: (uri: string, name: unknown) => Promise<boolean>,
): void {
  const panels = new Set<ExplorerPanel>();
  /** For each open PRISM file, the basis of its latest results. */
  const bases = new Map<string, number>();
  const panelOf = (uri: Uri): ExplorerPanel | undefined =>
    [...panels].find(({ file }) => file?.toString() === uri.toString());

  /** A lens names the file and the property, a menu only the file, and the palette nothing. */
  async function explore(file?: string | Uri, name?: unknown, formula?: unknown): Promise<void> {
    const uri = typeof file === 'string' ? Uri.parse(file) : (file ?? window.activeTextEditor?.document.uri);
    const document = uri && (await workspace.openTextDocument(uri));
    if (!document || !LANGUAGE_IDS.includes(document.languageId)) {
      return void window.showWarningMessage('Open a model first.');
    }
    if (!(await prepare(document.uri.toString(), name))) return;
    const panel: ExplorerPanel =
      panelOf(document.uri) ??
      new ExplorerPanel(context.extensionUri, client, document.uri, () => panels.delete(panel));
    panels.add(panel);
    panel.show(typeof name === 'string' ? { name, ...(typeof formula === 'string' && { formula }) } : undefined);
  }

  function followRenames({ files }: FileRenameEvent): void {
    const moves = [...panels].flatMap((panel) =>
      files.flatMap(({ oldUri, newUri }) => {
        const rest = panel.file && pathBelow(oldUri, panel.file);
        return rest === undefined ? [] : [{ panel, uri: newUri.with({ path: newUri.path + rest }) }];
      }),
    );
    for (const { uri } of moves) {
      const other = panelOf(uri);
      if (!moves.some(({ panel }) => panel === other)) other?.lose('Another model has taken the name of this one.');
    }
    for (const { panel, uri } of moves) panel.followTo(uri);
  }

  function noteDeletions({ files }: FileDeleteEvent): void {
    for (const panel of panels) {
      if (files.some((uri) => panel.file && pathBelow(uri, panel.file) !== undefined))
        panel.post({ kind: 'stale', message: 'The model was deleted.' });
    }
  }

  function noteResults({ uri, basis }: FileResults): void {
    const file = Uri.parse(uri);
    const isRebased = (bases.get(file.toString()) ?? basis) !== basis;
    if (basis !== undefined) bases.set(file.toString(), basis);
    panelOf(file)?.post(
      isRebased ? { kind: 'stale', message: 'The model or a constant has changed.' } : { kind: 'results' },
    );
  }

  /** A document also closes to take another language, and is then not `isClosed`. */
  function noteClosing({ uri, isUntitled, isClosed }: TextDocument): void {
    bases.delete(uri.toString());
    if (isUntitled && isClosed) panelOf(uri)?.lose('The unsaved model was closed. If you saved it, explore that file.');
    else panelOf(uri)?.post({ kind: 'stale', message: 'The model was closed.' });
  }

  context.subscriptions.push(
    commands.registerCommand(CLIENT_COMMANDS.explore, explore),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) panelOf(document.uri)?.post({ kind: 'stale', message: 'The model has changed.' });
    }),
    workspace.onDidCloseTextDocument(noteClosing),
    workspace.onDidRenameFiles(followRenames),
    workspace.onDidDeleteFiles(noteDeletions),
    client.onDidChangeState(() => {
      for (const panel of panels) panel.post({ kind: 'stale', message: 'The language server was restarted.' });
    }),
    onResults(noteResults),
    { dispose: () => panels.forEach((panel) => panel.close()) },
  );
}

/** What the path of `file` has after that of `place`, if it is that file or lies in that folder. */
function pathBelow(place: Uri, file: Uri): string | undefined {
  const isBelow = `${file.toString()}/`.startsWith(`${place.toString()}/`);
  return isBelow ? file.path.slice(place.path.length) : undefined;
}
