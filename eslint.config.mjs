import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importCircles } from './scripts/import-circles.mjs';
import { importOrder } from './scripts/import-order.mjs';

/**
 * By folder: its parts, of which each may import only those on earlier lines. Parts on one line do not know each other.
 * `*` stands for the files that lie in the folder itself and are not named.
 */
const LAYERS = {
  '.': ['checker', 'language', 'library', 'cli server', 'client'],
  checker: [
    'base operators',
    'model parity bdd automata sat matrix',
    'logic compile stochastic',
    'space',
    'frames',
    'strategies threads',
    'controllers engines',
    'caveats explain',
    'export',
    '*',
  ],
  'checker/stochastic': [
    'cost-game game',
    'builder objective policy',
    'solution task',
    'verifier',
    'graph',
    'iteration',
    'improvement',
    'exact',
    'unbounded',
    'bounded parity total',
    'least-cost solver',
  ],
  'checker/strategies': ['graph objective strategy', 'exchanges', 'verifier'],
  'checker/explain': [
    'questions',
    'models wording',
    'property states',
    'reasons winner',
    'rules',
    'numbers plays',
    'controller',
    'explainer',
    '*',
  ],
  'checker/controllers': ['controller', '*'],
  'checker/explain/rules': [
    'effort terms tests wording',
    'learner writing',
    'decision-points rule-strategy',
    'search',
    'uniform',
    'rules',
  ],
  'checker/engines': ['measures uniform', 'common', 'local game symbolic', 'explicit', 'spaces', 'registry', 'auto'],
  language: ['generated limits spans', 'source', 'common', 'amc ispl lcgs prism', 'languages', 'load'],
  'language/common': [
    'decimals given-formulas spellings subscripts token-count watch wording',
    'keywords',
    'blocks habits lexer origins syntax-messages',
    'parsing problems',
    'formula-builder parser',
    'loading quick services stray-characters',
  ],
  'language/common/quick': ['lexicon tokens', 'cst scanner', 'tree', 'cursor', 'parser', 'writer'],
  'language/common/quick/writer': ['conditions lexicon', 'rules', 'module'],
  'language/common/habits': ['habit outline', 'paths'],
  'language/common/parsing': ['cst steps', 'lookahead tree-builder', 'cursor', 'recovery'],
  'language/amc': [
    'names vocabulary',
    'bodies built-ins destination habits hints measures modalities path-words scope-provider syntax-wording',
    'amount-terms roles slips',
    'check module syntax',
    'full-parser lower overrides',
    'load',
  ],
  'language/amc/habits': [
    'sentences',
    'declarations expressions formulas headings near-misses numbers quantifiers question-mark strategies',
    'advice',
  ],
  'language/amc/check': [
    'types uses',
    'findings named-property single-steps unknown-names',
    'references tables',
    'numbers',
    'expressions',
    'strategies',
    'declarations',
    'file',
  ],
  'language/amc/lower': [
    'allowance environment memo signs',
    'declared-families lowering slices',
    'constant-tables moves texts',
    'references',
    'expressions',
    'amounts costs effects',
    'index-values layout observations table updates',
    'sides strategies',
    'formulas system vocabulary',
    'query',
  ],
  'language/ispl': [
    'generated habits recovery sections vocabulary',
    'names syntax-wording',
    'lower scope-provider syntax',
    'module',
    'full-parser',
    'load',
  ],
  'language/ispl/lower': [
    'spellings chains definitions fractions layout moves overflow phrases',
    'strategy-logic values',
    'expressions',
    'system terms',
    'formulas',
    'query',
  ],
  'language/lcgs': [
    'generated habits templates tokens',
    'names syntax',
    'overrides resolver scope-provider',
    'declarations lower module',
    'full-parser',
    'load',
  ],
  'language/lcgs/lower': ['operators', 'expressions', 'formulas layout', 'query system'],
  'language/prism': [
    'generated habits tokens',
    'names syntax',
    'model-kind scope-provider',
    'check module',
    'constants',
    'full-parser lower',
    'load',
  ],
  'language/prism/check': ['types', 'expressions', 'declarations properties'],
  'language/prism/lower': [
    'graph',
    'quotients tables',
    'amounts',
    'functions',
    'expressions',
    'commands measures',
    'dice lanes updates',
    'concurrent turn-based',
    'system',
    'rewards',
    'formulas',
    'query',
  ],
  cli: ['output', '*'],
  server: [
    'delay protocol plain-text prism-files',
    'results worker',
    'views',
    'connection',
    'checks',
    'workspace',
    'editing explorer',
    'lsp',
    'hosts',
  ],
  'server/hosts': ['browser node'],
  'server/views': ['*', 'formula'],
  'server/editing': ['*', 'amc ispl lcgs prism', 'languages', 'serve'],
  client: ['*', 'prism', 'explorer testing', 'extension webview', 'hosts'],
  'client/hosts': ['browser node'],
  'client/webview': ['*', 'graph tabs', 'workbench', 'explorer', 'main'],
};

/** The only code of the extension that may name Node. All the rest runs in browsers too. */
const FOR_NODE = [
  'checker/base/hosts/node.ts',
  'checker/helper-thread.ts',
  'server/hosts/node/**',
  'client/hosts/node.ts',
];
const NODE_MODULES = ['^node:', `^(${builtinModules.join('|')})$`, '^vscode-[a-z-]+/node'];
const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !Object.hasOwn(globals.worker, name));

/** Keeps `folder` from importing the named packages, and paths that its layer would otherwise allow. */
function without(folder, ...patterns) {
  const message = 'This part must run without it: see docs/how-it-works.md.';
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex, message })) }] },
  };
}

/** The same for a folder that browsers run too. */
function portable(folder, ...patterns) {
  const host = '(?<!^\\./hosts)/node(\\.js$|/)';
  return [without(folder, ...patterns), { ...without(folder, ...patterns, ...NODE_MODULES, host), ignores: FOR_NODE }];
}

function withoutGlobals(...names) {
  const message = 'Ask checker/base/host.ts, or do this in a folder named hosts.';
  return { 'no-restricted-globals': ['error', ...names.map((name) => ({ name, message }))] };
}

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/generated/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    plugins: { amc: { rules: { 'import-order': importOrder, 'import-circles': importCircles } } },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      'amc/import-order': ['error', LAYERS],
      'amc/import-circles': 'error',
    },
  },
  portable('checker', '^(langium|chevrotain|vscode)'),
  portable('language', '^vscode(-languageclient|$)'),
  {
    files: ['checker/base/hosts/**', 'server/**', 'client/**'],
    ignores: FOR_NODE,
    rules: withoutGlobals(...NODE_GLOBALS, 'SharedArrayBuffer', 'Atomics', 'fetch', 'XMLHttpRequest', 'WebSocket'),
  },
  {
    files: ['checker/**', 'language/**'],
    ignores: [...FOR_NODE, 'checker/base/hosts/**'],
    rules: withoutGlobals(...NODE_GLOBALS, 'performance', 'Date', 'fetch'),
  },
  without('library', '^vscode'),
  without('cli', '^vscode'),
  portable('server', '^vscode(-languageclient|$)'),
  portable(
    'client',
    '^langium',
    '^(\\.\\./)+(checker/(?!base/(numbers|presenter|wording|state-tables|uniform-wording|reason-wording)\\.js)|(language|library|cli)/)',
    '^(\\.\\./)+server/(?!((explorer/)?protocol|delay|plain-text|prism-files)\\.js)',
  ),
  {
    files: ['client/webview/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text enters the page only as text.",
        })),
      ],
    },
  },
);
