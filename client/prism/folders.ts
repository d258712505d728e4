// Finds PRISM's files in a folder.
import { FileType, Uri, workspace } from 'vscode';
import { MODEL_NAME, modelFor } from '../../server/prism-files.js';
import { nameOf } from '../file-names.js';

export function folderOf(file: Uri): Uri {
  return Uri.joinPath(file, '..');
}

/** Lists the files in the same folder whose names fit. An unsaved file is in no folder. */
export async function filesBeside(file: Uri, pattern: RegExp): Promise<Uri[]> {
  if (file.scheme === 'untitled') return [];
  const entries = await workspace.fs.readDirectory(folderOf(file)).then(undefined, () => []);
  const names = entries.flatMap(([name, type]) => (type & FileType.File && pattern.test(name) ? [name] : []));
  return names.sort().map((name) => Uri.joinPath(folderOf(file), name));
}

export async function modelBeside(properties: Uri): Promise<Uri | undefined> {
  const models = await filesBeside(properties, MODEL_NAME);
  const name = modelFor(nameOf(properties), models.map(nameOf));
  return models.find((model) => nameOf(model) === name);
}

/** Reads a file in the encoding that an editor would use. Gives nothing if it cannot be read. */
export async function textOnDisk(uri: Uri): Promise<string | undefined> {
  try {
    return await workspace.decode(await workspace.fs.readFile(uri), { uri });
  } catch {
    return undefined;
  }
}
