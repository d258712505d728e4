// Packs what is built in dist/ into amc-workbench.vsix. Needs no network.
import { createVSIX } from '@vscode/vsce';
import { inProject, VSIX } from './editor/paths.mjs';

await createVSIX({
  cwd: inProject(''),
  packagePath: VSIX,
  // The bundles hold every dependency.
  dependencies: false,
  // With no repository URL to point at, the README's links and images stay relative.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
