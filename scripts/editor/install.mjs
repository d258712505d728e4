// Installs code-server, which is VS Code in a browser, into .cache/. Run it directly, or call `installCodeServer`.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram, inProject } from './paths.mjs';

const VERSION = '4.100.3';
const cache = inProject(`.cache/code-server-${VERSION}`);

/** @returns {string} The path of code-server's entry script. Takes about a minute the first time. */
export function installCodeServer() {
  const root = join(cache, 'node_modules', 'code-server');
  const finished = join(cache, 'installed');
  if (!existsSync(finished)) {
    install(root);
    writeFileSync(finished, '');
  }
  return join(root, 'out', 'node', 'entry.js');
}

/**
 * Its own install script downloads ripgrep from outside the registry, so the steps are taken by hand.
 * @param {string} root
 * @returns {void}
 */
function install(root) {
  const ripgrep = findProgram('rg');
  if (!ripgrep) throw new Error('code-server needs ripgrep. Install it so that `rg` is on the PATH.');
  const vscode = join(root, 'lib', 'vscode');
  console.log(`Installing code-server ${VERSION} into ${cache}. This takes a minute or two, once.`);
  // An interrupted install may have left half a tree.
  rmSync(cache, { recursive: true, force: true });
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, 'package.json'), '{ "private": true }\n');
  npm(`install --ignore-scripts code-server@${VERSION}`, cache);
  npm('install --ignore-scripts --omit=dev', vscode);
  npm('install --ignore-scripts --omit=dev', join(vscode, 'extensions'));
  npm('rebuild argon2', cache);
  npm('rebuild @vscode/spdlog native-watchdog @parcel/watcher', vscode);
  const binaries = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(binaries, { recursive: true });
  copyFileSync(ripgrep, join(binaries, 'rg'));
}

/**
 * @param {string} words
 * @param {string} cwd
 * @returns {void}
 */
function npm(words, cwd) {
  execSync(`npm ${words} --no-audit --no-fund --loglevel=error`, { cwd, stdio: 'inherit' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(installCodeServer());
