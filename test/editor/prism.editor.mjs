import { equal, match } from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { withFolder, withWebEditor } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, lens, line, runCommand, webview } from '../../scripts/editor/workbench.mjs';

const MODEL = readFileSync(inProject('examples/courier.prism'), 'utf8').replace('N = 4;', 'N;');
const PROPERTIES = `// The road is always safe.
"safe": <<courier>> P>=1 [ F "delivered" ];
"quick": <<courier>> Pmax=? [ F<=4 "delivered" ];
`;
const files = { 'courier.prism': MODEL, 'courier.props': PROPERTIES };

/** Checks `quick`, which asks for the constant. */
async function workOut(page) {
  await lens(page, /Constants:\sN\s=\s\?/).waitFor();
  await clickUntil(lens(page, /Work\sout\svalue/), page.getByText('Value of N for courier.prism'));
  await page.locator('.quick-input-box input').fill('4');
  await page.keyboard.press('Enter');
  await lens(page, /^=\s0\.6724$/).waitFor();
}

test('properties ask for a constant, and lose their verdicts to a change of the model on disk', () =>
  withFolder({ files, open: 'courier.props' }, async (page, folder) => {
    await workOut(page);
    writeFileSync(join(folder, 'courier.prism'), MODEL.replace('SLIP = 0.3', 'SLIP = 0.5'));
    await lens(page, 'Stale').waitFor();
    await clickUntil(lens(page, 'Explore').last(), page.locator('iframe.webview'));
    const banner = webview(page).locator('.banner');
    await banner.filter({ hasText: 'quick is 0.49 in the initial state.' }).waitFor();

    await line(page, '"safe"').first().getByText('courier').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('rider');
    await page.keyboard.press('Enter');
    await line(page, '<<rider>> Pmax').first().waitFor();
    await lens(page, 'Stale').waitFor();
    await clickUntil(lens(page, /Work\sout\svalue/).first(), lens(page, /^=\s0\.49$/));
    await banner.filter({ hasText: 'Stale' }).waitFor();
    match(readFileSync(join(folder, 'courier.prism'), 'utf8'), /player rider/);

    await runCommand(page, 'Test: Run All Tests');
    const row = page.locator('.test-explorer .monaco-list-row', { hasText: 'courier.props' });
    await clickUntil(page.locator('.activitybar .codicon-test-view-icon'), row);
    await row.locator('.codicon-testing-passed-icon').waitFor();
    writeFileSync(join(folder, 'courier.prism'), MODEL.replace('player courier', 'player rider'));
    await row.locator('.codicon-testing-skipped-icon').waitFor();

    await runCommand(page, 'View: Close All Editors');
    await runCommand(page, 'AMC: New Model from Example');
    await page.getByPlaceholder('Pick an example').fill('courier');
    await page.locator('.quick-input-list-entry', { hasText: 'courier.prism' }).click();
    await lens(page, /Model:\sUntitled/).waitFor();
    await clickUntil(lens(page, /Work\sout\svalue/).first(), lens(page, /^=\s0\.6724$/));
  }));

test('in a web worker, properties are checked on a model beside them, and follow its edits', () =>
  withWebEditor({ files, open: 'courier.props' }, async (page) => {
    await workOut(page);
    await runCommand(page, 'View: Split Editor Right');
    await clickUntil(page.getByRole('treeitem', { name: 'courier.prism' }), line(page, 'const double SLIP'));
    await line(page, 'const double SLIP').getByText('0.3').click();
    await page.keyboard.press('Home');
    await page.keyboard.insertText('const unused = 1; ');
    await lens(page, 'Stale').first().waitFor();
    equal(await lens(page, /^=/).count(), 0);
  }));
