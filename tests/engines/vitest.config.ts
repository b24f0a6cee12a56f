import { defineConfig } from 'vitest/config'

// Apart from `npm test`, since these need the system packages that .ci/run installs.
export default defineConfig({
  test: {
    name: 'engines',
    include: ['tests/engines/*.test.ts'],
    // A machine that stalls can spoil one recording. A real fault fails again.
    retry: process.env.CI ? 1 : 0,
    testTimeout: 120_000,
    hookTimeout: 400_000,
  },
})
