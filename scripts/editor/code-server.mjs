// Runs code-server on loopback, with a profile of its own.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { installCodeServer } from './install.mjs';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'files.autoSave': 'off',
  'git.openRepositoryInParentFolders': 'never',
};

/**
 * @param {object} options
 * @param {string} options.vsix The package to install.
 * @param {string} [options.password] Leave it out only in a short-lived test.
 * @param {Record<string, unknown>} [options.settings] User settings.
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function startCodeServer({ vsix, password, settings }) {
  const profile = mkdtempSync(join(tmpdir(), 'amc-editor-'));
  mkdirSync(join(profile, 'User'));
  writeFileSync(join(profile, 'User', 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  const config = join(profile, 'config.yaml');
  writeFileSync(config, JSON.stringify(password ? { auth: 'password', password } : { auth: 'none' }));

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const common = [installCodeServer(), '--config', config, '--user-data-dir', profile];
  common.push('--extensions-dir', join(profile, 'extensions'));
  execFileSync(process.execPath, [...common, '--install-extension', vsix], { env });

  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'];
  const server = spawn(process.execPath, [...common, '--bind-addr', '127.0.0.1:0', ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  /** @returns {Promise<void>} */
  const stop = async () => {
    server.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  const url = await new Promise((resolve, reject) => {
    createInterface(server.stdout).on('line', (line) => {
      const announced = /listening on (http:\S+)/.exec(line);
      if (announced) resolve(announced[1]);
    });
    void exited.then(() => reject(new Error('code-server ended before it was ready.')));
  });
  return { url, stop };
}
