// The commands for PRISM's files, and what has to happen before the server is asked about one.
import { commands, Disposable, type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import { PROPERTIES_NAME } from '../../server/prism-files.js';
import { CLIENT_COMMANDS, type FileResults, PRISM_PROPERTIES } from '../../server/protocol.js';
import { onResults } from '../results.js';
import { filesBeside } from './folders.js';
import { isPrism, openDocument, type Pairings } from './pairings.js';
import { askForModel, askForProperties, askForValues } from './prompts.js';

export class PrismCommands implements Disposable {
  /** The latest results of each open file. */
  private readonly results = new Map<string, FileResults>();
  /** A test run checks all properties of a file at once, and they share one round of questions. */
  private readonly asking = new Map<TextDocument, Promise<boolean>>();
  private readonly subscriptions = Disposable.from(
    onResults((results) => this.results.set(Uri.parse(results.uri).toString(), results)),
    workspace.onDidCloseTextDocument(({ uri }) => this.results.delete(uri.toString())),
    register(CLIENT_COMMANDS.chooseModel, PRISM_PROPERTIES, (document, model) => this.chooseModel(document, model)),
    register(CLIENT_COMMANDS.openProperties, 'prism', (document) => this.openProperties(document)),
    register(CLIENT_COMMANDS.setConstants, undefined, (document) => this.setConstants(document)),
  );

  constructor(private readonly pairings: Pairings) {}

  /**
   * Asks for the model and the constants, if a check of this property lacks them. Gives false if the user gives up. A
   * property is a name or a line, and by default all are meant.
   */
  async prepare(uri: string, property?: unknown): Promise<boolean> {
    const document = openDocument(Uri.parse(uri));
    if (document?.languageId !== PRISM_PROPERTIES) return true;
    await this.pairings.update(document);
    if (!this.pairings.modelOf(document) && !(await this.askOnce(document, () => this.chooseModel(document))))
      return false;
    const { declarations = [], openConstants = [] } = (await this.resultsOf(document)) ?? {};
    const isBlocked = declarations.some(
      ({ name, range: { start, end }, lacksConstant }) =>
        lacksConstant &&
        (typeof property === 'number' ? start.line <= property && property <= end.line : name === (property ?? name)),
    );
    const missing = openConstants.filter(({ value }) => value === undefined);
    return !isBlocked || this.askOnce(document, () => this.askFor(document, missing));
  }

  /** The server finds and renames the uses of a name in open files alone. */
  async openRelatives(document: TextDocument): Promise<void> {
    if (!isPrism(document)) return;
    await this.pairings.update(document);
    const model = this.pairings.modelOf(document);
    for (const uri of model ? [model, ...(await this.pairings.propertiesOf(model))] : [])
      await workspace.openTextDocument(uri).then(undefined, () => {});
    await this.pairings.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private askOnce(document: TextDocument, ask: () => Promise<boolean>): Promise<boolean> {
    if (!this.asking.has(document))
      this.asking.set(
        document,
        ask().finally(() => this.asking.delete(document)),
      );
    return this.asking.get(document)!;
  }

  /** The server has sent a file's results by the time that it gives its lenses. */
  private async resultsOf({ uri }: TextDocument): Promise<FileResults | undefined> {
    await commands.executeCommand('vscode.executeCodeLensProvider', uri);
    return this.results.get(uri.toString());
  }

  private async chooseModel({ uri }: TextDocument, given?: unknown): Promise<boolean> {
    const model = given instanceof Uri ? given : await askForModel(uri);
    if (model) await this.pairings.setModel(uri, model);
    return model !== undefined;
  }

  private async setConstants(document: TextDocument): Promise<void> {
    const constants = (await this.resultsOf(document))?.openConstants ?? [];
    if (constants.length > 0) await this.askFor(document, constants);
    else void window.showWarningMessage('No constant is known to be undefined here.');
  }

  private async askFor(document: TextDocument, constants: FileResults['openConstants']): Promise<boolean> {
    const model = this.pairings.modelOf(document);
    const values = model && (await askForValues(model, constants));
    if (!values) return false;
    await this.pairings.setConstants(model, values);
    await this.resultsOf(document);
    return true;
  }

  /** A model without properties of its own is offered those in its folder, or else gets a new file. */
  private async openProperties({ uri: model }: TextDocument): Promise<void> {
    const own = await this.pairings.propertiesOf(model);
    const others = own.length > 0 ? [] : await filesBeside(model, PROPERTIES_NAME);
    const file =
      own.length + others.length > 0
        ? await askForProperties([...own, ...others])
        : (await workspace.openTextDocument({ language: PRISM_PROPERTIES })).uri;
    if (!file) return;
    if (own.length === 0) await this.pairings.setModel(file, model);
    await window.showTextDocument(file, { viewColumn: ViewColumn.Beside });
  }
}

/** A lens names the file, and the palette does not. Without a `language`, the command takes both kinds of file. */
function register(
  command: string,
  language: string | undefined,
  run: (document: TextDocument, argument: unknown) => Promise<unknown>,
): Disposable {
  return commands.registerCommand(command, async (file?: string | Uri, argument?: unknown) => {
    const uri = typeof file === 'string' ? Uri.parse(file) : (file ?? window.activeTextEditor?.document.uri);
    const document = uri && (await workspace.openTextDocument(uri));
    if (document && (language ? document.languageId === language : isPrism(document))) await run(document, argument);
    else
      void window.showWarningMessage(
        `Open a PRISM ${language === PRISM_PROPERTIES ? 'properties file' : 'model'} first.`,
      );
  });
}
