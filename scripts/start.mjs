import { resolve } from 'node:path';
import { installAndBuild, step } from './steps.mjs';

installAndBuild();
step('amc check examples/castle.amc', 'node dist/amc.cjs check examples/castle.amc');
step('Package the extension', 'npm run --silent package');

console.log(`
To open it in VS Code:

  code --install-extension "${resolve('amc-workbench.vsix')}"
  code "${resolve('examples')}" "${resolve('examples/castle.amc')}"

Then click "Check property" above a property. Without the "code" command, run
"Extensions: Install from VSIX..." in the Command Palette and pick that file.`);
