import { createConfigForNuxt } from '@nuxt/eslint-config/flat'

const PAGE = ['*.vue', '{components,composables,directives,library,pages,plugins,startup,table}/**']
const CORE_ENTRIES = {
  regex: '/core/(?!(edit/|export/|lyrics/|offline/|party/)?index\\.ts$)',
  message: 'The page uses only the entry points of core/.',
}

const NO_FRAMEWORK = { group: ['vue', '@vueuse/*', 'nuxt', 'nuxt/*', '#*', 'node:*'] }

/** Imports go one way. docs/architecture.md has the layers. */
const notFrom = (...folders) =>
  ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message: 'Imports go one way: see docs/architecture.md.' })
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })

/** The floors of press/, from the lowest */
const FLOORS = [['system'], ['media'], ['album'], ['check'], ['import', 'render', 'print', 'site'], ['editor']]

/** A folder of press/ imports only from the floors below it. */
function notFromAbove(folder) {
  const floor = FLOORS.findIndex(folders => folders.includes(folder))
  const others = FLOORS.slice(floor).flat().filter(other => other !== folder)
  return notFrom(...others.flatMap(other => [other, `press/${other}`]), 'cli', 'components', 'composables')
}

export default createConfigForNuxt({
  features: { stylistic: true, typescript: true },
  dirs: { src: ['.'] },
}).append(
  { ignores: ['.shuffledeck/', '.data/', 'library/player.js', 'tests/fixtures/'] },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: ['tests/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: ['{tests,bench}/**', '*.config.ts', 'library/player.d.ts'],
    languageOptions: {
      parserOptions: {
        project: './tsconfig.json',
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: ['.vue'],
      },
    },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    ignores: ['tests/**', 'text/catalogue/**'],
    rules: { '@stylistic/max-len': ['error', { code: 120 }] },
  },
  { files: ['press/**'], rules: { 'no-console': 'error' } },
  forbid(['core/**'], NO_FRAMEWORK),
  ...FLOORS.flat().map(folder => forbid([`press/${folder}/**`], notFromAbove(folder))),
  {
    files: ['press/**'],
    ignores: [`press/{${FLOORS.flat().join(',')}}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector: 'Program', message: 'Put this file on a floor.' }] },
  },
  forbid(['modules/**'], notFrom('cli', 'components', 'composables')),
  forbid(PAGE, CORE_ENTRIES, notFrom('cli', 'press', 'modules')),
  forbid(['composables/**'], CORE_ENTRIES, notFrom('cli', 'press', 'modules', 'components', 'pages')),
  forbid(
    ['startup/**', 'table/**', 'directives/**'],
    NO_FRAMEWORK, CORE_ENTRIES, notFrom('cli', 'press', 'modules', 'components', 'composables'),
  ),
)
