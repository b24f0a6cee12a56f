// Nuxt takes over the console and keeps its memory, so it builds in a process of its own.
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { buildNuxt, loadNuxt } from '@nuxt/kit'
import type { Album } from '../../core/album/pressed.ts'

export interface NuxtOrder {
  packageDir: string
  scratch: string
  album: Album
  base: string
}

const { packageDir, scratch, album, base } = await json(process.stdin) as NuxtOrder
const nuxt = await loadNuxt({
  cwd: packageDir,
  dotenv: false,
  overrides: {
    logLevel: 'silent',
    buildDir: join(scratch, 'build'),
    app: { baseURL: base },
    vite: { cacheDir: join(scratch, 'vite') },
    nitro: { static: true, preset: 'static', output: { dir: join(scratch, 'output') } },
    content: { _localDatabase: { type: 'sqlite', filename: join(scratch, 'content.sqlite') } },
    shuffledeck: { album },
  },
})
await buildNuxt(nuxt)
await nuxt.close()
process.exit()
