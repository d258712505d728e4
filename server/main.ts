// The language server. The command line names the transport: `--stdio` or `--node-ipc`.
import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from './lsp/serve.js';

// Its threads would keep it alive after an editor that has crashed.
process.once('disconnect', () => process.exit(1));
serve(createConnection(), join(__dirname, 'worker.cjs'));
