import { join } from 'node:path'
import { WORKER_FILE } from '../../../core/offline/names.ts'
import { sourcesOf } from '../../../modules/lib/bundled-files.ts'

/** One classic script, since not every browser runs a module as a service worker. Gives the files that went into it. */
export async function writeWorker(projectDir: string, siteDir: string): Promise<string[]> {
  const { build } = await import('rolldown')
  const { output } = await build({
    input: join(projectDir, 'core/offline/worker/main.ts'),
    tsconfig: false,
    transform: { target: 'es2022' },
    output: { file: join(siteDir, WORKER_FILE), format: 'iife', minify: true },
  })
  return sourcesOf(output)
}
