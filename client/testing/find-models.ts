import { FileType, RelativePattern, Uri, workspace } from 'vscode';

/** An LCGS model has no properties in its text. It is listed while it has a query. */
const MODELS = '**/*.{amc,ispl}';
const MODEL_NAME = /\.(amc|ispl)$/;
const IGNORED = /(^|\/)(node_modules|\.git)(\/|$)/;

/** In a virtual file system that brings no search of its own, `findFiles` waits for ever. */
const SEARCHABLE_SCHEMES = ['file', 'vscode-remote'];

export async function findModels(): Promise<Uri[]> {
  const found = (workspace.workspaceFolders ?? []).map(({ uri }) =>
    SEARCHABLE_SCHEMES.includes(uri.scheme)
      ? workspace.findFiles(new RelativePattern(uri, MODELS), '**/node_modules/**')
      : modelsUnder(uri),
  );
  return (await Promise.all(found)).flat();
}

/** Lists the model at a URI, or the models in that folder. */
export async function modelsAt(uri: Uri): Promise<Uri[]> {
  if (IGNORED.test(workspace.asRelativePath(uri, false))) return [];
  return workspace.fs.stat(uri).then(
    ({ type }) => modelsOf(uri, type),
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
