// Packs what is built in dist/ into amc-workbench.vsix. Needs no network.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';

const root = fileURLToPath(new URL('..', import.meta.url));

await createVSIX({
  cwd: root,
  packagePath: join(root, 'amc-workbench.vsix'),
  // The bundles hold every dependency.
  dependencies: false,
  // With no repository URL to point at, the README's links and images stay relative.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
