// The language server. The command line names the transport: `--stdio` or `--node-ipc`.
import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from './lsp/serve.js';

serve(createConnection(), join(__dirname, 'worker.cjs'));
