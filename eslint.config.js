import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const adapters = {
  group: ['@oclif/*', '@actions/*', '**/cli/**', '**/action/**'],
  message: 'The core knows nothing of its adapters.',
};
const spawning = { group: ['execa', 'node:child_process'], message: 'Spawn through core/docker or core/system.' };

export default defineConfig(
  { ignores: ['dist', 'templates', '**/fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'no-console': 'error' },
  },
  { files: ['src/core/**'], rules: { 'no-restricted-imports': ['error', { patterns: [adapters, spawning] }] } },
  { files: ['src/core/{docker,system}/**'], rules: { 'no-restricted-imports': ['error', { patterns: [adapters] }] } },
);
