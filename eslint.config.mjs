import { createConfigForNuxt } from '@nuxt/eslint-config/flat'

export default createConfigForNuxt({
  features: { stylistic: true, typescript: true },
  dirs: { src: ['.'] },
}).append(
  { ignores: ['.shuffledeck/', '.data/', 'library/player.js'] },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: ['tests/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['core/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['vue', 'nuxt', 'nuxt/*', '#*', 'node:*'] }],
    },
  },
  {
    files: ['core/**', 'startup/**'],
    // These are mostly help text for editors.
    ignores: ['core/album/{schema,theme}.ts'],
    rules: {
      '@stylistic/max-len': ['error', { code: 120 }],
    },
  },
  {
    files: ['*.vue', '{components,composables,directives,library,pages,plugins,startup}/**'],
    rules: {
      'no-restricted-imports': ['error', {
        patterns: [{ regex: '/core/(?!(export/|offline/)?index\\.ts$)', message: 'The page uses only the entry points of core/.' }],
      }],
    },
  },
)
