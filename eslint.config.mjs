import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const restrict = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default defineConfig(
  { ignores: ['dist', '__fixtures__', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Heavy modules are loaded at first use, from code that is synchronous.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**', 'lexers/**', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['lexers/**'], rules: restrict('/src/', 'Lexers know syntax, and nothing of the rest.') },
  {
    files: ['src/**'],
    ignores: ['src/{cli,config,compat}/**'],
    rules: restrict('/compat/', 'Only config/ and cli/ may reach into compat/.'),
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
