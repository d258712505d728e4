import { expect, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { amc, startAmc } from './amc.js';

test('serves the language over standard input and output', async () => {
  const { child, ended } = startAmc(['lsp', '--stdio']);
  const server = createMessageConnection(child.stdout, child.stdin);
  server.listen();
  const { capabilities } = await server.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await server.sendRequest('shutdown');
  await server.sendNotification('exit');
  expect(capabilities.codeLensProvider).toBeDefined();
  expect(await ended).toMatchObject({ status: 0 });
});

test('asks for --stdio', () => {
  expect(amc(['lsp'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--stdio') });
});
