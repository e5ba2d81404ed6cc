import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of core/, lowest first. Each imports only those before it. */
const CORE = ['petscii', 'disk', 'basic', 'contents', 'asm', 'machine', 'workbench'];
const FRONT_ENDS = ['extension', 'webview', 'language-server', 'debug-adapter', 'cli'];

const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message });
const noVscode = { regex: '^vscode$', message: "Only extension/ imports 'vscode'." };
const noNode = { regex: '^node:', message: 'This folder runs without Node.' };
const restrict = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const outOfCore = folders([...FRONT_ENDS, 'platform'], 'core/ imports nothing outside itself.');
const others = (...allowed) =>
  folders(
    FRONT_ENDS.filter((name) => !allowed.includes(name)),
    'Front ends share code through core/ and platform/.',
  );

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test', '**/node_modules', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['examples/**/*.test.cjs'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: { __dirname: 'readonly', describe: 'readonly', it: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  CORE.map((name, level) =>
    restrict(`core/${name}`, [
      noVscode,
      noNode,
      outOfCore,
      ...CORE.slice(level + 1).map((higher) => folders([higher], `core/${name} lies below core/${higher}.`)),
    ]),
  ),
  restrict('platform', [noVscode, others()]),
  restrict('webview', [noVscode, noNode, others('webview'), folders(['platform'], 'platform/ needs Node.')]),
  restrict('language-server', [noVscode, others('language-server')]),
  restrict('debug-adapter', [noVscode, others('debug-adapter')]),
  restrict('cli', [noVscode, others('cli', 'language-server', 'debug-adapter')]),
  {
    files: ['core/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', { name: 'Date', message: 'core/ has no wall clock.' }],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Seed it.' }],
    },
  },
);
