// Nuxt takes over the console and keeps its memory, so it builds in a process of its own.
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { buildNuxt, loadNuxt } from '@nuxt/kit'
import type { ModuleOptions } from '../../../modules/shuffledeck.ts'

export interface NuxtJob {
  projectDir: string
  shuffledeck: ModuleOptions
  base: string
}

// The command has been killed.
process.on('disconnect', () => process.exit(1))

const { projectDir, shuffledeck, base } = await json(process.stdin) as NuxtJob
const nuxt = await loadNuxt({
  cwd: projectDir,
  dotenv: false,
  overrides: {
    logLevel: 'silent',
    ssr: !shuffledeck.isPreview,
    app: { baseURL: base },
    nitro: { static: true, preset: 'static', output: { dir: join(projectDir, '.output') } },
    shuffledeck,
  },
})
await buildNuxt(nuxt)
await nuxt.close()
process.exit()
