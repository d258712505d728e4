// Takes the README's picture from the packaged extension: `npm run package`, then run this.
import { readFileSync } from 'node:fs';
import { withEditor } from './browser.mjs';
import { inProject } from './paths.mjs';
import { clickUntil, hoverUntil, lens, line, runCommand } from './workbench.mjs';

const settings = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.hover.above': false,
  'breadcrumbs.enabled': false,
};
const view = { viewport: { width: 1000, height: 940 }, deviceScaleFactor: 1.5 };
const text = readFileSync(inProject('examples/castle.amc'), 'utf8');
await withEditor({ name: 'castle.amc', text, settings, view }, async (page) => {
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
  await clickUntil(lens(page, 'Check all'), lens(page, 'conquers[1]'));
  await hoverUntil(line(page, 'property conquers').getByText('property'), 'states');
  await page.screenshot({ path: inProject('docs/images/castle.png'), animations: 'disabled' });
});
