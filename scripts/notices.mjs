// The licences of the libraries in the bundles, which must travel with them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** dagre comes with this compiled in, but without its licence. */
const COMPILED_IN = ['node_modules/@dagrejs/graphlib'];
/** Shipped as it is, beside the bundles. */
const COPIED = ['node_modules/cadical-wasm'];
/**
 * What cadical.wasm is made of, by its file in `licences/`. The package has none of their licences. That of LLVM's C++
 * library asks for no notice with compiled code.
 */
const IN_THE_SOLVER = {
  cadical: 'CaDiCaL 3.0.1 (MIT)',
  emscripten: 'Emscripten (MIT OR NCSA)',
  musl: 'musl (MIT)',
};

/**
 * @param {import('esbuild').Metafile[]} metafiles
 * @returns {string} A section for each package that gave a file to a bundle.
 */
export function noticesFor(metafiles) {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const sections = new Set([...folders, ...COMPILED_IN, ...COPIED].map(noticeOf).sort());
  for (const [name, title] of Object.entries(IN_THE_SOLVER))
    sections.add(`${title}, in cadical.wasm\n\n${textOf(join('scripts/licences', `${name}.txt`))}`);
  return ['AMC Workbench contains the following libraries.', ...sections].join(`\n\n${'-'.repeat(80)}\n`) + '\n';
}

/** @type {(folder: string) => string} */
function noticeOf(folder) {
  const read = (file) => textOf(join(folder, file));
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|third-?party-?notices)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return [`${name} ${version} (${license})`, ...files.sort().map(read)].join('\n\n');
}

/** @type {(path: string) => string} */
function textOf(path) {
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();
}
