// Packs what is built in dist/ into amc-workbench.vsix. Needs no network.
import { createVSIX } from '@vscode/vsce';
import { inProject, VSIX } from './editor/paths.mjs';

await createVSIX({
  cwd: inProject(''),
  packagePath: VSIX,
  readmePath: 'media/marketplace.md',
  // The bundles hold every dependency.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
