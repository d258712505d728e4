// The language server in Node. The command line names the transport: `--stdio` or `--node-ipc`.
import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node.js';
import { host } from '../../../checker/base/host.js';
import { Lifecycle } from '../../lsp/lifecycle.js';
import { serve } from '../../lsp/serve.js';
import { loadingHeapAdvice } from './heap.js';
import { threadsRunning } from './threads.js';

host.heapAdvice = loadingHeapAdvice;
const lifecycle = new Lifecycle();
// The server's threads would keep it alive after an editor that has crashed.
process.once('disconnect', () => process.exit(lifecycle.exitCode));
serve(createConnection({ messageStrategy: lifecycle }), lifecycle, threadsRunning(join(__dirname, 'worker.cjs')));
