import { createConfigForNuxt } from '@nuxt/eslint-config/flat'

export default createConfigForNuxt({
  features: { stylistic: true, typescript: true },
  dirs: { src: ['.'] },
}).append(
  { ignores: ['.shuffledeck/', '.data/'] },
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
)
