import { appendFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { defineNuxtModule } from '@nuxt/kit'
import type { Rolldown } from 'vite'
import { BUNDLED_LIST, sourcesOf } from './lib/bundled-files.ts'

/** Lists the files that go into the page's bundles and its workers', for the site's licenses.txt. */
export default defineNuxtModule({
  meta: { name: 'bundled' },
  setup(_, nuxt) {
    if (nuxt.options.dev || nuxt.options._prepare) return
    const { rootDir } = nuxt.options
    const lister = (): Rolldown.Plugin => ({
      name: 'list-bundled',
      generateBundle(_, bundle) {
        appendFileSync(join(rootDir, BUNDLED_LIST), sourcesOf(Object.values(bundle)).map(file => `${resolve(rootDir, file)}\n`).join(''))
      },
    })
    const { vite } = nuxt.options
    vite.plugins = [...vite.plugins ?? [], { ...lister(), applyToEnvironment: ({ name }: { name: string }) => name === 'client' }]
    vite.worker = { ...vite.worker, plugins: () => [lister()] }
  },
})
