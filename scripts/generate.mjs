// Each language is a Langium project of its own, so that their names cannot clash.
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { step } from './steps.mjs';

/** By language: the folder of its `langium-config.json`, and the one that this names as `out`. */
const LANGUAGES = {
  amc: ['.', 'language/generated'],
  ispl: ['language/ispl', 'language/ispl/generated'],
  lcgs: ['language/lcgs', 'language/lcgs/generated'],
  prism: ['language/prism', 'language/prism/generated'],
};

for (const [language, [folder, out]] of Object.entries(LANGUAGES)) {
  const config = `${folder}/langium-config.json`;
  // Langium writes nothing into a folder that holds a file which it does not know.
  rmSync(`${out}/quick.ts`, { force: true });
  step(
    `Generate ${config}`,
    `node node_modules/langium-cli/bin/langium.js generate --mode production --file ${config}`,
  );
  const { services, writeQuickGrammar } = importSources(`
    export { services } from './language/${language}/full-parser.js';
    export { writeQuickGrammar } from './language/common/quick/writer/module.js';`);
  writeFileSync(`${out}/quick.ts`, writeQuickGrammar(services(), posix.relative(out, 'language/common/quick')));
}

/** Runs a module that imports TypeScript, and gives its exports. */
function importSources(contents) {
  const options = { bundle: true, platform: 'node', write: false, define: { 'import.meta.url': '""' } };
  const [{ text }] = buildSync({ ...options, stdin: { contents, resolveDir: '.' } }).outputFiles;
  const module = {};
  compileFunction(text, ['module', 'require'])(module, createRequire(import.meta.url));
  return module.exports;
}
