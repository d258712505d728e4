import { commands, type ExtensionContext, Uri, window, workspace } from 'vscode';
import { CLIENT_COMMANDS } from '../server/protocol.js';

export function registerNewModel(context: ExtensionContext): void {
  const folder = Uri.joinPath(context.extensionUri, 'examples');
  context.subscriptions.push(commands.registerCommand(CLIENT_COMMANDS.newModel, (name) => newModel(folder, name)));
}

/** Opens an unsaved copy of the example with this file name, or of one that the user picks. */
async function newModel(folder: Uri, name: unknown): Promise<void> {
  const files = (await workspace.fs.readDirectory(folder))
    .map(([file]) => file)
    .filter((file) => file.endsWith('.amc'));
  const examples = await Promise.all(
    files.sort().map(async (label) => {
      const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, label)));
      return { label, content, detail: /^\/\/ (.*)/.exec(content)?.[1] };
    }),
  );
  const chosen =
    examples.find(({ label }) => label === name) ??
    (await window.showQuickPick(examples, { placeHolder: 'Pick an example to start from', matchOnDetail: true }));
  if (chosen)
    await window.showTextDocument(await workspace.openTextDocument({ language: 'amc', content: chosen.content }));
}
