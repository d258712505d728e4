// Each language is a Langium project of its own, so that their names cannot clash.
import { step } from './steps.mjs';

for (const folder of ['.', 'language/ispl', 'language/lcgs']) {
  const config = `${folder}/langium-config.json`;
  step(
    `Generate ${config}`,
    `node node_modules/langium-cli/bin/langium.js generate --mode production --file ${config}`,
  );
}
