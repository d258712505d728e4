import type { Uri } from 'vscode';

/** Gives a file's name, such as `castle.amc`. */
export function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Drops the extension: `castle.amc` becomes `castle`. */
export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
