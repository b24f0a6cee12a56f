import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { PRELOAD } from './bin/node.mjs'

const CHROMIUM = 'tests/support/chromium.ts'
const IN_A_BROWSER = {
  globalSetup: CHROMIUM, testTimeout: 120_000, hookTimeout: 400_000, expect: { poll: { timeout: 15_000 } },
}
const ON_SITES = { ...IN_A_BROWSER, globalSetup: [CHROMIUM, 'tests/support/build-sites.ts'] }

const testsIn = (...folders: string[]): string[] => folders.map(folder => `tests/${folder}/**/*.test.ts`)
const ON_AN_OFFLINE_CONTEXT = testsIn('core/audio')
/** These start many processes, or need real recordings. */
const SLOW = 'tests/**/*.slow.test.ts'

// package.json says which of these each script runs.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Many tests start the command, or a pool of workers.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node') },
    execArgv: PRELOAD,
    projects: [
      {
        test: {
          name: 'node',
          include: testsIn('core', 'demo', 'directives', 'press', 'scripts'),
          exclude: [SLOW, ...ON_AN_OFFLINE_CONTEXT],
          testTimeout: 60_000,
          // Loading FFmpeg and sharp afresh for each file would take a fifth of the time.
          isolate: false,
          // Vite's runner reaches every import through a getter, which slows loops over samples.
          experimental: { viteModuleRunner: false },
          restoreMocks: true,
        },
      },
      {
        plugins: [vue()],
        test: {
          name: 'components',
          include: testsIn('components', 'composables', 'table'),
          environment: 'happy-dom',
          testTimeout: 30_000,
        },
      },
      { test: { name: 'audio', include: ON_AN_OFFLINE_CONTEXT, ...IN_A_BROWSER } },
      { test: { name: 'library', include: testsIn('library'), ...ON_SITES } },
      { test: { name: 'live', include: testsIn('pages'), exclude: [SLOW], ...ON_SITES } },
      { test: { name: 'builds', include: [SLOW], ...ON_SITES, testTimeout: 300_000 } },
      { test: { name: 'engines', include: testsIn('other-browsers'), ...ON_SITES } },
    ],
  },
})
