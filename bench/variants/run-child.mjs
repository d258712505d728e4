import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { inProject } from '../../scripts/editor/paths.mjs';

/** Runs a script of this folder, bundled with the checker's source, and returns the JSON that it prints. */
export function runChild(script, job, { scratchFolder }) {
  const outfile = join(scratchFolder, `${script}.cjs`);
  if (!existsSync(outfile)) {
    const entryPoints = [inProject(`bench/variants/${script}.mjs`)];
    buildSync({ entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' });
  }
  const argument = JSON.stringify({ ...job, examples: inProject('examples') });
  return JSON.parse(execFileSync(process.execPath, [outfile, argument], { encoding: 'utf8' }));
}
