// An ESLint rule: no file leads back to itself through its imports. The usual plugins leave type imports out.
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { onEachImport } from './import-order.mjs';

/** By file. An editor keeps this module loaded, so an entry is good only while the file is unchanged. */
const scanned = new Map();

function fileOf(importer, specifier) {
  return resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');
}

function importsOf(file) {
  const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedAt === undefined) return [];
  if (scanned.get(file)?.changedAt !== changedAt) {
    const specifiers = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const imports = specifiers.filter((each) => each.startsWith('.')).map((each) => fileOf(file, each));
    scanned.set(file, { changedAt, imports });
  }
  return scanned.get(file).imports;
}

/** A shortest chain of imports, with both its ends. The files in `deadEnds` are known to have none, and it adds to them. */
function chain(from, to, deadEnds) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    if (file === to) return files;
    for (const next of importsOf(file))
      if (!chains.has(next) && !deadEnds.has(next)) chains.set(next, [...files, next]);
  }
  for (const file of chains.keys()) deadEnds.add(file);
  return undefined;
}

export const importCircles = {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import closes a circle: {{files}}.' } },
  create(context) {
    const deadEnds = new Set();
    return onEachImport((source) => {
      const circle = chain(fileOf(context.filename, source.value), context.filename, deadEnds);
      if (!circle) return;
      const files = [context.filename, ...circle].map((file) => relative(context.cwd, file)).join(' → ');
      context.report({ node: source, messageId: 'circle', data: { files } });
    });
  },
};
