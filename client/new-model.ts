import { commands, type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';
import { modelFor, PROPERTIES_NAME } from '../server/prism-files.js';
import { CLIENT_COMMANDS, COMMANDS, LANGUAGE_IDS, PRISM_PROPERTIES } from '../server/protocol.js';
import { stemOf } from './file-names.js';

/** The build lists the examples, since an extension that is served over HTTP cannot list its own folders. */
declare const EXAMPLE_FILES: string[];

export function registerNewModel(context: ExtensionContext): void {
  const folder = Uri.joinPath(context.extensionUri, 'examples');
  context.subscriptions.push(commands.registerCommand(CLIENT_COMMANDS.newModel, (name) => newModel(folder, name)));
}

/** Opens an unsaved copy of the example with this file name, or of one that the user picks. */
async function newModel(folder: Uri, name: unknown): Promise<void> {
  const read = async (file: string): Promise<string> =>
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, file)));
  const examples = await Promise.all(
    LANGUAGE_IDS.flatMap((language) =>
      EXAMPLE_FILES.filter((file) => file.endsWith(`.${language}`)).map(async (label) => {
        const content = await read(label);
        return { label, language, content, detail: /^(?:\/\/|--) (.*?(?:\.(?= )|$))/m.exec(content)?.[1] };
      }),
    ),
  );
  const chosen =
    examples.find(({ label }) => label === name) ??
    (await window.showQuickPick(examples, { placeHolder: 'Pick an example to start from', matchOnDetail: true }));
  if (!chosen) return;
  const { label, language, content } = chosen;
  const { document } = await window.showTextDocument(await workspace.openTextDocument({ language, content }));
  const query =
    language === 'lcgs' && EXAMPLE_FILES.find((file) => file.startsWith(stemOf(label)) && file.endsWith('.atl'));
  if (query) await commands.executeCommand(COMMANDS.checkQuery, document.uri, Uri.joinPath(folder, query));
  const properties = EXAMPLE_FILES.find(
    (file) => PROPERTIES_NAME.test(file) && modelFor(file, EXAMPLE_FILES) === label,
  );
  if (!properties) return;
  const copy = await workspace.openTextDocument({ language: PRISM_PROPERTIES, content: await read(properties) });
  await commands.executeCommand(CLIENT_COMMANDS.chooseModel, copy.uri, document.uri);
  await window.showTextDocument(copy, ViewColumn.Beside);
}
