import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { amc, counter, fileWith, folder } from './amc.js';

const model = fileWith(counter);
const REQUEST = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });

/** `script` runs the command as "$@". */
function inShell(script, words) {
  const variables = { ...process.env, OUT: join(folder, 'out'), FORCE_COLOR: undefined };
  const call = ['-c', script, 'sh', process.execPath, 'dist/amc.cjs', ...words];
  return spawnSync('sh', call, { encoding: 'utf8', env: variables });
}

describe.runIf(existsSync('/dev/full'))('on Linux', () => {
  test.each([
    ['--help'],
    ['--version'],
    ['help', 'check'],
    ['check', model],
    ['check', model, '--json'],
    ['check', fileWith(`${counter}assert wrong = false`, 'wrong.amc'), '--json'],
    ['check', model, '--max-states', '1', '--json'],
    ['check', '--no-such-option', '--json'],
    ['explain', model],
    ['explain', model, '--json'],
    ['export', model, '--to', 'dot'],
    ['export', model, '--to', 'hoa', '--property', 'stuck', '--timeout', '3000'],
    ['solve', fileWith('parity 0;\n0 0 0 0;\n', 'game.pg')],
  ])('a full disk gives exit code 2 and one message (call %#)', (...words) => {
    const { status, stderr } = inShell('"$@" > /dev/full', words);
    expect([status, stderr.match(/^amc: error: The output cannot be written: ENOSPC/gm)?.length]).toEqual([2, 1]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a language server that cannot answer says so, and ends', async () => {
    const child = spawn('sh', [
      '-c',
      'exec "$@" > /dev/full',
      'sh',
      process.execPath,
      'dist/amc.cjs',
      'lsp',
      '--stdio',
    ]);
    onTestFinished(() => void child.kill());
    child.stdin.write(`Content-Length: ${REQUEST.length}\r\n\r\n${REQUEST}`);
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^.*The output cannot be written: ENOSPC.*\n$/)]);
  });

  test('a file gets all of the output, or an error if only a part of the last write fits', () => {
    const words = ['export', model, '-D', 'N=100', '--to', 'dot'];
    expect(inShell('"$@" > "$OUT"', words).status).toBe(0);
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe(amc(words).stdout);
    expect(inShell('ulimit -f 2; "$@" > "$OUT"', words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be written'),
    });
  });

  test('messages that cannot be written change no exit code', () => {
    expect(inShell('"$@" 2> /dev/full', ['check', model, '--max-states', '1']).status).toBe(3);
  });

  test('where the SAT solver has no room to start, a check that does not need it ends well', () => {
    const words = ['check', 'examples/carriage.amc', '--formula', '<<r1>> G !q1'];
    expect(inShell('ulimit -v 8000000; "$@"', words)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/formula +holds/),
    });
  });
});
