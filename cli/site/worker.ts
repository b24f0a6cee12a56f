import { join } from 'node:path'
import { WORKER_FILE } from '../../core/offline/names.ts'

/** One classic script, since not every browser runs a module as a service worker. */
export async function writeWorker(projectDir: string, siteDir: string): Promise<void> {
  const { build } = await import('rolldown')
  await build({
    input: join(projectDir, 'core/offline/worker/main.ts'),
    tsconfig: false,
    transform: { target: 'es2022' },
    output: { file: join(siteDir, WORKER_FILE), format: 'iife', minify: true },
  })
}
