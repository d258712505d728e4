// A new user at the keyboard. Each key is pressed on its own, so suggestions and closing brackets come as they would.
import { deepEqual } from 'node:assert/strict';
import { test } from 'node:test';
import { withFolder } from '../../scripts/editor/browser.mjs';
import { BRIEFLY, line, openFile, retry } from '../../scripts/editor/workbench.mjs';

const suggestion = (page, label) =>
  page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();

/** The lines in view that have text, without their indentation. */
async function linesOf(page) {
  const shown = await page
    .locator('.editor-instance .view-line')
    .evaluateAll((lines) => lines.sort((a, b) => a.offsetTop - b.offsetTop).map(({ textContent }) => textContent));
  return shown.map((text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean);
}

test('what was typed stays, unless the user picks a suggestion', () => {
  const files = {
    'door.amc': 'state unlocked\n',
    'door.ispl': 'Evaluation\n  unlocked if true;\nend Evaluation\nFormulae\n',
    'door.lcgs': 'const unlocked = 1;\n',
    'door.atl': '// unlocked\n',
  };
  return withFolder({ files, open: 'door.amc' }, async (page) => {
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
    await typeUntil('agent a {\nmove turn', 'turns', 'Enter', 'ControlOrMeta+End');
    await typeUntil('\ninitial state s {\n(turn) -> unlock', 'unlocked', 'Enter');
    await typeUntil('(turn) -> fail', 'family', 'Enter');
    await typeUntil('(turn) -> unl', 'unlocked', 'Tab', 'Enter');
    await typeUntil('(turn) -> unl', 'unlocked', 'ArrowDown', 'Enter', 'ControlOrMeta+End');
    // Within a snippet, Tab goes on to the next gap.
    await typeUntil('\nreach', 'reach', 'Tab');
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
