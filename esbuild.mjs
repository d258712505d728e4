// Bundles into dist/. `node esbuild.mjs amc server` builds only those; `--watch` keeps building.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, context } from 'esbuild';
import { noticesFor } from './scripts/notices.mjs';

/** The library's public files import no internal type, so each can be declared alone, without type-checking. */
const declarations = {
  name: 'declarations',
  setup: ({ onEnd }) =>
    onEnd(async () => {
      const { default: typescript } = await import('typescript');
      mkdirSync('dist/types/library', { recursive: true });
      for (const name of ['index', 'types', 'model-types', 'explanation-types', 'error']) {
        const { outputText } = typescript.transpileDeclaration(readFileSync(`library/${name}.ts`, 'utf8'), {});
        writeFileSync(`dist/types/library/${name}.d.ts`, outputText);
        writeFileSync(`dist/types/library/${name}.d.cts`, outputText.replaceAll(".js'", ".cjs'"));
      }
    }),
};

/** Most runs of the command have no use for these. Each loads when first touched. */
const deferredModules = {
  name: 'deferred',
  setup({ onResolve, onLoad }) {
    onResolve(
      { filter: /^(node:child_process|node:v8|vscode-languageserver-protocol)$/ },
      ({ path, namespace, resolveDir }) =>
        namespace === 'deferred' ? undefined : { path, namespace: 'deferred', pluginData: resolveDir },
    );
    // The proxy is the prototype because an `import` copies a module's own properties at once.
    onLoad({ filter: /^/, namespace: 'deferred' }, ({ path, pluginData }) => ({
      resolveDir: pluginData,
      contents: `module.exports = Object.create(new Proxy({}, {
        get: (_, name) => (name === '__esModule' ? undefined : require('${path}')[name]),
      }));`,
    }));
  },
};

const browserHost = {
  name: 'browser host',
  setup: ({ onLoad }) =>
    onLoad({ filter: /checker[\\/]base[\\/]host\.ts$/ }, () => ({
      contents: "export { host } from './hosts/browser.js';",
    })),
};

/**
 * In a package of type `module`, only the ending `.cjs` says that an entry is CommonJS, the one kind that a web worker
 * extension host can load. VS Code 1.100 then asks for that name with `.js` added.
 */
const secondName = {
  name: 'second name',
  setup: ({ onEnd, initialOptions: { outfile } }) =>
    onEnd(({ errors }) => void (errors.length === 0 && copyFileSync(outfile, `${outfile}.js`))),
};

/** There is less to read at each start, and stack traces keep their names. */
const compact = { minifyWhitespace: true, lineLimit: 200 };
const forBrowsers = { platform: 'browser', target: 'es2023', format: 'iife' };
const webWorker = {
  ...forBrowsers,
  ...compact,
  alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
  plugins: [browserHost],
};
const extension = { external: ['vscode'], define: { EXAMPLE_FILES: JSON.stringify(readdirSync('examples').sort()) } };

const bundles = {
  amc: {
    entryPoints: { amc: 'cli/launch.ts', command: 'cli/main.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    // A script that runs from the code cache has no `import()`.
    supported: { 'dynamic-import': false },
    ...compact,
    plugins: [deferredModules],
  },
  library: {
    entryPoints: ['library/index.ts'],
    outfile: 'dist/library.js',
    format: 'esm',
    define: {},
    // The CommonJS packages in the bundle require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    plugins: [declarations],
  },
  commonjs: { entryPoints: ['library/index.ts'], outfile: 'dist/library.cjs' },
  background: { entryPoints: ['library/background-thread.ts'], outfile: 'dist/background.cjs' },
  server: { entryPoints: ['server/hosts/node/server.ts'], outfile: 'dist/server.cjs' },
  worker: { entryPoints: ['server/hosts/node/worker.ts'], outfile: 'dist/worker.cjs' },
  helper: { entryPoints: ['checker/helper-thread.ts'], outfile: 'dist/helper.cjs', ...compact },
  extension: { ...extension, entryPoints: ['client/hosts/node.ts'], outfile: 'dist/extension.cjs' },
  'web-server': { ...webWorker, entryPoints: ['server/hosts/browser/server.ts'], outfile: 'dist/web/server.js' },
  'web-worker': { ...webWorker, entryPoints: ['server/hosts/browser/worker.ts'], outfile: 'dist/web/worker.js' },
  'web-extension': {
    ...webWorker,
    ...extension,
    entryPoints: ['client/hosts/browser.ts'],
    outfile: 'dist/web/extension.cjs',
    format: 'cjs',
    plugins: [secondName],
  },
  explorer: {
    ...forBrowsers,
    entryPoints: [
      { in: 'client/webview/main.ts', out: 'explorer' },
      { in: 'client/webview/styles/index.css', out: 'explorer' },
    ],
    outdir: 'dist',
    minify: true,
  },
};

const words = process.argv.slice(2);
const names = words.filter((word) => !word.startsWith('--'));
const unknown = names.find((name) => !Object.hasOwn(bundles, name));
if (unknown) throw new Error(`There is no bundle '${unknown}'. The bundles are ${Object.keys(bundles).join(', ')}.`);
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
  logLevel: 'warning',
};
const chosen = (names.length > 0 ? names : Object.keys(bundles)).map((name) => ({ ...common, ...bundles[name] }));

// The SAT solver is a file of its own, so that only a run that needs it reads it.
mkdirSync('dist', { recursive: true });
copyFileSync('node_modules/cadical-wasm/dist/cadical.wasm', 'dist/cadical.wasm');

if (words.includes('--watch')) {
  for (const options of chosen) await (await context(options)).watch();
} else {
  const metafiles = await Promise.all(
    chosen.map(async (options) => (await build({ ...options, metafile: true })).metafile),
  );
  if (names.length === 0) writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(metafiles));
}
