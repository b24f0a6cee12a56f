import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    projects: [
      {
        test: { name: 'node', include: ['tests/{core,press,demo}/**/*.test.ts'], testTimeout: 60_000 },
      },
      {
        plugins: [vue()],
        test: { name: 'components', include: ['tests/components/**/*.test.ts'], environment: 'happy-dom', testTimeout: 30_000 },
      },
      {
        test: {
          name: 'site',
          include: ['tests/{browser,cli}/**/*.test.ts'],
          // Sound is recorded in real time, so these have the machine to themselves.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          // A machine that stalls can spoil one recording. A real fault fails again.
          retry: process.env.CI ? 1 : 0,
          testTimeout: 180_000,
          hookTimeout: 400_000,
          expect: { poll: { timeout: 15_000 } },
        },
      },
    ],
  },
})
