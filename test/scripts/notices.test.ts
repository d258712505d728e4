import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { noticesFor } from '../../scripts/notices.mjs';

test('the notices give the licences of what is compiled into the SAT solver, for its version', () => {
  const notices = noticesFor([]);
  const [version] = /CaDiCaL [\d.]+/.exec(readFileSync('node_modules/cadical-wasm/dist/cadical.js', 'utf8'));
  for (const words of [`${version} (MIT)`, 'Mathias Fleury', 'Emscripten authors', 'Rich Felker'])
    expect(notices).toContain(words);
});
