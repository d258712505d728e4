// Takes the README's picture from the packaged extension: `npm run package`, then run this.
import { fileURLToPath } from 'node:url';
import { lens, openInBrowser, runCommand } from './browser.mjs';
import { startCodeServer } from './code-server.mjs';

/** @type {(path: string) => string} */
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const settings = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.hover.above': false,
  'breadcrumbs.enabled': false,
};
const server = await startCodeServer({ vsix: inProject('amc-workbench.vsix'), settings });
try {
  const view = { viewport: { width: 1000, height: 940 }, deviceScaleFactor: 1.5 };
  const { browser, page } = await openInBrowser(server.url, inProject('examples/castle.amc'), view);
  try {
    await lens(page, 'Check all').waitFor({ timeout: 60_000 });
    await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
    await lens(page, 'Check property').first().click();
    await lens(page, 'survives[1]').waitFor();
    await lens(page, 'Check property').last().click();
    await lens(page, 'conquers[1]').waitFor();
    await page.locator('.view-line').getByText('property', { exact: true }).last().hover();
    await page.locator('.monaco-hover:visible', { hasText: 'states' }).waitFor();
    await page.screenshot({ path: inProject('docs/images/castle.png'), animations: 'disabled' });
  } finally {
    await browser.close();
  }
} finally {
  await server.stop();
}
