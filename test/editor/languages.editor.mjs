import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { withEditor } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, hoverUntil, lens, line, webview } from '../../scripts/editor/workbench.mjs';

const fixture = (name) => ({ name, text: readFileSync(inProject(`test/fixtures/${name}`), 'utf8') });
const WHOLE_FILE_IN_VIEW = { viewport: { width: 1400, height: 1500 } };

test('a click on a lens in an ISPL file gives a verdict, and the explorer opens on it', () =>
  withEditor({ ...fixture('door.ispl'), view: WHOLE_FILE_IN_VIEW }, async (page) => {
    await clickUntil(lens(page, 'Check property').first(), lens(page, /fails.*2\sof\s3\sstates/));
    await hoverUntil(line(page, '<alone>').getByText('alone'), 'Formula 1');
    await page.mouse.move(0, 0);
    await clickUntil(lens(page, 'Explore').nth(1), page.locator('iframe.webview'));
    await webview(page).locator('.banner', { hasText: '✓ Formula 2 holds' }).waitFor();
  }));

test('a query typed for an LCGS model gives a verdict, which can be explored and goes stale', () =>
  withEditor(fixture('race.lcgs'), async (page) => {
    const input = page.locator('.quick-input-box input');
    await clickUntil(lens(page, /Check\sa\squery/), input);
    await input.fill('<<ann>> F ann.home');
    await page.locator('.quick-input-list-entry', { hasText: 'check this query' }).click();
    await lens(page, /fails.*5\sof\s7\sstates/).waitFor();
    await clickUntil(lens(page, 'Explore'), page.locator('iframe.webview'));
    await webview(page).locator('.banner', { hasText: '✗ Query fails' }).waitFor();

    await line(page, 'const goal').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' ');
    await lens(page, 'Stale').waitFor();
  }));
