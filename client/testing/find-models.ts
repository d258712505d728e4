import { FileType, RelativePattern, Uri, workspace } from 'vscode';
import { MODEL_NAME as PRISM_MODEL_NAME, PROPERTIES_NAME } from '../../server/prism-files.js';
import { filesBeside } from '../prism/folders.js';

/** An LCGS model has no properties in its text. It is listed while it has a query. PRISM's are in files of their own. */
const MODELS = '**/*.{amc,ispl,props,pctl}';
const MODEL_NAME = /\.(amc|ispl|props|pctl)$/;
const IGNORED = /(^|\/)(node_modules|\.git)(\/|$)/;

/** In a virtual file system that brings no search of its own, `findFiles` waits for ever. */
const SEARCHABLE_SCHEMES = ['file', 'vscode-remote'];

export async function findModels(): Promise<Uri[]> {
  const found = (workspace.workspaceFolders ?? []).map(({ uri }) =>
    SEARCHABLE_SCHEMES.includes(uri.scheme)
      ? workspace.findFiles(new RelativePattern(uri, MODELS), '**/node_modules/**')
      : modelsUnder(uri),
  );
  return withoutStrays((await Promise.all(found)).flat());
}

/** Other tools have `.props` files too. */
async function withoutStrays(files: Uri[]): Promise<Uri[]> {
  const kept = files.map(async (uri) =>
    PROPERTIES_NAME.test(uri.path) && (await filesBeside(uri, PRISM_MODEL_NAME)).length === 0 ? [] : [uri],
  );
  return (await Promise.all(kept)).flat();
}

/** Lists the model at a URI, or the models in that folder. */
export async function modelsAt(uri: Uri): Promise<Uri[]> {
  if (IGNORED.test(workspace.asRelativePath(uri, false))) return [];
  return workspace.fs.stat(uri).then(
    async ({ type }) => withoutStrays(await modelsOf(uri, type)),
    () => [],
  );
}

/** This follows no link to a folder, since that may lead in a circle. */
async function modelsOf(uri: Uri, type: FileType): Promise<Uri[]> {
  if (type === FileType.Directory) return modelsUnder(uri);
  return type & FileType.File && MODEL_NAME.test(uri.path) ? [uri] : [];
}

async function modelsUnder(folder: Uri): Promise<Uri[]> {
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const found = entries.map(([name, type]) => (IGNORED.test(name) ? [] : modelsOf(Uri.joinPath(folder, name), type)));
  return (await Promise.all(found)).flat();
}
