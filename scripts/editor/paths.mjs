import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {(path: string) => string} */
export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The package that is installed into the editor: the variable `AMC_VSIX`, or what `npm run package` writes. */
export const VSIX = process.env.AMC_VSIX ?? inProject('amc-workbench.vsix');

/**
 * @param {string[]} names
 * @returns {string | undefined} The first of these programs that is on the PATH.
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const files = names.flatMap((name) => endings.map((ending) => name + ending));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(isProgram);
}

/** @type {(path: string) => boolean} */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
