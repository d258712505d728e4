import { installAndBuild, step } from './steps.mjs';

installAndBuild();
step('Lint', 'npm run --silent lint');
step('Type-check', 'npm run --silent typecheck');
step('Test', 'npm run --silent test:unit');
