import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import architecture from './scripts/lint/architecture.js';

const adapters = {
  group: ['@oclif/*', '@actions/*', '**/cli/**', '**/action/**'],
  message: 'The core knows nothing of its adapters.',
};
const heap = { group: ['node:v8', 'node:vm'], message: "The library leaves its caller's process alone." };
const spawning = { group: ['execa', 'node:child_process'], message: 'Spawn through runtime/process.ts.' };

const CAUGHT = ":matches(CatchClause, CallExpression[callee.property.name='catch'] > ArrowFunctionExpression)";
const FAILURE =
  ":matches(NewExpression[callee.name='Failure'][arguments.length<3], CallExpression[callee.name=/^(refusal|usageFailure)$/][arguments.length<2])";
const lostCause = { selector: `${CAUGHT} ${FAILURE}`, message: 'Pass on what was caught: `{ cause: thrown }`.' };
// A cast is the one way round the type checker.
const forgedVerification = {
  selector: "TSAsExpression > .typeAnnotation Identifier[name='VerifiedImage']",
  message: 'Only the verify step makes a VerifiedImage.',
};

export default defineConfig(
  { ignores: ['dist', 'templates', '**/fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-console': 'error',
      // `await using _lock` holds a lock to the end of its scope.
      '@typescript-eslint/no-unused-vars': ['error', { ignoreUsingDeclarations: true }],
      // Without the await, what a scope is using would be disposed of too early.
      '@typescript-eslint/return-await': ['error', 'error-handling-correctness-only'],
    },
  },
  { files: ['src/**/*.ts'], rules: { 'no-restricted-syntax': ['error', lostCause, forgedVerification] } },
  { files: ['src/core/steps/verify/verify.ts'], rules: { 'no-restricted-syntax': ['error', lostCause] } },
  {
    files: ['src/core/**'],
    plugins: { architecture },
    rules: {
      'architecture/rooms': 'error',
      'architecture/no-folder-cycle': 'error',
      'no-restricted-imports': ['error', { patterns: [adapters, heap, spawning] }],
    },
  },
  { files: ['src/core/runtime/**'], rules: { 'no-restricted-imports': ['error', { patterns: [adapters, heap] }] } },
);
