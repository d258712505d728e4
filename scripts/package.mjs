// Packs what is built in dist/ into amc-workbench.vsix. Needs no network.
import { readFileSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { inProject, VSIX } from './editor/paths.mjs';

// VS Code shows no picture from inside a package, and there is no repository URL to point at. So the page holds its own.
const readmePath = 'dist/marketplace.md';
const page = readFileSync(inProject('media/marketplace.md'), 'utf8').replace(
  /(?<=\]\()[^)]+\.png(?=\))/g,
  (path) => `data:image/png;base64,${readFileSync(inProject(`media/${path}`), 'base64')}`,
);
writeFileSync(inProject(readmePath), page);

await createVSIX({
  cwd: inProject(''),
  packagePath: VSIX,
  readmePath,
  // The bundles hold every dependency.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
