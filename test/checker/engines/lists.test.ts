// The lists of engines that the compiler does not see. `test/server/settings.test.ts` has the editor's setting.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENGINES as BENCHMARKED } from '../../../bench/contestants.mjs';
import { ENGINES } from '../../../checker/base/options.js';

test('bench/contestants.mjs has every engine', () => expect(BENCHMARKED.toSorted()).toEqual(ENGINES.toSorted()));

test.each([
  ['.ci/run', /for engine in .*/],
  ['test/editor/extension-suite.mjs', /for \(const engine of .*/],
  ['docs/command-and-library.md', /`--engine ENGINE`.*/],
  ['docs/limits.md', /^\| Engine .*\n(\|.*\n)+/m],
])('%s has every engine', (path, list) => {
  const [listed] = list.exec(readFileSync(path, 'utf8'))!;
  expect(listed.match(/[\w-]+/g)).toEqual(expect.arrayContaining([...ENGINES]));
});
