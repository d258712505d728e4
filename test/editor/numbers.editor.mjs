import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { withEditor } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, hoverUntil, lens, line, webview } from '../../scripts/editor/workbench.mjs';

const example = (name) => readFileSync(inProject(`examples/${name}.amc`), 'utf8');

function explorerOf(page) {
  const explorer = webview(page);
  return {
    explorer,
    sees: (selector, hasText) => explorer.locator(selector, { hasText }).first().waitFor(),
    open: (name) => explorer.getByRole('tab', { name }).click(),
    press: (name) => explorer.getByRole('button', { name }).click(),
  };
}

test('a cost is read from its lens, and the explorer shows the dearest play and sorts by the number', () =>
  withEditor({ text: example('torch') }, async (page) => {
    const { explorer, sees, open, press } = explorerOf(page);
    await clickUntil(lens(page, /Work\sout\svalue/).first(), lens(page, /^=\s17$/));
    await hoverUntil(line(page, 'value quickest').getByText('quickest'), /Rules that attain it[^]*cross\(3,4\)/);

    await page.mouse.move(0, 0);
    await clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    await sees('.banner', 'quickest is 17 in the initial state.');
    await sees('.path .step', /^517true/);
    await sees('.opening', 'party: cross(1,2)');
    await sees('.legend .scale', /^0\d+$/);
    assert.equal(await explorer.locator('.holds, .fails').count(), 0);

    await open('State');
    await sees('.moves', '(cross(3,4)) costs 10');
    await open('Table');
    await sees('tbody tr:first-child .number', /^0$/);
    await press('Sort by quickest');
    await sees('th[aria-sort=descending]', 'quickest');
    const numbers = (await explorer.locator('tbody .number').allTextContents()).map(Number);
    assert.deepEqual(
      numbers,
      numbers.toSorted((a, b) => b - a),
    );
    assert.ok(numbers[0] > 17);
  }));

test('a probability is explored with its odds, and play rolls the dice', () =>
  withEditor({ text: example('penalty') }, async (page) => {
    const { explorer, sees, open, press } = explorerOf(page);
    await clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    await sees('.banner', 'first_kick is 0.775676 in the initial state.');
    await lens(page, /^=\s0\.775676$/).waitFor();
    await sees('.rules', 'aim(right) 54%');

    await open('State');
    await sees('.moves', '(aim(left), dive(right)) 95%');
    await open('Play');
    await sees('.turn', 'The probability from here is 0.775676.');
    await explorer.getByLabel('keeper', { exact: true }).selectOption('dive(right)');
    await press('Play move');
    await sees('.turn', /kicker drew aim\(\w+\), at odds of \d+%\.luck drew draw\(\d+\), at odds of 5%\.Play is over/);
    assert.equal(await explorer.locator('.holds, .fails').count(), 0);
  }));
