import { deepEqual, equal, match } from 'node:assert/strict';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { withEditor, withFolder } from '../../scripts/editor/browser.mjs';
import { clickUntil, hoverUntil, lens, line, openFile, runCommand } from '../../scripts/editor/workbench.mjs';
import { PENNIES } from './models.mjs';

const COUNTER =
  'agent a { move up }\nvar n: 0..2 = 0\nnext n = min(n + 1, 2)\nproperty reaches[i in 1..2] = AF n == i\n';

test('Run All Tests counts every model, opened or not, sound or not, and the tests follow their folders', () => {
  const files = {
    'counter.amc': COUNTER,
    'deep/down/pennies.amc': PENNIES,
    // Its reasons come well after its verdicts.
    'castle.amc': readFileSync('examples/castle.amc', 'utf8').replace('N = 3', 'N = 4'),
    'misspelt.amc': 'var on: bool\nasert stays = AG on\n',
    'lighthouse.ispl': readFileSync('examples/lighthouse.ispl', 'utf8').replace(
      /Formulae[^]*end Formulae/,
      'Formulae\n  AG (Keeper.GreenStates or !Keeper.GreenStates);\nend Formulae',
    ),
  };
  return withFolder({ files }, async (page, folder) => {
    // The view's icon comes with the extension. It is not clicked before the run, since that would look for tests.
    const icon = page.locator('.activitybar .codicon-test-view-icon');
    await icon.waitFor();
    await runCommand(page, 'Test: Run All Tests');
    const row = (name) => page.locator('.test-explorer .monaco-list-row', { hasText: name });
    await clickUntil(icon, row('counter.amc'));
    await row('counter.amc').locator('.codicon-testing-passed-icon').waitFor();
    await row('lighthouse.ispl').locator('.codicon-testing-passed-icon').waitFor();
    await row('pennies.amc').locator('.codicon-testing-failed-icon').waitFor();
    await row('misspelt.amc').locator('.codicon-testing-error-icon').waitFor();
    const summary = page.locator('.result-summary');
    await summary.filter({ hasText: '6/14' }).waitFor();

    await openFile(page, 'misspelt.amc');
    await clickUntil(page.getByLabel('Check All Properties'), page.getByText('Cannot check misspelt.amc: line 2'));
    match(await summary.innerText(), /6\/14/);

    renameSync(join(folder, 'deep'), join(folder, 'moved'));
    await row('moved/down/pennies.amc').waitFor();
    await row('deep/down/pennies.amc').waitFor({ state: 'detached' });
    rmSync(join(folder, 'moved'), { recursive: true });
    await row('pennies.amc').waitFor({ state: 'detached' });

    await line(page, 'asert').getByText('asert').dblclick();
    await page.keyboard.type('assert');
    await row('misspelt.amc').locator('.codicon-testing-error-icon').waitFor({ state: 'detached' });
    await runCommand(page, 'Test: Run All Tests');
    await summary.filter({ hasText: '5/12' }).waitFor();
  });
});

test('a property that holds is in the lens and the gutter, and not among the problems', () =>
  withEditor({ text: `${PENNIES}property stays = AG !same\n` }, async (page) => {
    await clickUntil(lens(page, 'Check all'), lens(page, /1\sproperty\sholds.*2\sproperties\sfail/));
    await lens(page, /✓\sholds\sin\s2\sof\s2/).waitFor();
    await page.locator('.glyph-margin-widgets .codicon-testing-passed-icon').waitFor();
    await page.locator('.squiggly-hint').first().waitFor();
    equal(await page.locator('.squiggly-info').count(), 0);

    await hoverUntil(line(page, 'stays').getByText('stays'), 'Counterexample');
    const hover = page.locator('.monaco-hover:visible');
    deepEqual(await hover.locator('th').allInnerTexts(), ['step', 'state', 'alice plays', 'bob plays']);
    equal((await hover.innerText()).match(/0 of 2 states/g).length, 1);

    await runCommand(page, 'View: Focus Problems');
    const problems = page.locator('.markers-panel .marker-message-line');
    await problems.filter({ hasText: 'alone fails' }).waitFor();
    await problems.filter({ hasText: 'stays fails' }).waitFor();
    equal(await problems.count(), 2);
  }));
