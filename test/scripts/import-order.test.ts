import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { slowTest } from '../effort.js';

// Most of these files do not exist, so they have no types.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

async function problemsOf(filePath, text, rule) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.filter(({ ruleId }) => ruleId === rule);
}

test.each([
  ['checker/model/x.ts', '../base/budget.js', []],
  ['checker/model/x.ts', './system.js', []],
  ['checker/base/x.ts', '../model/system.js', ['backwards']],
  ['checker/logic/x.ts', '../compile/layout.js', ['backwards']],
  ['checker/engines/local/x.ts', '../auto/race.js', ['backwards']],
  ['checker/explain/x.ts', '../session.js', ['backwards']],
  ['checker/x.ts', '../language/load.js', ['backwards']],
  ['checker/new/x.ts', '../base/budget.js', ['unplaced']],
])('%s importing a type from %s gives %j', async (filePath, source, expected) => {
  const messages = await problemsOf(filePath, `export type { T } from '${source}';\n`, 'amc/import-order');
  expect(messages.map(({ messageId }) => messageId)).toEqual(expected);
});

test.each([
  "import type { T } from './closure.js'; export type U = T;",
  "export * from './closure.js';",
  "export const later = import('./closure.js');",
  "export type T = import('./closure.js').Closure;",
])('%s closes a circle in a file that the closure imports', async (text) => {
  const [{ message }] = await problemsOf('checker/logic/nodes.ts', text, 'amc/import-circles');
  expect(message).toContain('checker/logic/nodes.ts → checker/logic/closure.ts → checker/logic/nodes.ts');
  expect(await problemsOf('checker/logic/unfolding.ts', text, 'amc/import-circles')).toEqual([]);
});

test('a circle is found through other files, after an import that closes none', async () => {
  const text = "export * from '../base/problem.js';\nexport * from './unfolding.js';\n";
  expect(await problemsOf('checker/logic/fairness.ts', text, 'amc/import-circles')).toMatchObject([{ line: 2 }]);
});

slowTest('a `default` does not excuse a switch from naming each kind', async () => {
  const text = `export function f(kind: 'a' | 'b'): number { switch (kind) { case 'a': return 1; default: return 2; } }`;
  const [{ messages }] = await new ESLint().lintText(text, { filePath: 'checker/base/collections/hash.ts' });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['@typescript-eslint/switch-exhaustiveness-check']);
});
