import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

const CHROMIUM = 'tests/support/chromium.ts'
const IN_A_BROWSER = { globalSetup: CHROMIUM, testTimeout: 120_000, hookTimeout: 400_000, expect: { poll: { timeout: 15_000 } } }
const ON_SITES = { ...IN_A_BROWSER, globalSetup: [CHROMIUM, 'tests/support/build-sites.ts'] }

// package.json says which of these each script runs.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Many tests start the command, or a pool of workers.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node') },
    projects: [
      // Loading FFmpeg and sharp afresh for each file would take a fifth of the time.
      { test: { name: 'node', include: ['tests/{core,press,demo}/*.test.ts'], testTimeout: 60_000, isolate: false, restoreMocks: true } },
      {
        plugins: [vue()],
        test: { name: 'components', include: ['tests/components/*.test.ts'], environment: 'happy-dom', testTimeout: 30_000 },
      },
      { test: { name: 'render', include: ['tests/render/*.test.ts'], ...IN_A_BROWSER } },
      { test: { name: 'page', include: ['tests/page/*.test.ts'], ...ON_SITES } },
      { test: { name: 'live', include: ['tests/live/*.test.ts'], ...ON_SITES } },
      { test: { name: 'builds', include: ['tests/{builds,cli}/*.test.ts'], ...ON_SITES, testTimeout: 300_000 } },
      { test: { name: 'engines', include: ['tests/engines/*.test.ts'], ...ON_SITES } },
    ],
  },
})
