import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const LAYERS = [
  'values',
  'redact',
  'fit',
  'detectors',
  'secrets',
  'rules',
  'transform',
  'presets',
  'enhancer',
  'reports',
  'sinks',
  'testing',
  'draft',
]

/** Holds one folder of `src/` to the imports that docs/architecture.md allows it. */
const layer = (name, values, types = []) => ({
  files: [`src/${name}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: LAYERS.filter((other) => other !== name && !values.includes(other)).map(
          (other) => ({ group: [`**/${other}/**`], allowTypeImports: types.includes(other) }),
        ),
      },
    ],
  },
})

export default defineConfig(
  { ignores: ['**/dist', '**/.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layer('values', []),
  layer('redact', ['values']),
  layer('fit', ['values', 'redact']),
  layer('detectors', ['values']),
  layer('secrets', ['values', 'redact', 'detectors']),
  layer('rules', ['values', 'detectors', 'secrets']),
  layer('transform', ['values', 'secrets', 'rules']),
  layer('presets', ['values', 'rules', 'transform'], ['secrets']),
  layer('enhancer', ['values', 'secrets', 'transform']),
  layer('reports', ['values', 'redact', 'fit'], ['enhancer']),
  layer('sinks', ['values', 'redact', 'fit', 'reports'], ['enhancer']),
  layer('draft', ['values', 'detectors']),
  {
    files: ['src/*.ts', 'src/testing/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['**/draft/**'] }] },
  },
)
