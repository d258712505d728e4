// The two ways to run test/editor/extension-suite.mjs inside VS Code's extension host.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { PATIENCE, withBrowser } from './browser.mjs';
import { addressOf } from './code-server.mjs';
import { inProject } from './paths.mjs';

/** The oldest release line that the manifest allows. */
const DESKTOP_VERSION = '1.100.3';
const extensionDevelopmentPath = inProject('.');
// VS Code gives a file the `vscode` module of the extension whose folder it lies in.
const extensionTestsPath = inProject('.cache/extension-suite.cjs');

/** @returns {Promise<{ executable: string } | { obstacle: string }>} */
export async function findDesktop() {
  const { VSCODE_EXECUTABLE, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (VSCODE_EXECUTABLE) return { executable: VSCODE_EXECUTABLE };
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return { obstacle: 'there is no display' };
  try {
    const options = { version: DESKTOP_VERSION, cachePath: inProject('.cache/vscode'), timeout: 5_000 };
    return { executable: await downloadAndUnzipVSCode(options) };
  } catch (failure) {
    return { obstacle: `it could not be downloaded (${failure.message ?? failure})` };
  }
}

/** @type {(vscodeExecutablePath: string) => Promise<void>} */
export function runOnDesktop(vscodeExecutablePath) {
  return withSuite((folder, profile) => {
    const launchArgs = [folder, `--user-data-dir=${profile}`, `--extensions-dir=${join(profile, 'extensions')}`];
    return runTests({ vscodeExecutablePath, extensionDevelopmentPath, extensionTestsPath, launchArgs });
  });
}

/** @returns {Promise<void>} */
export function runInCodeServer() {
  return withSuite((folder) =>
    withBrowser({}, async (page, url) => {
      // VS Code reports a test run to these two functions, if the page has them.
      await page.exposeFunction('codeAutomationLog', (level, parts) => {
        if (level === 'error' || /^[✔✖]/.test(parts[0])) console.log(...parts);
      });
      await page.addInitScript('window.codeAutomationExit = (code) => { window.suiteEnd = { code }; }');
      await page.goto(addressOf(url, folder, { extensionDevelopmentPath, extensionTestsPath }));
      const end = await page.waitForFunction('window.suiteEnd', null, { timeout: 5 * PATIENCE, polling: 100 });
      const { code } = await end.jsonValue();
      if (code !== 0) throw new Error(`The extension suite ended with code ${code}.`);
    }),
  );
}

/** @type {(run: (folder: string, profile: string) => Promise<unknown>) => Promise<void>} */
async function withSuite(run) {
  const entryPoints = [inProject('test/editor/extension-suite.mjs')];
  await build({ entryPoints, outfile: extensionTestsPath, bundle: true, platform: 'node', external: ['vscode'] });
  const scratch = mkdtempSync(join(tmpdir(), 'amc-suite-'));
  try {
    mkdirSync(join(scratch, 'models'));
    await run(join(scratch, 'models'), join(scratch, 'profile'));
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  }
}
