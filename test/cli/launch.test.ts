import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith, folder } from './amc.js';

const launcher = fileWith(readFileSync('dist/amc.cjs'), 'amc.cjs');
const launch = () => execFileSync(process.execPath, [launcher, 'check'], { encoding: 'utf8' });
const bundlePrinting = (word) => fileWith(`process.stdout.write('${word}')`, 'command.cjs');

function freshCache() {
  bundlePrinting('old');
  launch();
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.cache')),
  );
}

test('never runs the cached code of another bundle of the same length', () => {
  freshCache();
  bundlePrinting('new');
  expect([launch(), launch()]).toEqual(['new', 'new']);
});

test('replaces a cache that was cut short', () => {
  const cache = freshCache();
  const cut = readFileSync(cache).subarray(0, -40);
  writeFileSync(cache, cut);
  expect(launch()).toBe('old');
  expect(readFileSync(cache).length).toBeGreaterThan(cut.length);
});

test('runs, and leaves nothing behind, when the cache cannot be written', () => {
  const cache = freshCache();
  rmSync(cache);
  mkdirSync(cache);
  expect(launch()).toBe('old');
  expect(readdirSync(folder)).toHaveLength(3);
  rmSync(cache, { recursive: true });
});

test('takes the cache again after a new kind of work, and only then', () => {
  const cache = freshCache();
  fileWith('kindsOfWork.add(process.argv[3])', 'command.cjs');
  const after = (kind) => {
    execFileSync(process.execPath, [launcher, 'check', kind]);
    return statSync(cache).ino;
  };
  const [first, same, other] = ['a', 'a', 'b'].map(after);
  expect([same === first, other === first, after('a') === other]).toEqual([true, false, true]);
});
