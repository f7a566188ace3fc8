import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, includeIgnoreFile } from 'eslint/config'
import globals from 'globals'
import { join } from 'node:path'
import tseslint from 'typescript-eslint'

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**', 'bench/**']

/** What each engine folder may import of the others: a whole folder, or one file. */
const ENGINE_LAYERS = {
  world: [],
  nav: ['world/coordinates'],
  draft: ['world'],
  tools: ['draft', 'world', 'nav', 'build/live-tiles'],
  build: ['world', 'nav', 'mesh/weights'],
  game: [
    'nav',
    'build/server-part',
    'build/gameplay',
    ...[
      'coordinates',
      'polygon',
      'random',
      'signal',
      'binary',
      'blobs',
      'same-data',
      'ids',
      'catalog',
      'spawn',
      'play',
    ].map((name) => `world/${name}`),
  ],
  playtest: ['game', 'build', 'nav', 'world'],
  view: ['world', 'mesh', 'game/client', 'game/protocol', 'build/client-part', 'render/job'],
  comments: ['world', 'draft', 'view/viewpoint'],
  mesh: ['world'],
  render: [],
  formats: ['world', 'nav', 'mesh', 'build/compile-tiles', 'view/standing'],
  client: ['draft', 'world', 'game/client', 'game/protocol', 'build/merge/overlap', 'build/diff/summary'],
  script: [
    'client',
    'draft',
    'tools',
    'world',
    'mesh',
    'formats',
    'game/client',
    'game/protocol',
    'build/merge/overlap',
    'build/checks/problem',
    'build/landing/placement',
  ],
}

function layerRules(layer, allowed) {
  const others = Object.keys(ENGINE_LAYERS)
    .filter((name) => name !== layer)
    .join('|')
  const exceptions = allowed.map((path) => `(?!${path}(/|$))`).join('')
  const patterns = [
    {
      regex: `^(\\.\\./)+${exceptions}(${others}|server|app)/`,
      message: `engine/${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    {
      regex: '^(@/|node:|react|next|@prisma/|pg$|ws$|sharp$)',
      message: 'The engine has no platform in it: pass that in.',
    },
    ...(layer === 'draft' ? [] : [{ regex: '^(yjs|y-)', message: 'Only engine/draft imports Yjs.' }]),
    ...(layer === 'render' ? [] : [{ regex: '^three', message: 'Only engine/render uses three.js.' }]),
  ]
  const platform = ['process', 'Buffer', 'WebSocket', 'indexedDB', 'localStorage']
  const dom = layer === 'render' ? [] : ['window', 'document', 'navigator', 'requestAnimationFrame', 'OffscreenCanvas']
  return {
    files: [`engine/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...platform, ...dom],
    },
  }
}

export default defineConfig(
  includeIgnoreFile(join(import.meta.dirname, '.gitignore')),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['{app,engine,server}/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '(^|/)server/(?!api/types$)', message: 'Pages may import only the API’s types.' }] },
      ],
    },
  },
  Object.entries(ENGINE_LAYERS).map(([layer, allowed]) => layerRules(layer, allowed)),
)
