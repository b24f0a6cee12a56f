import { cp, glob, rm, stat } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Album } from '../../core/album/pressed.ts'
import { hashFile, hashValue } from '../../press/hash.ts'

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

/** Prerenders the pages. Nuxt's scratch files go to `workDir`, never into the package. */
export async function generatePages(album: Album, base: string, workDir: string, siteDir: string): Promise<void> {
  process.env.NODE_ENV = 'production'
  const { buildNuxt, loadNuxt, logger } = await import('@nuxt/kit')
  logger.level = 1
  const scratch = join(workDir, 'nuxt')
  const output = join(scratch, 'output')
  await rm(scratch, { recursive: true, force: true })
  const nuxt = await loadNuxt({
    cwd: PACKAGE_DIR,
    dotenv: false,
    overrides: {
      logLevel: 'silent',
      buildDir: join(scratch, 'build'),
      app: { baseURL: base },
      vite: { cacheDir: join(scratch, 'vite') },
      nitro: { static: true, preset: 'static', logLevel: 1, output: { dir: output } },
      content: { _localDatabase: { type: 'sqlite', filename: join(scratch, 'content.sqlite') } },
      shuffledeck: { album },
    },
  })
  try {
    await buildNuxt(nuxt)
    // Nuxt Content's database dumps serve only queries in the browser, and there are none.
    await cp(join(output, 'public'), siteDir, { recursive: true, filter: path => !path.endsWith('__nuxt_content') })
  }
  finally {
    await nuxt.close()
    await rm(scratch, { recursive: true, force: true })
  }
}
