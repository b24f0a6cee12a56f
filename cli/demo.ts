import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { PACKAGE_DIR } from '../press/system/package-dir.ts'
import { counterOf } from '../press/system/task.ts'
import { showingProgress } from './progress.ts'

/** A checkout is itself an album, whose media is made on first use. Any other album is left alone. */
export async function prepareDemo(albumDir: string): Promise<void> {
  if (relative(PACKAGE_DIR, albumDir) !== '' || !existsSync(join(PACKAGE_DIR, 'demo'))) return
  const { makeDemo } = await import('../demo/make.ts')
  // On stderr, since `check --json` has stdout to itself.
  await showingProgress(task => makeDemo(PACKAGE_DIR, counterOf(task, 'composing')), process.stderr)
}
