// An ESLint rule: imports go one way between the parts of a folder, type imports included.
import { dirname, relative, resolve, sep } from 'node:path';

/** The folder in which two paths part, and the folder or file that each goes on to. */
function fork(from, to) {
  const depth = from.findIndex((name, index) => name !== to[index]);
  const partOf = (path) => ({ name: path[depth], isFile: depth === path.length - 1 });
  return { folder: from.slice(0, depth).join('/') || '.', importer: partOf(from), imported: partOf(to) };
}

function placeOf(lines, { name, isFile }) {
  const lineOf = (word) => lines.findIndex((line) => line.split(' ').includes(word));
  const part = lineOf(name) < 0 && isFile ? '*' : name;
  return { part, line: lineOf(part) };
}

/** The listeners that call `check` with the path of each import of the project's own files. */
export function onEachImport(check) {
  const listener = ({ source }) => source?.value?.startsWith('.') && check(source);
  return {
    ImportDeclaration: listener,
    ImportExpression: listener,
    ExportNamedDeclaration: listener,
    ExportAllDeclaration: listener,
    TSImportType: listener,
  };
}

export const importOrder = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: {
      backwards:
        "In '{{folder}}', '{{importer}}' must not import '{{imported}}'. LAYERS in eslint.config.mjs has the order.",
      unplaced: "'{{part}}' has no place in the order of '{{folder}}'. Add it to LAYERS in eslint.config.mjs.",
    },
  },
  create(context) {
    const [layers] = context.options;
    const pathOf = (file) => relative(context.cwd, file.replace(/\.[jt]s$/, '')).split(sep);
    return onEachImport((source) => {
      const target = resolve(dirname(context.filename), source.value);
      const { folder, importer, imported } = fork(pathOf(context.filename), pathOf(target));
      if (!Object.hasOwn(layers, folder)) return;
      const [from, to] = [importer, imported].map((part) => placeOf(layers[folder], part));
      const unplaced = [from, to].find(({ line }) => line < 0);
      if (unplaced) context.report({ node: source, messageId: 'unplaced', data: { folder, part: unplaced.part } });
      else if (from.line <= to.line && from.part !== to.part) {
        const data = { folder, importer: importer.name, imported: imported.name };
        context.report({ node: source, messageId: 'backwards', data });
      }
    });
  },
};
