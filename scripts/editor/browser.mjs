// Opens an editor in the system's Chromium, with Playwright.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { addressOf, startCodeServer } from './code-server.mjs';
import { findProgram, inProject, VSIX } from './paths.mjs';
import { startWebEditor } from './web-editor.mjs';

/** @typedef {import('playwright-core').Page} Page */

/** In milliseconds. Only a failing test waits this long, so it is set for a busy machine. */
export const PATIENCE = 120_000;

/**
 * Runs `use` on a model, in a new editor with the packaged extension installed. A failure leaves a screenshot.
 * @param {object} options
 * @param {string} options.text
 * @param {string} [options.name] Of the file.
 * @param {Record<string, unknown>} [options.settings] User settings.
 * @param {import('playwright-core').BrowserContextOptions} [options.view]
 * @param {(page: Page) => Promise<void>} use
 * @returns {Promise<void>}
 */
export function withEditor({ text, name = 'model.amc', settings, view }, use) {
  return withFolder({ files: { [name]: text }, open: name, settings, view }, use);
}

/**
 * The same for a folder of models.
 * @param {object} options
 * @param {Record<string, string>} options.files Their texts, by path.
 * @param {string} [options.open] The path of the one to open, if any.
 * @param {Record<string, unknown>} [options.settings]
 * @param {import('playwright-core').BrowserContextOptions} [options.view]
 * @param {(page: Page, folder: string) => Promise<void>} use
 * @returns {Promise<void>}
 */
export async function withFolder({ files, open, settings, view }, use) {
  const folder = mkdtempSync(join(tmpdir(), 'amc-models-'));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    await withBrowser(await startCodeServer({ vsix: VSIX, settings }), view, async (page, url) => {
      await page.goto(addressOf(url, folder, open ? { openFile: join(folder, open) } : {}));
      const shown = open ? '.monaco-editor .view-line' : '.monaco-workbench';
      await page.locator(shown).first().waitFor();
      await use(page, folder);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * The same with no Node host, so that the extension runs in a web worker. Fails if anything asks for another server.
 * @template Result
 * @param {Omit<Parameters<typeof startWebEditor>[0], 'vsix'> & { view?: import('playwright-core').BrowserContextOptions }} options
 * @param {(page: Page) => Promise<Result>} use
 * @returns {Promise<Result>}
 */
export async function withWebEditor({ view, ...options }, use) {
  return withBrowser(await startWebEditor({ vsix: VSIX, ...options }), view, async (page, url) => {
    const strays = [];
    const note = (request) =>
      void (new URL(request.url()).origin !== new URL(url).origin && strays.push(request.url()));
    page.context().on('request', note);
    page.on('websocket', note);
    await page.goto(url);
    const result = await use(page);
    if (strays.length > 0) throw new Error(`The editor asked for ${strays.join(', ')}.`);
    return result;
  });
}

/**
 * Runs `use` on a blank page and the address of a server, then stops both.
 * @template Result
 * @param {{ url: string, stop: () => Promise<void> }} server
 * @param {import('playwright-core').BrowserContextOptions | undefined} view
 * @param {(page: Page, url: string) => Promise<Result>} use
 * @returns {Promise<Result>}
 */
export async function withBrowser({ url, stop }, view, use) {
  let browser, page;
  try {
    const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
    if (!executablePath) throw new Error('This needs Chromium. Install it so that `chromium` is on the PATH.');
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    browser = await chromium.launch({ executablePath, args, timeout: PATIENCE });
    page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, ...view });
    page.setDefaultTimeout(PATIENCE);
    await page.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => route.abort(),
    );
    return await use(page, url);
  } catch (failure) {
    const path = inProject(`.cache/editor-failures/${Date.now()}.png`);
    await page?.screenshot({ path, timeout: 10_000 }).then(
      () => console.error(`The editor at the failure: ${path}`),
      () => console.error('The editor is too far gone for a screenshot.'),
    );
    throw failure;
  } finally {
    await browser?.close();
    await stop();
  }
}
