import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { withFolder } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, lens, line, runCommand, webview } from '../../scripts/editor/workbench.mjs';

// One line for the model, so that the formulae are in view.
const [model] = readFileSync(inProject('examples/lighthouse.ispl'), 'utf8').split('Formulae');
const text = `${model.replace(/--.*/g, '').replace(/\s+/g, ' ')}
Formulae
  EF home;
  AF home;
end Formulae
`;

test('the explorer stays with its formula and its file, and filters by what its table shows', () =>
  withFolder({ files: { 'sea/ship.ispl': text }, open: 'sea/ship.ispl' }, async (page) => {
    const explorer = webview(page);
    const sees = (selector, hasText) => explorer.locator(selector, { hasText }).first().waitFor();
    const chosen = () => explorer.getByLabel('Property').evaluate((select) => select.selectedOptions[0]?.text);
    const refresh = async () => {
      await sees('.banner', 'Stale');
      await explorer.getByRole('button', { name: 'Refresh' }).click();
    };
    const typeAfter = async (part, ...keys) => {
      await line(page, part)
        .first()
        .click({ position: { x: 5, y: 5 } });
      await page.keyboard.press('End');
      for (const key of keys) await (/^[A-Z][a-z]/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
    };
    const filter = async (words) => {
      await explorer.getByLabel('Filter').clear();
      await explorer.getByLabel('Filter').pressSequentially(words);
    };

    await clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    await sees('.banner', '✓ Formula 1 holds');
    await explorer.getByLabel('Property').selectOption('Formula 2: AF home');
    await sees('.banner', '✗ Formula 2 fails');

    await typeAfter(/^Formulae/, 'Enter', 'EF lamp;');
    await refresh();
    await sees('.banner', '✗ Formula 3 fails');
    await sees('.news', 'now number 3');
    assert.equal(await chosen(), 'Formula 3: AF home');

    await explorer.getByRole('tab', { name: 'Table' }).click();
    await filter('Ship.miles=3 and !fog');
    await sees('.listing', /of 2 states/);
    await filter('Formula 3 and Ship.miles>0');
    await sees('.listing', 'No state passes the filter.');
    await filter('!Formula 3 and Ship.miles=3');
    await sees('.listing', /of 5 states/);

    await explorer.locator('body').evaluate((body) => body.classList.add('before-reload'));
    await runCommand(page, 'Developer: Reload Webviews');
    await sees('body:not(.before-reload) .banner', '✗ Formula 3 fails');

    await typeAfter(/AF.home/, 'ArrowLeft', ' or true ');
    await refresh();
    await sees('.banner', '✓ Formula 3 holds');
    await sees('.news', 'It was: AF home');

    await typeAfter(/AF.home/, 'Control+Shift+K', 'Control+s');
    await refresh();
    await sees('.banner', 'no longer has the formula AF home or true');
    assert.deepEqual([await chosen(), await explorer.locator('.workbench').count()], [undefined, 0]);
    await explorer.getByLabel('Property').selectOption('Formula 2: EF home');
    await sees('.banner', '✓ Formula 2 holds');

    for (const [old, name, path] of [
      ['ship.ispl', 'boat', 'sea/boat.ispl'],
      ['sea', 'lake', 'lake/boat.ispl'],
    ]) {
      const entry = page.locator('.explorer-folders-view').getByRole('treeitem', { name: old, exact: true });
      await entry.click({ button: 'right' });
      await clickUntil(page.getByRole('menuitem', { name: 'Rename...' }), page.locator('.explorer-item input'));
      await page.keyboard.type(`${name}\n`);
      await sees('.banner', `The model is now ${path}.`);
      await refresh();
      await sees('.banner', '✓ Formula 2 holds');
      await page.locator('.tab', { hasText: `Explore ${path}` }).waitFor();
    }

    await page.locator('.explorer-folders-view').getByRole('treeitem', { name: 'lake', exact: true }).click();
    await page.keyboard.press('Shift+Delete');
    await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Delete' }).click();
    await refresh();
    await sees('.banner', 'boat.ispl has been moved or deleted');
  }));
