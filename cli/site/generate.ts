import { execFile } from 'node:child_process'
import { cp, glob, rm, stat } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Album } from '../../core/album/pressed.ts'
import { hashFile, hashValue } from '../../press/hash.ts'
import type { NuxtOrder } from './nuxt-process.ts'

export const PACKAGE_DIR = fileURLToPath(new URL('../..', import.meta.url))

const PAGE_SOURCES = [
  '{app.vue,error.vue,*.config.ts,package.json}',
  '{components,composables,core,directives,layouts,modules,pages,plugins,server,static,assets/styles}/**',
]

/** Changes whenever `generatePages` could give other pages. Media counts too, through its hashed names. */
export async function fingerprintSite(album: Album, base: string): Promise<string> {
  const sources: [string, string][] = []
  for (const file of (await Array.fromAsync(glob(PAGE_SOURCES, { cwd: PACKAGE_DIR }))).sort()) {
    const path = join(PACKAGE_DIR, file)
    if ((await stat(path)).isFile()) sources.push([relative(PACKAGE_DIR, path), await hashFile(path)])
  }
  return hashValue([album, base, sources])
}

async function runNuxt(order: NuxtOrder): Promise<void> {
  const running = promisify(execFile)(process.execPath, [join(import.meta.dirname, 'nuxt-process.ts')], {
    env: { ...process.env, NODE_ENV: 'production' },
    maxBuffer: Infinity,
  })
  running.child.stdin!.end(JSON.stringify(order))
  await running
}

/** Prerenders the pages. Nuxt's scratch files go to `workDir`, never into the package. */
export async function generatePages(album: Album, base: string, workDir: string, siteDir: string): Promise<void> {
  const scratch = join(workDir, 'nuxt')
  await rm(scratch, { recursive: true, force: true })
  try {
    await runNuxt({ packageDir: PACKAGE_DIR, scratch, album, base })
    // Nuxt Content's database dumps serve only queries in the browser, and there are none.
    await cp(join(scratch, 'output/public'), siteDir, { recursive: true, filter: path => !path.endsWith('__nuxt_content') })
  }
  finally {
    await rm(scratch, { recursive: true, force: true })
  }
}
