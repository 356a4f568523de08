import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What shared/ may use beyond the language: the same in Node, a worker and a page, and free of I/O. */
const PORTABLE = ['atob', 'TextDecoder', 'TextEncoder', 'WebAssembly', 'structuredClone'];
const HOST_GLOBALS = Object.keys({ ...globals.browser, ...globals.node }).filter(
  (name) => !PORTABLE.includes(name),
);

export default defineConfig(
  globalIgnores(['dist', 'shared/generated', 'test-results']),
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-shadow-restricted-names': 'error', 'prefer-const': 'error' } },
  {
    files: ['{shared,electron,renderer,build}/**/*.{js,ts,vue}'],
    ignores: ['shared/dsp/kernels/**'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    rules: {
      // The type checker knows each folder's globals.
      'no-undef': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  // AssemblyScript: its own compiler checks the types.
  { files: ['shared/dsp/kernels/*.ts'], extends: [ts.configs.recommended] },
  { files: ['shared/**/*.ts'], rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] } },
  {
    files: ['renderer/**/*.vue'],
    extends: [vue.configs['flat/essential']],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  { files: ['test/**/*.js', '*.{js,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['test/{e2e,bench}/**/*.js', 'test/support/listen.js'],
    languageOptions: { globals: globals.browser },
  },
);
