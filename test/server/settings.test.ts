import { expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { DEFAULT_LIMITS } from '../../language/limits.js';
import manifest from '../../package.json';
import { parseSettings } from '../../server/connection/settings.js';
import { CLIENT_COMMANDS, COMMANDS, LANGUAGE_IDS } from '../../server/protocol.js';

test('settings that make no sense leave the defaults', () => {
  const nonsense = { engine: 'quick', maxStates: -1, timeout: '5', maxMemory: null, limits: 3 };
  expect(parseSettings(nonsense)).toEqual({ check: { engine: 'auto' }, checkOnSave: false, limits: {} });
  expect(parseSettings(null)).toEqual(parseSettings(nonsense));
});

test('the manifest offers what the server has', () => {
  const { commands, configuration, languages } = manifest.contributes;
  expect(commands.map(({ command }) => command)).toEqual(Object.values({ ...COMMANDS, ...CLIENT_COMMANDS }));
  expect(languages.map(({ id }) => id)).toEqual([...LANGUAGE_IDS, 'atl']);
  expect(configuration.properties['amc.engine'].enum).toEqual(['auto', ...ENGINES]);
  expect(configuration.properties['amc.engine'].enumDescriptions).toHaveLength(1 + ENGINES.length);
  const limits = Object.entries(configuration.properties['amc.limits'].properties);
  expect(Object.fromEntries(limits.map(([name, limit]) => [name, limit.default]))).toEqual(DEFAULT_LIMITS);
});
