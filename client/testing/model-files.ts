// Keeps the files in the Testing view those of the workspace, and those that are open.
import { Disposable, type TestController, type TextDocument, Uri, workspace } from 'vscode';
import { plainLine } from '../../server/plain-text.js';
import { MODEL_NAME, PROPERTIES_NAME } from '../../server/prism-files.js';
import type { FileResults } from '../../server/protocol.js';
import { openDocument } from '../prism/pairings.js';
import { takesQuery } from '../queries.js';
import { onResults } from '../results.js';
import { FileTests } from './file-tests.js';
import { findModels, modelsAt } from './find-models.js';

export class ModelFiles {
  /** By the file's URI, which is the id of its item. */
  readonly tests = new Map<string, FileTests>();
  /** The latest results of each open file. The server does not send them again when a deleted file comes back. */
  private readonly results = new Map<string, FileResults>();
  /** The files that are deleted, but that VS Code still has open. */
  private readonly deleted = new Set<string>();

  constructor(
    private readonly controller: TestController,
    private readonly cancel: (uri: string) => void,
  ) {}

  /** When a folder is renamed or deleted, VS Code reports that folder alone. So the watcher looks at every name. */
  follow(): Disposable {
    const watcher = workspace.createFileSystemWatcher('**');
    return Disposable.from(
      watcher,
      watcher.onDidCreate(async (uri) => (await modelsAt(uri)).forEach((model) => this.add(model))),
      watcher.onDidChange((uri) => this.tests.get(uri.toString())?.changedOnDisk()),
      ...[watcher.onDidChange, watcher.onDidDelete].map((on) =>
        on((uri) => MODEL_NAME.test(uri.path) && this.prismModelChanged()),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId === 'prism' && contentChanges.length > 0) this.prismModelChanged();
      }),
      watcher.onDidDelete((uri) => this.removeUnder(uri)),
      workspace.onDidChangeWorkspaceFolders(({ removed }) => {
        for (const { uri } of removed) this.removeUnder(uri);
        void this.discover();
      }),
      workspace.onDidCloseTextDocument((document) => this.close(document)),
      onResults((results) => this.receive(results)),
    );
  }

  /** Searches for models, which also makes up for what the watcher has missed, as it does in excluded folders. */
  async discover(): Promise<void> {
    const found = new Map((await findModels()).map((uri) => [uri.toString(), uri]));
    for (const uri of found.values()) this.add(uri);
    for (const [id, { item }] of [...this.tests]) {
      if (found.has(id) || item.uri!.scheme === 'untitled') continue;
      await workspace.fs.stat(item.uri!).then(undefined, () => this.removeUnder(item.uri!));
    }
  }

  /** Nothing follows the model and the constants of a closed properties file, so any change may concern it. */
  private prismModelChanged(): void {
    for (const [id, file] of this.tests) if (PROPERTIES_NAME.test(id)) file.changedOnDisk();
  }

  private add(uri: Uri): void {
    const id = uri.toString();
    this.deleted.delete(id);
    if (this.tests.has(id)) return;
    const item = this.controller.createTestItem(id, plainLine(workspace.asRelativePath(uri)), uri);
    item.canResolveChildren = true;
    this.controller.items.add(item);
    const file = new FileTests(this.controller, item, () => this.cancel(id));
    this.tests.set(id, file);
    if (this.results.has(id)) file.update(this.results.get(id)!);
  }

  private receive(results: FileResults): void {
    const uri = Uri.parse(results.uri);
    const id = uri.toString();
    if (results.declarations.length === 0 && takesQuery(uri)) return this.forget(id);
    // The old side of a diff is no test.
    if (workspace.fs.isWritableFileSystem(uri.scheme) === false) return;
    if ((this.results.get(id) ?? results).basis !== results.basis) this.prismModelChanged();
    this.results.set(id, results);
    if (openDocument(uri)?.languageId === 'prism') return;
    if (this.tests.has(id)) this.tests.get(id)!.update(results);
    else if (!this.deleted.has(id)) this.add(uri);
  }

  private close({ uri, isUntitled, languageId }: TextDocument): void {
    const id = uri.toString();
    this.results.delete(id);
    this.deleted.delete(id);
    if (isUntitled || languageId === 'lcgs' || !workspace.getWorkspaceFolder(uri)) this.forget(id);
    else this.tests.get(id)?.close();
  }

  private removeUnder(place: Uri): void {
    const prefix = `${place.toString().replace(/\/$/, '')}/`;
    for (const id of [...this.tests.keys()].filter((each) => `${each}/`.startsWith(prefix))) {
      if (this.results.has(id)) this.deleted.add(id);
      this.forget(id);
    }
  }

  private forget(id: string): void {
    this.tests.get(id)?.withdraw();
    this.tests.get(id)?.close();
    this.tests.delete(id);
    this.controller.items.delete(id);
  }
}
