// The packaged extension where there is no Node. `withWebEditor` also fails if anything asks another server.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PATIENCE, withWebEditor } from '../../scripts/editor/browser.mjs';
import { inProject } from '../../scripts/editor/paths.mjs';
import {
  BRIEFLY,
  clickUntil,
  hoverUntil,
  lens,
  line,
  retry,
  runCommand,
  webview,
} from '../../scripts/editor/workbench.mjs';
import { HARD_SEARCH, LARGE_MODELS } from './large-models.mjs';
import { PENNIES } from './models.mjs';

const read = (path) => readFileSync(inProject(path), 'utf8');

/** Each robot can hold its own against the other, but r1 cannot tell q0 from q2, where that takes different moves. */
const LOGICS = [
  ['mu_calculus', 'nu X. !q1 & [r1] X', '✓ holds in 2 of 3 states'],
  ['atl', '<<r1>> F q1', '✗ fails (holds in 1 of 3 states)'],
  ['ctl', 'AG EF q2', '✓ holds in 3 of 3 states'],
  ['knowledge', 'K{r1} !q1', '✓ holds in 2 of 3 states'],
  ['ltl', 'A (F G q0 | G F q1)', '✗ fails (holds in 0 of 3 states)'],
  ['ctl_star', 'E (G F q1 & G F (q2 & EX q0))', '✓ holds in 3 of 3 states'],
  ['atl_star', '<<r1>> (G !q1 & X X !q1)', '✓ holds in 2 of 3 states'],
  ['uniform', '<<r1>>_ir G !q1', '✗ fails (holds in 0 of 3 states)'],
];
const CARRIAGE =
  LOGICS.map(([name, formula]) => `property ${name} = ${formula}\n`).join('') +
  read('examples/carriage.amc').replace(/^property[^]*/m, '');

/** The page's workers whose names hold this text. */
async function workersNamed(page, name) {
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate('self.name').catch(() => '')));
  return page.workers().filter((_, index) => names[index]?.includes(name));
}

/** Runs a script in the two checkers of the one open file: its own, and that which explores while the user types. */
async function inCheckers(page, script) {
  const deadline = Date.now() + PATIENCE;
  let checkers;
  while ((checkers = await workersNamed(page, 'AMC checker')).length < 2) {
    ok(Date.now() < deadline, 'a checker is missing');
    await page.waitForTimeout(100);
  }
  return Promise.all(checkers.map((worker) => worker.evaluate(script)));
}

async function replaceWord(page, lineText, word, replacement) {
  await line(page, lineText).getByText(word, { exact: true }).dblclick();
  await page.keyboard.insertText(replacement);
}

test('in a web worker, each logic is checked and explained', () => {
  const open = 'é #1 100%25 & [x]?/carriage + co.amc';
  return withWebEditor({ files: { [open]: CARRIAGE }, open }, async (page) => {
    const complaints = [];
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    await lens(page, 'Check all').waitFor();
    // The server is named after the worker that started it.
    equal((await workersNamed(page, 'ExtensionHostWorker -> AMC language server')).length, 1);
    deepEqual(await inCheckers(page, 'typeof process + typeof SharedArrayBuffer'), Array(2).fill('undefinedundefined'));
    await inCheckers(
      page,
      `self.solvers = 0;
      WebAssembly.Instance = class extends WebAssembly.Instance { count = self.solvers++ };`,
    );

    await clickUntil(lens(page, 'Check all'), lens(page, /5\sproperties\shold.*3\sproperties\sfail/));
    const verdicts = await lens(page, /of\s3\sstates/).evaluateAll((all) =>
      all.sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y).map((each) => each.textContent),
    );
    deepEqual(
      verdicts.map((text) => text.replace(/\s/g, ' ')),
      LOGICS.map(([, , verdict]) => verdict),
    );
    ok((await inCheckers(page, 'self.solvers')).some(Boolean), 'the SAT solver was not started');
    await hoverUntil(line(page, 'property uniform').getByText('uniform'), 'needs different moves');
    await page.mouse.move(0, 0);

    const explorer = webview(page);
    const sees = (selector, hasText) => explorer.locator(selector, { hasText }).first().waitFor();
    await clickUntil(lens(page, 'Explore').first(), page.locator('iframe.webview'));
    await explorer.getByLabel('Property').selectOption('uniform');
    await sees('.cards', 'It can win only with wait');
    await explorer.getByLabel('Property').selectOption('mu_calculus');
    await sees('.rules tr', '→ push');
    await explorer.getByRole('tab', { name: 'Play' }).click();
    await explorer.getByLabel('Mode').selectOption('Play against the strategy');
    await explorer.getByLabel('r2', { exact: true }).selectOption('push');
    await explorer.getByRole('button', { name: 'Play move' }).click();
    await sees('.position', /Now in q2$/);

    await explorer.getByRole('tab', { name: 'Table' }).click();
    await explorer.getByRole('button', { name: /CSV/ }).click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await sees('.tab', 'Saved 3 rows to carriage + co.csv');

    const policy = await explorer.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    ok(policy.startsWith("default-src 'none'"));
    deepEqual(complaints, []);
  });
});

test('in a web worker, a check goes on after Cancel, a lost worker and a limit', () => {
  const files = { 'long.amc': HARD_SEARCH, 'large.amc': LARGE_MODELS['a large parity game'].text };
  const settings = { 'amc.engine': 'cgf-game', 'amc.maxMemory': 100 };
  return withWebEditor({ files, open: 'long.amc', settings }, async (page) => {
    const [check, cancel] = [lens(page, 'Check property'), lens(page, /Cancel\s*$/)];
    await check.waitFor();
    await inCheckers(page, 'self.isOriginal = true');
    await clickUntil(check, cancel);
    await lens(page, /Solving/).waitFor();
    await clickUntil(cancel, lens(page, 'Cancelled'));
    // It stopped by itself, and so keeps what it has explored.
    deepEqual(await inCheckers(page, 'self.isOriginal'), [true, true]);

    await replaceWord(page, 'const POINTS', '17', '4');
    await lens(page, 'Stale').waitFor();
    await inCheckers(
      page,
      `const post = self.postMessage;
      self.postMessage = (reply) => { if (reply.kind === 'verdict') throw new Error('a fault'); post(reply); };`,
    );
    await clickUntil(check, lens(page, /stopped\sunexpectedly.*a\sfault/));
    await clickUntil(check, lens(page, /✓\sholds\sin\s\d/));

    await clickUntil(page.getByRole('treeitem', { name: 'large.amc' }), line(page, 'next x'));
    await clickUntil(check, lens(page, /Cancel\s*$|Limit/));
    await lens(page, /Limit\sreached.*limit\sof\s100\sMB/).waitFor();
    await replaceWord(page, 'next x', '100000', '10');
    await lens(page, 'Stale').waitFor();
    await clickUntil(lens(page, 'Explore'), page.locator('iframe.webview'));
    await webview(page).locator('.banner', { hasText: '✗ large fails' }).waitFor();
    await webview(page).locator('canvas').first().waitFor();
  });
});

test('in a web worker, errors are mended, a folder is tested, and the walkthrough leads to an example', () => {
  const files = {
    'pennies.amc': PENNIES.replace('toss {', 'toss {\n  allow bob { heads }'),
    'deep down/#2/door.ispl': read('test/fixtures/door.ispl'),
  };
  return withWebEditor({ files, open: 'pennies.amc' }, async (page) => {
    const error = page.locator('.squiggly-error').first();
    await error.waitFor();
    const move = line(page, '(tails, tails)').getByText('tails').last();
    await hoverUntil(move, 'inadmissible-move');
    await retry(async () => {
      await page.keyboard.press('Escape');
      await move.click(BRIEFLY);
      await page.keyboard.press('ControlOrMeta+.');
      await page.locator('.action-widget .monaco-list-row.focused').waitFor(BRIEFLY);
    });
    await page.keyboard.press('Enter');
    await error.waitFor({ state: 'detached' });

    await runCommand(page, 'Test: Run All Tests');
    const row = (name) => page.locator('.test-explorer .monaco-list-row', { hasText: name });
    await clickUntil(page.locator('.activitybar .codicon-test-view-icon'), row('door.ispl'));
    await row('door.ispl').locator('.codicon-testing-failed-icon').waitFor();
    await row('pennies.amc').locator('.codicon-testing-passed-icon, .codicon-testing-failed-icon').waitFor();

    await runCommand(page, 'View: Close All Editors');
    await runCommand(page, 'Welcome: Open Walkthrough');
    await page.locator('.quick-input-list-entry', { hasText: 'Get Started with AMC Workbench' }).click();
    await webview(page).getByText('A model is a game').waitFor();
    await page.getByRole('button', { name: 'New Model from Example' }).click();
    await page.locator('.quick-input-box input').fill('train-gate');
    await page.locator('.quick-input-list-entry', { hasText: 'train-gate.amc' }).click();
    await clickUntil(lens(page, 'Check all'), lens(page, /properties\shold/));
    await page.locator('.getting-started-step', { hasText: 'See why' }).click();
    await webview(page)
      .getByAltText('The explorer')
      .evaluate((picture) => picture.decode());
  });
});
