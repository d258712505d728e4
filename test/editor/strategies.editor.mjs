import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { withEditor } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import { clickUntil, hoverUntil, lens, line, openFile, webview } from '../../scripts/editor/workbench.mjs';

const LEDGE = `agent walker {
  var x: 0..4 = 2
  move left do { x = max(0, x - 1) }
  move right do { x = min(4, x + 1) }
}
property safe = <<walker>> G walker.x in 1..3
`;

test('a strategy is inserted, a rule is broken, and the counterexample names it', () =>
  withEditor({ text: LEDGE }, async (page) => {
    await clickUntil(lens(page, 'Check property'), lens(page, /✓\sholds/));
    await clickUntil(lens(page, /Insert\sstrategy/), line(page, 'strategy safe_plan for walker'));
    await lens(page, /Stale|Edited/i)
      .first()
      .waitFor();
    await lens(page, /✓\sholds/).waitFor();

    await line(page, 'strategy safe_plan').click();
    await page.keyboard.press('End');
    await page.keyboard.type('\nplay right when x > 1');
    await lens(page, /✗\sfails/).waitFor();
    await page.keyboard.press('Escape');
    await hoverUntil(
      line(page, 'safe_by_rules').getByText('safe_by_rules'),
      /right #1[^]*safe_plan #1: play right when x > 1/,
    );

    const explorer = webview(page);
    await page.mouse.move(0, 0);
    await clickUntil(lens(page, 'Explore').nth(1), page.locator('iframe.webview'));
    await explorer.locator('.path .step', { hasText: 'right #1' }).first().waitFor();
    await explorer.locator('.path li', { hasText: 'safe_plan #1: play right when x > 1' }).waitFor();
  }));

test('the explorer plays against written strategies, saves a controller and inserts a strategy', () =>
  withEditor({ text: readFileSync(inProject('examples/crossroads.amc'), 'utf8') }, async (page) => {
    const explorer = webview(page);
    const sees = (selector, hasText) => explorer.locator(selector, { hasText }).first().waitFor();
    await clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    await explorer.getByLabel('Property', { exact: true }).selectOption('one_can_break_the_jam');
    await sees('.banner', '✓ one_can_break_the_jam holds');

    await explorer.getByLabel('Format of the controller').selectOption('Python');
    await explorer.getByRole('button', { name: 'Save controller…' }).click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await sees('[role=status]', 'Saved the controller to one_can_break_the_jam.py.');

    await explorer.getByRole('tab', { name: 'Play' }).click();
    await explorer.getByLabel('Mode').selectOption('Play against polite[2], polite[3], polite[4]');
    await sees('.turn', 'polite[2] #2: play leave, wait');
    await explorer.getByLabel('road[2]', { exact: true }).selectOption('send');
    await explorer.getByLabel('road[3]', { exact: true }).selectOption('rest');
    await explorer.getByRole('button', { name: 'Play move' }).click();
    await sees('.turn', 'polite[2] #1: play go when car[right(2)].at == away');
    await sees('.log .step', 'wait #2');

    await explorer.getByRole('tab', { name: 'Why' }).click();
    await explorer.getByRole('button', { name: 'Insert strategy' }).click();
    await line(page, 'strategy one_can_break_the_jam_plan').waitFor();

    await line(page, 'label crash').click();
    await openFile(page, 'one_can_break_the_jam.py');
    await line(page, 'A controller from AMC Workbench').waitFor();
  }));
