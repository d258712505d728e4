// Asks the user for what PRISM's files leave open.
import { type QuickPickItem, type Uri, window, workspace } from 'vscode';
import { plainLine } from '../../server/plain-text.js';
import { MODEL_NAME } from '../../server/prism-files.js';
import type { OpenConstant } from '../../server/protocol.js';
import { nameOf } from '../file-names.js';
import { filesBeside } from './folders.js';

const DECIMAL = String.raw`[+-]?\d*\.?\d+([eE][+-]?\d+)?`;

/** These catch a slip while the box is open. The server has the last word on a value. */
const TYPES: Record<OpenConstant['type'], { wanted: string; form: RegExp }> = {
  bool: { wanted: 'true or false', form: /^(true|false)$/ },
  int: { wanted: 'a whole number', form: /^[+-]?\d+$/ },
  double: { wanted: 'a number such as 0.5 or 1/3', form: new RegExp(`^${DECIMAL}(/${DECIMAL})?$`) },
};

/** Gives nothing if the user gives up. A value is empty if its constant is to stay undefined. */
export async function askForValues(file: Uri, constants: OpenConstant[]): Promise<Record<string, string> | undefined> {
  const values: [string, string][] = [];
  for (const { name, type, value } of constants) {
    const { wanted, form } = TYPES[type];
    const step = constants.length > 1 ? ` (${values.length + 1} of ${constants.length})` : '';
    const typed = await window.showInputBox({
      title: plainLine(`Value of ${name} for ${nameOf(file)}${step}`),
      prompt: `Type ${wanted}, or nothing to leave ${name} undefined.`,
      value,
      ignoreFocusOut: true,
      validateInput: (text) =>
        text.trim() === '' || form.test(text.trim()) ? undefined : `${name} must be ${wanted}.`,
    });
    if (typed === undefined) return undefined;
    values.push([name, typed.trim()]);
  }
  return Object.fromEntries(values);
}

export async function askForModel(properties: Uri): Promise<Uri | undefined> {
  const open = workspace.textDocuments.filter(({ languageId }) => languageId === 'prism').map(({ uri }) => uri);
  const models = new Map([...(await filesBeside(properties, MODEL_NAME)), ...open].map((uri) => [`${uri}`, uri]));
  const choice = await window.showQuickPick<QuickPickItem & { uri?: Uri }>(
    [...[...models.values()].map(itemFor), { label: '$(folder-opened) Open another model…', alwaysShow: true }],
    { placeHolder: plainLine(`Pick the model for ${nameOf(properties)}`) },
  );
  if (!choice || choice.uri) return choice?.uri;
  return (await window.showOpenDialog({ filters: { 'PRISM model': ['prism', 'pm', 'nm', 'smg'] } }))?.[0];
}

/** There is nothing to ask if there is one file. */
export async function askForProperties(files: Uri[]): Promise<Uri | undefined> {
  if (files.length === 1) return files[0];
  return (await window.showQuickPick(files.map(itemFor), { placeHolder: 'Pick the properties to open' }))?.uri;
}

function itemFor(uri: Uri): QuickPickItem & { uri: Uri } {
  const [label, place] = [nameOf(uri), workspace.asRelativePath(uri)].map((text) => plainLine(text));
  return { label, description: place === label ? undefined : place, uri };
}
