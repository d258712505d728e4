// A new user at the keyboard. Each key is pressed on its own, so suggestions come as they would.
import { deepEqual } from 'node:assert/strict';
import { test } from 'node:test';
import { withEditor, withFolder } from '../../scripts/editor/browser.mjs';
import { BRIEFLY, clickUntil, lens, line, openFile, retry } from '../../scripts/editor/workbench.mjs';

/** VS Code closes brackets and indents only when its colouring has kept up, which on a busy machine is left to chance. */
const settings = { 'editor.autoClosingBrackets': 'never', 'editor.autoIndent': 'none' };

const suggestion = (page, label) =>
  page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();

/** The lines in view that have text, without their indentation. */
async function linesOf(page) {
  const shown = await page
    .locator('.editor-instance .view-lines')
    .evaluate(({ children }) =>
      [...children].sort((a, b) => a.offsetTop - b.offsetTop).map(({ textContent }) => textContent),
    );
  return shown.map((text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean);
}

test('what was typed stays, unless the user picks a suggestion', () => {
  const files = {
    'door.amc': 'state unlocked\n',
    'door.ispl': 'Evaluation\n  unlocked if true;\nend Evaluation\nFormulae\n',
    'door.lcgs': 'const unlocked = 1;\n',
    'door.atl': '// unlocked\n',
  };
  return withFolder({ files, open: 'door.amc', settings }, async (page) => {
    const { keyboard } = page;
    const typeUntil = async (text, offered, ...keys) => {
      const [, head, word] = /^([^]*?)(\w+)$/.exec(text);
      await keyboard.type(head);
      // While VS Code still waits for the suggestions of one word, it asks for none for the next.
      let typed = '';
      await retry(async () => {
        for (let left = typed.length; left > 0; left--) await keyboard.press('Backspace');
        await keyboard.type((typed = word), { delay: 50 });
        await suggestion(page, offered).waitFor(BRIEFLY);
      });
      for (const key of keys) await keyboard.press(key);
    };
    await page.locator('.squiggly-error').first().waitFor();
    await line(page, 'unlocked').click();
    await keyboard.press('ControlOrMeta+End');
    await typeUntil('agent a {\nmove turn', 'turns', 'Enter');
    await typeUntil('}\ninitial state s {\n(turn) -> unlock', 'unlocked', 'Enter');
    await typeUntil('(turn) -> fail', 'family', 'Enter');
    await typeUntil('(turn) -> unl', 'unlocked', 'Tab', 'Enter');
    await typeUntil('(turn) -> unl', 'unlocked', 'ArrowDown', 'Enter');
    // Within a snippet, Tab goes on to the next gap.
    await typeUntil('\n}\nreach', 'reach', 'Tab');
    for (const gap of ['opens', 'a']) {
      await keyboard.type(gap);
      await keyboard.press('Tab');
    }
    await typeUntil('unlock', 'unlocked', 'Tab');
    await keyboard.type(' // end');
    await line(page, '// end').waitFor();
    deepEqual(await linesOf(page), [
      ...['state unlocked', 'agent a {', 'move turn', '}', 'initial state s {'],
      ...['(turn) -> unlock', '(turn) -> fail', '(turn) -> unlocked', '(turn) -> unlocked', '}'],
      'property opens = <<a>> F unlock // end',
    ]);

    for (const [name, text] of [
      ['door.ispl', 'AF unlock'],
      ['door.lcgs', 'label open = unlock'],
      ['door.atl', '<<>> F unlock'],
    ]) {
      await openFile(page, name);
      await keyboard.press('ControlOrMeta+End');
      await typeUntil(text, 'unlocked', 'Enter');
      await keyboard.type('+;');
      await line(page, '+;').waitFor();
      deepEqual((await linesOf(page)).slice(-2), [text, '+;']);
    }
  });
});

/** What is typed, the words of its error, and the title of its first fix. They are mended from the top. */
const SLIPS = [
  ['enum Mode = { idle, busy }', 'An enum is declared', "to 'enum Mode {'"],
  ['var p: bool = true'],
  ['agent robot {\n  const N = 2', 'cannot stand inside the agent', 'Move it out'],
  ['  move go[r in 0..N]\n}', "A move's parameter", "to '(r in 0..N)'"],
  ['player boss {\n  move call', 'grouped in an agent', "to 'agent'"],
  ['label home = p', 'to close the agent `boss`', "Add '}'"],
  ['label far = !p'],
  ['property a = <<robot>> [ F home ]', 'no square brackets', "to 'F home'"],
  ['property b = forall i in 0..2: p', 'A quantifier is written', "to 'forall(i in 0..2: p)'"],
  ['property c = exists(i in 0..2, p)', 'A quantifier is written', "to 'exists(i in 0..2:'"],
  ['property d = <<1>> F p', 'by name', "to 'robot'"],
  ['property e = A always eventually p', 'Temporal operators are letters', "to 'G F'"],
  ['property f = <<robot>>_Ir F p', 'For perfect information', "to '_IR'"],
  ['property g = <robot> F far', 'speaks of one step', 'robot can force'],
];

test('each slip of a new user is underlined where it is, says our spelling, and is mended by its quick fix', () =>
  withEditor({ text: '', settings }, async (page) => {
    const { keyboard } = page;
    await lens(page, 'no states').waitFor();
    await page.locator('.editor-instance .view-line').first().click();
    for (const [typed] of SLIPS) await keyboard.type(`${typed}\n`);
    for (const [, message, fix] of SLIPS.filter(({ length }) => length > 1)) {
      await retry(async () => {
        for (const key of ['Escape', 'ControlOrMeta+Home', 'F8']) await keyboard.press(key);
        await page.locator('.marker-widget', { hasText: message }).waitFor(BRIEFLY);
        await keyboard.press('ControlOrMeta+.');
        await page.locator('.action-widget .monaco-list-row.focused', { hasText: fix }).waitFor(BRIEFLY);
      });
      await keyboard.press('Enter');
    }
    await clickUntil(page.getByLabel('Check All Properties'), lens(page, /✗\sfails/));
    await keyboard.press('ControlOrMeta+Home');
    await line(page, 'enum').waitFor();
    deepEqual(await linesOf(page), [
      ...['enum Mode { idle, busy }', 'var p: bool = true', 'agent robot {', 'move go(r in 0..N)', '}', 'const N = 2'],
      ...['agent boss {', 'move call', '}', 'label home = p', 'label far = !p'],
      'property a = <<robot>> F home',
      'property b = forall(i in 0..2: p)',
      'property c = exists(i in 0..2: p)',
      'property d = <<robot>> F p',
      'property e = A G F p',
      'property f = <<robot>>_IR F p',
      'property g = <<robot>> F far',
    ]);
  }));
