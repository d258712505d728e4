// Uses the package as it is installed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import typescript from 'typescript';
import { afterAll, beforeAll, expect } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { folder } from '../cli/amc.js';
import { slowTest } from '../effort.js';
import { env, installInto, manifest, npmIn } from './installed.js';

const project = join(folder, 'a project');
const installed = join(project, 'node_modules/amc-workbench');
const command = join(installed, 'dist/amc.cjs');
let packed;

const node = (...words) => execFileSync(process.execPath, words, { cwd: project, env, encoding: 'utf8' });

function write(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

beforeAll(() => {
  packed = installInto(project);
  chmodSync(join(installed, 'dist'), 0o555);
});

afterAll(() => {
  if (readdirSync(folder).includes('a project')) chmodSync(join(installed, 'dist'), 0o755);
});

slowTest('holds the bundles, the docs and the examples, and no source or code cache', () => {
  expect(packed.filter((path) => !/^(docs|examples|dist\/types)\//.test(path)).sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'README.md',
    'dist/THIRD-PARTY-NOTICES.txt',
    'dist/amc.cjs',
    'dist/background.cjs',
    'dist/cadical.wasm',
    ...['command', 'extension', 'helper', 'library'].map((name) => `dist/${name}.cjs`),
    'dist/library.js',
    'dist/server.cjs',
    'dist/worker.cjs',
    'package.json',
    'schemas/controller.schema.json',
  ]);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['amc-workbench']);
});

slowTest.each(['langium', 'chevrotain', 'commander', 'cytoscape', '@dagrejs/dagre', 'cadical-wasm'])(
  'gives the licence of %s',
  (name) => {
    const file = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
    const licence = readFileSync(`node_modules/${name}/${file}`, 'utf8').replaceAll('\r\n', '\n').trim();
    expect(readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain(licence);
  },
);

slowTest('puts amc on the path', () => {
  expect(npmIn(project, 'exec --no -- amc --version').trim()).toBe(manifest.version);
});

slowTest('explains', () => {
  expect(node(command, 'explain', 'three-agents.amc', '--property', 'a1_forces_p')).toContain('answer a1: one with');
});

slowTest('finds the SAT solver from the command and from both kinds of import', () => {
  expect(node(command, 'check', 'hats.amc')).toMatch(/by_a_plan +holds/);
  const use = ".checkFile('hats.amc').then(({ properties }) => console.log(properties[1].holds))";
  expect(node(write('sat.cjs', `require('amc-workbench')${use}`))).toBe('true\n');
  expect(node(write('sat.mjs', `(await import('amc-workbench'))${use}`))).toBe('true\n');
});

slowTest('checks a large model with the helper script that it came with', () => {
  const spy = write(
    'spy.cjs',
    `const threads = require('node:worker_threads');
    require('node:os').availableParallelism = () => 2;
    threads.Worker = class extends threads.Worker {
      constructor(script, options) {
        super(script, options);
        console.log(script);
      }
    };`,
  );
  const options = ['-D', 'N=5', '-D', 'H=6', '--engine', 'ef-local', '--threads', '2'];
  const output = node('--require', spy, command, 'check', 'castle.amc', ...options);
  expect(output).toContain(join('a project/node_modules/amc-workbench/dist/helper.cjs'));
  expect(output).toMatch(/conquers\[5\] +holds/);
});

slowTest('serves a verdict over LSP', async () => {
  const child = spawn(process.execPath, [command, 'lsp', '--stdio'], { cwd: project, env });
  const server = createMessageConnection(child.stdout, child.stdin);
  const verdict = new Promise((done) =>
    server.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
      const found = diagnostics.find(({ code }) => code === 'holds');
      if (found) done(found.message);
    }),
  );
  server.onRequest(() => null);
  server.listen();
  const text = 'initial state s  assert stays = AG s';
  const uri = pathToFileURL(write('small.amc', text)).href;
  await server.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await server.sendNotification('initialized', {});
  await server.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'amc', version: 1, text } });
  await server.sendRequest('workspace/executeCommand', { command: 'amc.checkAll', arguments: [uri] });
  expect(await verdict).toContain('stays holds');
  await server.sendRequest('shutdown');
  await server.sendNotification('exit');
  await once(child, 'close');
});

slowTest.each([
  ['use.mjs', "import * as amc from 'amc-workbench';"],
  ['use.cjs', "const amc = require('amc-workbench');"],
])('the library runs from %s, and exports no more than is meant', (name, header) => {
  const use =
    "amc.checkFile('three-agents.amc').then(({ states }) => console.log(`${Object.keys(amc).sort()} ${states}`));";
  expect(node(write(name, header + use))).toBe('AmcError,checkFile,checkText,loadFile,loadText 3\n');
});

slowTest.each([
  ['abort.mjs', "import * as amc from 'amc-workbench';"],
  ['abort.cjs', "const amc = require('amc-workbench');"],
])('a check runs in the background from %s, and the program ends once it is aborted', (name, header) => {
  const use = `amc.checkFile('hats.amc', { background: true }).then(async ({ properties }) => {
      const stop = new AbortController();
      const options = { constants: { N: 8, H: 9 }, engine: 'cgf-local', signal: stop.signal, onProgress: () => stop.abort() };
      console.log(properties[1].holds, await amc.checkFile('castle.amc', options).catch(({ name }) => name));
    });`;
  expect(node(write(name, header + use))).toBe('true AbortError\n');
});

slowTest.each([
  ['typed.mts', 'Node16'],
  ['typed.cts', 'Node16'],
  ['typed.ts', 'CommonJS'],
])('the library has its types in %s', (name, module) => {
  const file = write(
    name,
    `import { AmcError, checkText, loadText, type Report, type State } from 'amc-workbench';
    export const next: Promise<State> = loadText('').then((model) => model.step(model.initialStates()[0], { a: 'up' }));
    export const first = loadText('').then((model) => model.explain('p')).then(({ properties }) => properties[0].reason?.valuation);
    export const codeOf = (thrown: unknown) => thrown instanceof AmcError && thrown.code;
    export const report: Promise<Report> = checkText('', { engine: 'symbolic' });
    checkText('', { threads: 'two' });`,
  );
  const program = typescript.createProgram([file], {
    module: typescript.ModuleKind[module],
    strict: true,
    types: [],
    lib: ['lib.es5.d.ts'],
  });
  expect(typescript.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([
    "Type 'string' is not assignable to type 'number'.",
  ]);
});
