import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Runs a binary of the MCMAS family on a model. */
export function askPeer(binary, text, flags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'amc-mcmas-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'model.ispl'), text);
  const { stdout, error } = spawnSync(binary, [...flags, 'model.ispl'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 20_000,
  });
  return {
    isTimedOut: error?.code === 'ETIMEDOUT',
    verdicts: [...stdout.matchAll(/is (TRUE|FALSE) in the model/g)].map(([, verdict]) => verdict === 'TRUE'),
    states: Number(/reachable states = (\S+)/.exec(stdout)?.[1]),
  };
}
