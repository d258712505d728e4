// Bundles into dist/. `node esbuild.mjs amc server` builds only those; `--watch` keeps building.
import { build, context } from 'esbuild';

const bundles = {
  amc: { entryPoints: ['cli/main.ts'], outfile: 'dist/amc.cjs', banner: { js: '#!/usr/bin/env node' } },
  library: { entryPoints: ['library/index.ts'], outfile: 'dist/library.js', format: 'esm' },
  server: { entryPoints: ['server/main.ts'], outfile: 'dist/server.cjs' },
  worker: { entryPoints: ['server/worker/main.ts'], outfile: 'dist/worker.cjs' },
  extension: { entryPoints: ['client/extension.ts'], outfile: 'dist/extension.cjs', external: ['vscode'] },
};

const words = process.argv.slice(2);
const names = words.filter((word) => !word.startsWith('--'));
const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };

await Promise.all(
  (names.length > 0 ? names : Object.keys(bundles)).map(async (name) => {
    const options = { ...common, ...bundles[name] };
    await (words.includes('--watch') ? (await context(options)).watch() : build(options));
  }),
);
