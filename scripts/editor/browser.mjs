// Drives code-server with Playwright and the system's Chromium.
import { dirname } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from './install.mjs';

/** @typedef {import('playwright-core').Page} Page */

/**
 * Opens a file, and its folder as the workspace. Close the browser when done.
 * @param {string} url Where code-server listens.
 * @param {string} file
 * @param {import('playwright-core').BrowserContextOptions} [options]
 * @returns {Promise<{ browser: import('playwright-core').Browser, page: Page }>}
 */
export async function openInBrowser(url, file, options) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath)
    throw new Error('Driving the editor needs Chromium. Install it so that `chromium` is on the PATH.');
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage(options);
    const address = new URL(url);
    await page.route(
      (request) => request.host !== address.host,
      (route) => route.abort(),
    );
    address.searchParams.set('folder', dirname(file));
    address.searchParams.set('payload', JSON.stringify([['openFile', `vscode-remote://${address.host}${file}`]]));
    await page.goto(address.href);
    return { browser, page };
  } catch (cause) {
    await browser.close();
    throw cause;
  }
}

/**
 * @param {Page} page
 * @param {string} text
 * @returns {import('playwright-core').Locator} The lenses whose titles hold this text.
 */
export function lens(page, text) {
  return page.locator('.codelens-decoration > *').filter({ hasText: text });
}

/**
 * @param {Page} page
 * @param {string} title As the command palette shows it.
 * @returns {Promise<void>}
 */
export async function runCommand(page, title) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await page.locator('.quick-input-list-entry').filter({ hasText: title }).first().click();
}
