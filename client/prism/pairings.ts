// Tells the server which model and which constants each open PRISM file is read with, and remembers the user's choices.
import { Disposable, type Memento, RelativePattern, type TextDocument, Uri, window, workspace } from 'vscode';
import { MODEL_NAME, PROPERTIES_NAME } from '../../server/prism-files.js';
import { type Pairing, PRISM_PROPERTIES } from '../../server/protocol.js';
import { filesBeside, folderOf, modelBeside, textOnDisk } from './folders.js';

type Constants = NonNullable<Pairing['constants']>;

/** What is remembered, by a file's URI: a model for a properties file, and constants for a model. */
const MEMORY = { model: 'prism.model ', constants: 'prism.constants ' };

export function isPrism({ languageId }: TextDocument): boolean {
  return languageId === 'prism' || languageId === PRISM_PROPERTIES;
}

export function openDocument(uri: Uri | string): TextDocument | undefined {
  return workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
}

export class Pairings implements Disposable {
  /** Updates go one at a time, so that an older reading of the disk never has the last word. */
  private updates: Promise<unknown> = Promise.resolve();
  /** By a file's URI, what the server was last told. */
  private readonly told = new Map<string, Pairing>();
  /** By a folder's URI. A model that is not open may still change, also outside the workspace. */
  private readonly watchers = new Map<string, Disposable>();
  private readonly subscriptions = [
    workspace.onDidCloseTextDocument((document) => this.close(document)),
    workspace.onDidSaveTextDocument((document) => isPrism(document) && this.update()),
    // The server hears of no edit to a model that is open in another language, as a `.pm` file may be in Perl.
    workspace.onDidChangeTextDocument(
      ({ document }) => !isPrism(document) && this.isInUse(document.uri) && this.update(),
    ),
    // A watcher can miss a change, as on a network drive.
    window.onDidChangeWindowState(({ focused }) => focused && this.update()),
  ];

  constructor(
    private readonly memory: Memento,
    private readonly send: (pairing: Pairing) => Promise<void>,
  ) {}

  /** Call when the server has been given a file, which it is again after a restart. */
  opened(document: TextDocument): void {
    this.told.delete(document.uri.toString());
    if (isPrism(document)) void this.update(document);
  }

  /** Looks at the disk again, for one file or for all. Ends when the server has been told what has changed. */
  update(document?: TextDocument): Promise<unknown> {
    const tellAll = async (): Promise<void> => {
      for (const each of (document ? [document] : workspace.textDocuments).filter(isPrism)) await this.tell(each);
      this.watch();
    };
    const updated = this.updates.then(tellAll);
    this.updates = updated.catch(() => {});
    return this.updates;
  }

  /** Ends when the updates that have begun have ended. */
  settled(): Promise<unknown> {
    return this.updates;
  }

  /** The model that an open file is, or that it is read with. */
  modelOf({ uri, languageId }: TextDocument): Uri | undefined {
    const model = languageId === 'prism' ? uri.toString() : this.told.get(uri.toString())?.model?.uri;
    return model === undefined ? undefined : Uri.parse(model);
  }

  /** Lists the properties files of a model: those in its folder, and those that are open. */
  async propertiesOf(model: Uri): Promise<Uri[]> {
    const found = [...this.told.values()].filter((each) => each.model?.uri === model.toString()).map(({ uri }) => uri);
    for (const file of await filesBeside(model, PROPERTIES_NAME))
      if ((await this.findModel(file))?.uri === model.toString()) found.push(file.toString());
    return [...new Set(found)].sort().map((uri) => Uri.parse(uri));
  }

  async setModel(properties: Uri, model: Uri): Promise<void> {
    await this.memory.update(MEMORY.model + properties.toString(), model.toString());
    await this.update();
  }

  /** An empty value is forgotten. A model shares its values with all its properties files. */
  async setConstants(model: Uri, values: Constants): Promise<void> {
    const kept = Object.entries({ ...this.constantsOf(model.toString()), ...values }).filter(([, value]) => value);
    await this.memory.update(MEMORY.constants + model.toString(), Object.fromEntries(kept));
    await this.update();
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.watchers.values()]) each.dispose();
  }

  private isInUse(file: Uri): boolean {
    return [...this.told.values()].some(({ model }) => model?.uri === file.toString());
  }

  private constantsOf(model: string): Constants {
    return this.memory.get(MEMORY.constants + model, {});
  }

  private async tell(document: TextDocument): Promise<void> {
    const uri = document.uri.toString();
    const model = document.languageId === PRISM_PROPERTIES ? await this.findModel(document.uri) : undefined;
    const pairing = { uri, model, constants: this.constantsOf(model?.uri ?? uri) };
    if (document.isClosed || JSON.stringify(pairing) === JSON.stringify(this.told.get(uri))) return;
    this.told.set(uri, pairing);
    await this.send(pairing);
  }

  /** A chosen model that is gone is not replaced by another, whose verdicts could be taken for its own. */
  private async findModel(properties: Uri): Promise<Pairing['model']> {
    const chosen = this.memory.get<string>(MEMORY.model + properties.toString());
    const model = chosen ? Uri.parse(chosen) : await modelBeside(properties);
    if (!model) return undefined;
    const [uri, open] = [model.toString(), openDocument(model)];
    if (open && !isPrism(open)) return { uri, text: open.getText() };
    return { uri, text: model.scheme === 'untitled' ? undefined : await textOnDisk(model) };
  }

  private watch(): void {
    const files = [...this.told.values()]
      .filter(({ uri }) => openDocument(uri)?.languageId === PRISM_PROPERTIES)
      .flatMap(({ uri, model }) => [uri, model?.uri ?? uri].map((each) => Uri.parse(each)));
    const folders = new Set(files.filter(({ scheme }) => scheme !== 'untitled').map((file) => `${folderOf(file)}`));
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher.dispose();
      this.watchers.delete(folder);
    }
    for (const folder of folders) if (!this.watchers.has(folder)) this.watchers.set(folder, this.watcherOf(folder));
  }

  private watcherOf(folder: string): Disposable {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.parse(folder), '*'));
    const changed = (file: Uri): void => {
      if (this.isInUse(file) || MODEL_NAME.test(file.path)) void this.update();
    };
    return Disposable.from(
      watcher,
      watcher.onDidCreate(changed),
      watcher.onDidChange(changed),
      watcher.onDidDelete(changed),
    );
  }

  /** The name of an unsaved file goes to the next one, which must not inherit its choices. */
  private close({ uri, isUntitled, isClosed }: TextDocument): void {
    this.told.delete(uri.toString());
    if (isUntitled && isClosed) {
      const isAboutIt = (key: string): boolean =>
        Object.values(MEMORY).some((prefix) => key === prefix + uri.toString()) ||
        this.memory.get(key) === uri.toString();
      for (const key of this.memory.keys().filter(isAboutIt)) void this.memory.update(key, undefined);
    }
    if (this.watchers.size > 0 || (isUntitled && this.told.size > 0)) void this.update();
  }
}
