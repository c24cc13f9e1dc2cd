import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// Each folder of the interpreter may import only those before it. Trace types are open to all.
const LAYERS = ['base', 'dialect', 'syntax', 'pattern', 'state', 'expand', 'run', 'builtins', 'analysis'];
const HOST = {
  regex: '^(node:|electron$|koffi$|node-pty$|svelte)|/(main|renderer)/',
  message: 'The interpreter does not touch the machine or the page.',
};
const CHANGING_EXPORT = {
  selector: 'ExportNamedDeclaration > VariableDeclaration[kind="let"]',
  message: 'The other parts of a bundle would keep its first value.',
};
const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      // Control characters are this project's subject.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{interpreter,main,renderer}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['{interpreter,main}/**'], rules: { 'no-restricted-syntax': ['error', CHANGING_EXPORT] } },
  { files: ['interpreter/**'], rules: restrict(HOST) },
  LAYERS.slice(0, -1).map((layer, index) => ({
    files: [`interpreter/${layer}/**`],
    rules: restrict(HOST, {
      regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
      message: 'Import only from earlier folders.',
    }),
  })),
  {
    files: ['interpreter/{syntax,pattern,state,expand,run,builtins}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'BinaryExpression[right.value=/^(sh|bash|ksh|zsh)$/][left.property.name="dialect"]',
          message: 'Ask a rule, not the name of the dialect.',
        },
        CHANGING_EXPORT,
      ],
    },
  },
  {
    files: ['renderer/**'],
    rules: restrict({ regex: '^(node:|electron$)|/main/', allowTypeImports: true, message: 'Use the typed API.' }),
  },
);
