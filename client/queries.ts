// Queries for LCGS models: typed, or taken from an .atl file, whose edits the query then follows.
import {
  CodeLens,
  commands,
  type Disposable,
  FileType,
  languages,
  type QuickPickItem,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { type CommandArguments, COMMANDS, QUERY_NOTIFICATION, type QueryChange } from '../server/protocol.js';
import { plainLine } from '../server/plain-text.js';
import { nameOf } from './file-names.js';

const RECENT_QUERIES = 10;

type QuerySource = string | Uri;

/** An item without a query leads to a file dialog. */
interface QueryItem extends QuickPickItem {
  query?: QuerySource;
}

export function takesQuery(uri: Uri): boolean {
  return workspace.textDocuments.some((each) => each.languageId === 'lcgs' && each.uri.toString() === uri.toString());
}

export class Queries implements Disposable {
  /** For each model's URI, the URI of the file that its query is from. */
  private readonly sources = new Map<string, string>();
  /** For each model's URI, the queries typed for it, the latest first. */
  private readonly typed = new Map<string, string[]>();
  private readonly subscriptions: Disposable[];

  constructor(client: () => BaseLanguageClient | undefined) {
    this.subscriptions = [
      languages.registerCodeLensProvider('atl', {
        provideCodeLenses: ({ uri }) => [
          new CodeLens(new Range(0, 0, 0, 0), {
            title: '▶ Check on a model',
            command: COMMANDS.checkQuery,
            arguments: [uri],
          }),
        ],
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        for (const [uri, source] of this.sources) {
          if (source !== document.uri.toString() || contentChanges.length === 0) continue;
          void client()?.sendNotification(QUERY_NOTIFICATION, { uri, query: document.getText() } satisfies QueryChange);
        }
      }),
      workspace.onDidCloseTextDocument(({ uri }) => this.sources.delete(uri.toString())),
    ];
  }

  /** Asks for what `amc.checkQuery` was not given. It may start from a model, from an .atl file or from the palette. */
  async complete([file, given]: unknown[]): Promise<CommandArguments | undefined> {
    const uri =
      typeof file === 'string' ? Uri.parse(file) : file instanceof Uri ? file : window.activeTextEditor?.document.uri;
    const language = uri && (await workspace.openTextDocument(uri)).languageId;
    if (!uri || (language !== 'atl' && language !== 'lcgs')) {
      return void window.showWarningMessage('Open an LCGS model or an .atl query first.');
    }
    if (language === 'atl') {
      const model = await chooseModel(uri);
      return model && this.give(model, uri);
    }
    const query = typeof given === 'string' || given instanceof Uri ? given : await this.chooseQuery(uri);
    return query === undefined ? undefined : this.give(uri, query);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async give(model: Uri, query: QuerySource): Promise<CommandArguments | undefined> {
    const uri = model.toString();
    if (typeof query === 'string') {
      this.sources.delete(uri);
      const typed = new Set([query, ...(this.typed.get(uri) ?? [])].filter(Boolean));
      this.typed.set(uri, [...typed].slice(0, RECENT_QUERIES));
      return [uri, query];
    }
    const text = (await workspace.openTextDocument(query)).getText();
    if (text.trim() === '') return void window.showWarningMessage('The query file is empty.');
    // The verdict shows in the model.
    if (!window.visibleTextEditors.some(({ document }) => document.uri.toString() === uri)) {
      await window.showTextDocument(model, { viewColumn: ViewColumn.Beside, preserveFocus: true });
    }
    // The server has the model by the time that it gives its lenses.
    await commands.executeCommand('vscode.executeCodeLensProvider', model);
    this.sources.set(uri, query.toString());
    return [uri, text];
  }

  private async chooseQuery(model: Uri): Promise<QuerySource | undefined> {
    const choice = await pickOrType([
      ...(this.typed.get(model.toString()) ?? []).map((query) => ({ label: query, description: 'recent', query })),
      ...(await filesNear(model, 'atl')).map((query) => ({
        label: `$(file) ${plainLine(nameOf(query))}`,
        query,
      })),
      { label: '$(folder-opened) Open an .atl file…', alwaysShow: true },
    ]);
    return choice && (choice.query ?? browse('ATL query', 'atl'));
  }
}

/** Text that no choice matches is a query in its own right. */
function pickOrType(choices: QueryItem[]): Promise<QueryItem | undefined> {
  const picker = window.createQuickPick<QueryItem>();
  picker.placeholder = 'Type a query, such as <<p1>> F p1.wins, or pick an .atl file';
  picker.ignoreFocusOut = true;
  picker.items = choices;
  const asTyped = (query: string): QueryItem => ({
    label: query,
    description: 'check this query',
    alwaysShow: true,
    query,
  });
  picker.onDidChangeValue((text) => (picker.items = text.trim() === '' ? choices : [asTyped(text), ...choices]));
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const [chosen] = picker.selectedItems;
      // The list trails the keyboard, so its first entry may be that of an earlier keystroke.
      const isTyped = picker.value.trim() !== '' && !choices.includes(chosen);
      resolve(isTyped ? asTyped(picker.value) : chosen);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

async function chooseModel(query: Uri): Promise<Uri | undefined> {
  const models = await filesNear(query, 'lcgs');
  if (models.length <= 1) return models[0] ?? browse('LCGS model', 'lcgs');
  const choices = models.map((uri) => ({ label: plainLine(nameOf(uri)), uri }));
  return (await window.showQuickPick(choices, { placeHolder: 'Pick the model to check this query on' }))?.uri;
}

/**
 * Lists the files of a language in the same folder, and those that are open but unsaved. A language's name is also its
 * extension.
 */
async function filesNear(file: Uri, language: string): Promise<Uri[]> {
  const folder = Uri.joinPath(file, '..');
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const names = entries.flatMap(([name, type]) =>
    type & FileType.File && name.toLowerCase().endsWith(`.${language}`) ? [name] : [],
  );
  const unsaved = workspace.textDocuments.filter(({ isUntitled, languageId }) => isUntitled && languageId === language);
  return [...unsaved.map(({ uri }) => uri), ...names.sort().map((name) => Uri.joinPath(folder, name))];
}

async function browse(kind: string, extension: string): Promise<Uri | undefined> {
  return (await window.showOpenDialog({ filters: { [kind]: [extension] } }))?.[0];
}
