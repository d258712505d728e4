import { readFileSync } from 'node:fs';
import { TextDocument } from 'langium';
import { expect, test } from 'vitest';
import { loadModel } from '../../language/load.js';
import { Check } from '../../server/checks/check.js';
import { Results } from '../../server/results/results.js';
import { lensesOf } from '../../server/views/lenses.js';
import { bundledServer, eventually } from './client.js';

const server = bundledServer();
const CARRIAGE = readFileSync('examples/carriage.amc', 'utf8').replaceAll('>>_IR', '>>');
const SHELLS = `Agent Environment
  Vars: pea : boolean; hit : boolean; end Vars
  Actions = { none }; Protocol: Other : { none }; end Protocol
  Evolution: hit = true if (pea = true and player.Action = left) or (pea = false and player.Action = right); end Evolution
end Agent
Agent player Vars: up : boolean; end Vars Actions = { left, right }; Protocol: Other : { left, right }; end Protocol end Agent
Evaluation found if Environment.hit = true; end Evaluation
InitStates Environment.hit = false and player.up = true; end InitStates
Groups g = { player }; end Groups
Formulae <g>X found; end Formulae`;
const PEEKING = 'property avoids_by_peeking';

test('another reading withdraws the verdicts, and gives others', async () => {
  const editor = await server.start();
  const file = editor.open(CARRIAGE);
  await file.click(PEEKING);
  expect(await file.titles(PEEKING)).toContain('holds in 2 of 3');
  await editor.configure({ strategies: 'ior' });
  await eventually(() => expect(file.diagnostics('holds', 'fails', 'peeking')).toEqual([]));
  expect(await file.titles(PEEKING)).toContain('Not checked');
  await file.click(PEEKING);
  expect(file.declaration('avoids_by_peeking').status).toBe('fails');
});

test.each([
  ['model.amc', CARRIAGE, '<<r1>>_IR G'],
  ['model.ispl', SHELLS, '<g>_IR X'],
])('saying that perfect information is meant ends the warning in %s', async (name, text, mended) => {
  const file = (await server.start()).open(text, name);
  await file.execute('amc.checkAll');
  await eventually(() => expect(file.diagnostics('peeking')).toHaveLength(1));
  const diagnostics = file.diagnostics('peeking');
  const fixes = await file.ask('codeAction', { range: diagnostics[0].range, context: { diagnostics } });
  const { edit } = fixes.find(({ title }) => title.includes('perfect information'));
  file.edit(text, TextDocument.applyEdits(TextDocument.create('', '', 0, text), edit.changes[file.uri]));
  expect(file.text).toContain(mended);
  await file.execute('amc.checkAll');
  await eventually(() => expect(file.diagnostics('holds')).not.toEqual([]));
  expect(file.diagnostics('peeking')).toEqual([]);
});

test('`not-uniform` is underlined on the agent, and spares the other properties', async () => {
  const editor = await server.start();
  const file = editor.open(`var open: bool
agent walker { move wait  move enter when open }
property blind = <<walker>>_ir G open
property plain = AG (open | !open)`);
  await file.execute('amc.checkAll');
  await eventually(() => expect(file.diagnostics('not-uniform')).toHaveLength(1));
  expect(file.diagnostics('not-uniform')[0].range.start).toEqual(file.position('walker'));
  expect(await file.titles('property blind')).toContain('Cannot check: line 2');
  expect(file.declaration('plain').status).toBe('holds');
});

test("the checker's thread passes the initial states' verdict on", async () => {
  // Holds back all that follows, as a long search would.
  server.extendWorker(`{
    const { parentPort } = require('node:worker_threads');
    const post = parentPort.postMessage.bind(parentPort);
    let isHeld = false;
    parentPort.postMessage = (reply) => (isHeld || post(reply), (isHeld ||= reply.kind === 'initial-verdict'));
  }`);
  const file = (await server.start()).open(CARRIAGE);
  file.click('property avoids ').catch(() => {});
  await eventually(async () => expect(await file.titles('property avoids ')).toContain('✗ fails initially'));
});

test("the lens shows the initial states' verdict until the whole one comes, and past a limit", async () => {
  const results = new Results(1, loadModel(CARRIAGE, 'amc'));
  const [declaration] = results.loaded.declarations;
  const titles = () =>
    lensesOf('', results, {})
      .filter(({ range }) => range.start.line === declaration.span.start.line)
      .map(({ command }) => command!.title)
      .slice(1);
  const check = (run) =>
    new Check(results, [declaration]).run({ run } as never, results.loaded.model!, {}, { decided() {} } as never);
  const verdict = { property: 0, result: { kind: 'truth', holds: true, holdsIn: [], failsIn: [] } };
  const seen: string[][] = [];

  await check((_job, _signal, report) => {
    report({ kind: 'initial-verdict', verdict: { property: 0, holds: true } });
    seen.push(titles());
    return { status: 'limit', verdicts: [], propertyErrors: [], problems: [{ severity: 'error', message: 'Late.' }] };
  });
  seen.push(titles());
  await check((_job, _signal, report) => {
    seen.push(titles());
    report({ kind: 'initial-verdict', verdict: { property: 0, holds: true } });
    return { status: 'decided', verdicts: [verdict], propertyErrors: [], problems: [] };
  });
  expect([...seen, titles()]).toEqual([
    ['■ Cancel', '✓ holds initially', '◔ Checking…'],
    ['✓ holds initially', '◷ Limit reached: Late.'],
    ['■ Cancel', '◔ Checking…'],
    ['✓ holds in every initial state'],
  ]);
});
