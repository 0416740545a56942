import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', '__fixtures__', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // In the product, `no-restricted-syntax` below is the stricter rule.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**', 'lexers/**', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**', 'lexers/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name="require"]:not(CallExpression[callee.name="onDemand"] *)',
          message: 'Import it, or load it with `onDemand` if most runs can do without it.',
        },
      ],
    },
  },
  {
    files: ['src/**', 'lexers/**'],
    ignores: ['src/files/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?:(?:node:)?fs(?:/promises)?|fast-glob)$',
              message: 'Only src/files/ touches the disk. Read through `Files`.',
            },
            {
              regex: '/files/disk$',
              importNames: ['readBytes'],
              message: 'That is for the writer. Read through `Files`.',
            },
          ],
        },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
