// Packs what is built, and installs it far from the checkout. Needs no network.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Under `npm test`, npm's variables would point back at the checkout.
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|_COLOR$/i.test(name)));

export const npmIn = (cwd, words) =>
  execSync(`npm --offline --cache ../cache ${words}`, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** Makes the project, with the examples in it, and gives the paths that were packed. */
export function installInto(project) {
  // A copy without scripts, since `prepare` would build again under the other tests.
  const copy = join(project, '../copy');
  for (const name of readdirSync('.').filter((name) => !/^(node_modules|\.git|\.cache)$/.test(name)))
    cpSync(name, join(copy, name), { recursive: true, filter: (path) => !path.includes('.command-') });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  writeFileSync(join(copy, 'dist/.command-1-x64.cache'), '');
  const [{ filename, files }] = JSON.parse(npmIn(copy, 'pack --json --pack-destination ..'));

  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npmIn(project, `install --no-audit --no-fund ../${filename}`);
  cpSync(join(project, 'node_modules/amc-workbench/examples'), project, { recursive: true });
  return files.map(({ path }) => path);
}
