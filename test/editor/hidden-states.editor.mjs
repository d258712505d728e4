import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { withFolder } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, hoverUntil, lens, line, openFile, runCommand, webview } from '../../scripts/editor/workbench.mjs';

/** With these properties at the top, in the place of its own. */
const asking = (path, ...properties) =>
  [...properties, readFileSync(inProject(path), 'utf8').replace(/^property[^]*/m, '')].join('\n');

const files = {
  'poker.amc': asking(
    'examples/kuhn-poker.amc',
    'property loses_little = <<first>>_ir G gain >= -1',
    'property ahead = <<first>> G gain + 1 > 1',
    'property assumed = <<first>> (G F (gain == 2 & phase == opening) -> G gain > 0)',
    'property ends[k in 1..2] = AG gain != k',
  ),
  'hats.amc': asking('examples/hats.amc', 'property wins = <<prisoner>>_IR F phase == won'),
  'trackers.amc': asking(
    'test/fixtures/explain/trackers.amc',
    'property resist = <<voter[1]>>_ir F (end & !obeyed & (someone1 -> !K{coercer} !obeyed))',
  ),
};

test('the explorer and the hovers hide nothing that tells states apart, or that gives a secret away', () =>
  withFolder({ files, open: 'poker.amc' }, async (page) => {
    const explorer = webview(page);
    const sees = (selector, hasText) => explorer.locator(selector, { hasText }).first().waitFor();
    const press = (name) => explorer.getByRole('button', { name, exact: true }).first().click();
    const tab = (name) => explorer.getByRole('tab', { name }).click();
    const explore = () => clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    const open = async (name) => {
      await runCommand(page, 'View: Close All Editors');
      await page.locator('iframe.webview').waitFor({ state: 'detached' });
      await openFile(page, name);
      await explore();
    };

    await explore();
    await sees('h2', 'Reason in card[1] = jack, card[2] = queen, phase = opening, gain = 0');

    await tab('Table');
    await explorer.getByLabel('Filter').pressSequentially('!loses_little & card[1] == queen & gain < -1');
    await sees('.listing', /of 1 state/);
    await explorer.locator('.listing tbody .link').click();
    await tab('Play');
    await sees('.position', 'card[1] = queen, card[2] = king, phase = over, gain = -2');
    await press('Restart');
    await sees('.position', 'card[1] = jack');
    await press('Play move');
    await sees('.position', 'phase = checked');
    await tab('Table');
    await explorer.locator('.listing tbody .link').click();
    await tab('Play');
    await sees('.position', 'phase = checked');
    await press('Start from selected');
    await sees('.position', 'gain = -2');

    await tab('Views');
    await explorer.getByLabel('Seen by').selectOption('first');
    await press('Play as this agent');
    await press('bet');
    await sees('.log', '→ bet');
    await press('Reveal');
    await sees('.log', 'The state was');
    for (const name of await explorer.locator('.log .link').allTextContents())
      assert.match(name, /^card\[1\] = \w+, card\[2\] = \w+, phase = \w+, gain = 0$/);

    await tab('Why');
    await explorer.getByLabel('Property').selectOption('ahead');
    await sees('.tree', /settled at once.*gain \+ 1 is 1/);
    await explorer.getByLabel('Property').selectOption('assumed');
    await sees('.remark', 'holds on no path');

    // Once `ends[1]` is mended, Refresh must not go on to the next member that fails.
    await explorer.getByLabel('Property').selectOption('ends');
    await sees('.banner', '✗ ends[1] fails');
    await line(page, 'ends[k').click({ position: { x: 5, y: 5 } });
    await page.keyboard.press('End');
    await page.keyboard.type(' | k == 1');
    await page.keyboard.press('Control+s');
    await sees('.banner', 'Stale');
    await press('Refresh');
    await sees('.banner', '✓ ends[1] holds');
    await sees('.news', 'Other members fail: ends[2]');

    await open('hats.amc');
    await tab('Views');
    await explorer.getByLabel('Seen by').selectOption('prisoner[1]');
    await sees('.cards > li', /phase = guessing.*3 states of the model look so.*hat\[1\] = 3.*not drawn/);

    await open('trackers.amc');
    await sees('.tree', /coercer sees board\[\d\] = 2, board\[\d\] = 2/);
    await hoverUntil(line(page, 'resist').getByText('resist').first(), /coercer sees board/);
  }));
