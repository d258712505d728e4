import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Keeps `folder` from importing the named sibling folders and packages. */
function layer(folder, siblings, packages = []) {
  const message = 'Imports go one way: see docs/how-it-works.md.';
  const patterns = [{ regex: `^(\\.\\./)+(${siblings.join('|')})(/|$)`, message }];
  if (packages.length > 0) patterns.push({ regex: `^(${packages.join('|')})`, message });
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/generated/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('checker', ['language', 'library', 'cli', 'server', 'client'], ['langium', 'chevrotain', 'vscode']),
  layer('language', ['library', 'cli', 'server', 'client'], ['vscode$', 'vscode-languageclient']),
  layer('library', ['cli', 'server', 'client'], ['vscode']),
  layer('cli', ['server', 'client'], ['vscode']),
  layer('server', ['cli', 'client'], ['vscode$', 'vscode-languageclient']),
  layer(
    'client',
    ['checker', 'language', 'library', 'cli', 'server/(?!((explorer/)?protocol|plain-text)\\.js).*'],
    ['langium'],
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
