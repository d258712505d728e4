import { test } from 'node:test';
import { withEditor } from '../../scripts/editor/browser.mjs';
import { BRIEFLY, clickUntil, lens, line, retry } from '../../scripts/editor/workbench.mjs';
import { PENNIES } from './models.mjs';

test('a quick fix mends a misspelt name, and the property can be checked', () =>
  withEditor({ text: PENNIES.replace('<<alice>>', '<<alcie>>') }, async (page) => {
    const error = page.locator('.squiggly-error').first();
    await error.waitFor();
    await retry(async () => {
      await page.keyboard.press('Escape');
      await line(page, 'alone').getByText('alcie').click(BRIEFLY);
      await page.keyboard.press('ControlOrMeta+.');
      await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'alice' }).waitFor(BRIEFLY);
    });
    await page.keyboard.press('Enter');
    await line(page, 'property alone = <<alice>> F same').waitFor();
    await error.waitFor({ state: 'detached' });
    await clickUntil(lens(page, 'Check property').first(), lens(page, /1\sof\s2\sstates/));
  }));
