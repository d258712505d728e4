// `npm run editor`: opens the examples with the extension loaded. Imports no package, so it runs on a fresh clone.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { installAndBuild, step } from '../steps.mjs';
import { addressOf, startCodeServer } from './code-server.mjs';
import { findProgram, inProject, VSIX } from './paths.mjs';

const examples = inProject('examples');
const firstExample = inProject('examples/castle.amc');

/** @type {(code: string) => void} Loads the extension for one window, and installs nothing in the user's profile. */
function openOnDesktop(code) {
  console.log('\n== Open desktop VS Code');
  const words = [code, '--new-window', `--extensionDevelopmentPath=${process.cwd()}`, examples, firstExample];
  // On Windows, `code` is a batch file, which only a shell can start.
  const { status, error } =
    process.platform === 'win32'
      ? spawnSync(words.map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
      : spawnSync(code, words.slice(1), { stdio: 'inherit' });
  if (status !== 0) throw new Error(`${code} did not open${error ? `: ${error.message}` : ''}.`);
}

/** @returns {Promise<void>} */
async function openInBrowser() {
  step('Package the extension', 'npm run --silent package');
  console.log('\n== Start code-server, since `code` is not on the PATH');
  const password = randomBytes(16).toString('hex');
  const { url } = await startCodeServer({ vsix: VSIX, password });
  const address = addressOf(url, examples, { openFile: firstExample });
  console.log(`\nAddress:   ${address}\nPassword:  ${password}\n\nOnly this machine can connect. Ctrl+C stops it.`);

  const opener = findProgram(process.platform === 'darwin' ? 'open' : 'xdg-open');
  if (opener) spawn(opener, [address], { stdio: 'ignore', detached: true }).unref();
}

installAndBuild();
try {
  const code = findProgram('code');
  if (code) openOnDesktop(code);
  else await openInBrowser();
} catch (failure) {
  console.error(failure.message);
  process.exit(1);
}
