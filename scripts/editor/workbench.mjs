// What a user sees and does in VS Code's window.
import { PATIENCE } from './browser.mjs';

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {import('playwright-core').Locator} Locator */

/** For a step inside `retry`. */
export const BRIEFLY = { timeout: 5_000 };

/**
 * Repeats an action until it succeeds. VS Code drops a click on a lens that it is redrawing, and closes a menu or a
 * hover when new results arrive, so an action that is safe to repeat goes here together with the wait for its effect.
 * @param {() => Promise<unknown>} attempt
 * @returns {Promise<void>}
 */
export async function retry(attempt) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return void (await attempt());
    } catch (failure) {
      if (failure.name !== 'TimeoutError' || Date.now() > deadline) throw failure;
    }
  }
}

/** @type {(page: Page, text: string | RegExp) => Locator} The lenses whose titles hold this text. */
export function lens(page, text) {
  return page.locator('.codelens-decoration > *').filter({ hasText: text });
}

/** @type {(page: Page, text: string | RegExp) => Locator} The lines in view that hold this text. */
export function line(page, text) {
  return page.locator('.editor-instance .view-line').filter({ hasText: text });
}

/** @type {(page: Page) => import('playwright-core').FrameLocator} The page inside the open webview. */
export function webview(page) {
  return page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
}

/** @type {(target: Locator, effect: Locator) => Promise<void>} Clicks until the effect shows. */
export function clickUntil(target, effect) {
  return retry(async () => {
    if (await effect.first().isVisible()) return;
    await target.click(BRIEFLY);
    await effect.first().waitFor(BRIEFLY);
  });
}

/** @type {(target: Locator, text: string | RegExp) => Promise<void>} Points at a word until its hover says this. */
export function hoverUntil(target, text) {
  const page = target.page();
  return retry(async () => {
    await page.mouse.move(0, 0);
    await target.hover(BRIEFLY);
    await page.locator('.monaco-hover:visible', { hasText: text }).waitFor(BRIEFLY);
  });
}

/** @type {(page: Page, title: string) => Promise<void>} Runs a command by its title in the palette. */
export function runCommand(page, title) {
  return retry(async () => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(`>${title}`, BRIEFLY);
    await page.locator('.quick-input-list-entry').filter({ hasText: title }).first().click(BRIEFLY);
  });
}

/** @type {(page: Page, name: string) => Promise<void>} Opens a file of the folder by typing its name. */
export async function openFile(page, name) {
  await retry(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+P');
    await page.locator('.quick-input-box input').pressSequentially(name, BRIEFLY);
    await page.locator('.quick-input-list-entry').filter({ hasText: name }).first().click(BRIEFLY);
  });
  await page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
}
