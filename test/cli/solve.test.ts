import { expect, test } from 'vitest';
import { amc, fileWith } from './amc.js';

test('prints winners and strategies', () => {
  const game = fileWith('parity 2;\n0 1 0 0,1 "start";\n1 2 1 0;\n2 3 1 1,2;\n', 'game.pg');
  expect(amc(['solve', game])).toMatchObject({ status: 0, stdout: 'paritysol 2;\n0 0 1;\n1 0;\n2 1 2;\n', stderr: '' });
});

test('points at a mistake', () => {
  const game = fileWith('parity 1;\n0 1 0 0,5;\n', 'game.pg');
  const stderr = `${game}:2:9: error: The game has no node 5. [syntax]\n   2 | 0 1 0 0,5;\n     |         ^\n`;
  expect(amc(['solve', game])).toMatchObject({ status: 2, stdout: '', stderr });
});

test('shows only part of a long line, and no control characters', () => {
  const game = fileWith(`0 1 0 ${'0,'.repeat(5000)}\x1b[2J;`, 'game.pg');
  const [, shown, marker] = amc(['solve', game]).stderr.split('\n');
  expect(shown.length).toBeLessThan(200);
  expect(shown[marker.indexOf('^')]).toBe('\uFFFD');
});

test.each(['auto', 'zielonka', 'tangle'])('solves with --solver %s', (solver) => {
  const game = fileWith('0 1 0 0,1;\n1 2 1 0;\n', 'game.pg');
  expect(amc(['solve', game, '--solver', solver])).toMatchObject({ status: 0, stdout: 'paritysol 1;\n0 0 1;\n1 0;\n' });
});
