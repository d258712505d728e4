import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, test } from 'vitest';

const files = await listFiles({ packageManager: PackageManager.None });

test('the extension holds every file that its manifest names', () => {
  const { main, browser, icon, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
  const named = JSON.stringify([main, browser, icon, contributes]).match(/(dist|media|syntaxes)\/[^"]+/g);
  expect(files).toEqual(expect.arrayContaining(named));
});

test('the page needs no picture, since VS Code would show none, and those of the walkthrough are in the package', () => {
  const picturesIn = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?:!\[.*\]\(|<img src=")([^)"]+)/g)].map(([, path]) =>
      posix.join(page, '..', path),
    );
  expect(picturesIn('media/marketplace.md')).toEqual([]);
  const shown = files.filter((path) => path.startsWith('media/walkthrough/')).flatMap(picturesIn);
  expect(files.filter((path) => path.startsWith('docs/')).sort()).toEqual(shown.sort());
  expect(shown).not.toEqual([]);
});

test('it holds its own bundles and their notices, and no other code', () => {
  const isData = (path) =>
    /^(examples|media|syntaxes|docs\/images)\//.test(path) && !/^\.[cm]?[jt]s$/.test(posix.extname(path));
  // vsce adds the page that it is given, which by default is the README.
  expect(files.filter((path) => !isData(path) && path !== 'README.md').sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'dist/THIRD-PARTY-NOTICES.txt',
    'dist/cadical.wasm',
    'dist/explorer.css',
    'dist/explorer.js',
    'dist/extension.cjs',
    'dist/helper.cjs',
    'dist/server.cjs',
    'dist/web/extension.cjs',
    'dist/web/extension.cjs.js',
    'dist/web/server.js',
    'dist/web/worker.js',
    'dist/worker.cjs',
    'package.json',
  ]);
});
