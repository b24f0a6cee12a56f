// Compiles the page's code, which knows no album. This is most of a first build's work.
import { copyFile, mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { buildNuxt, loadNuxt } from '@nuxt/kit'
import { build, type OutputAsset, type OutputChunk, type OutputOptions } from 'rolldown'
import type { Rolldown } from 'vite'
import { WORKER_FILE } from '../../../core/offline/names.ts'
import type { Variant } from '../../../modules/shuffledeck.ts'
import { COMPILED } from './compiled.ts'
import { compileInlineScripts, type FirstScripts } from './engine-first.ts'
import { handScriptsIn } from './hand-scripts.ts'
import { writeLicenses } from './licenses.ts'

/** The files of which something is left in a part of a bundle */
function sourcesOf(part: OutputAsset | OutputChunk): string[] {
  if (part.type === 'asset') return part.originalFileNames
  const kept = Object.entries(part.modules).filter(([, { renderedLength }]) => renderedLength)
  return kept.map(([id]) => id.replace(/^\0|\?.*/g, ''))
}

/** Gives the files that went into the browser's bundles, and the scripts that a throw needs. */
async function buildWithNuxt(variant: Variant): Promise<{ sources: string[], hand: string[] }> {
  const sources: string[] = []
  const lister = (): Rolldown.Plugin => ({
    name: 'list-sources',
    generateBundle: (_, bundle) => void sources.push(...Object.values(bundle).flatMap(sourcesOf)),
  })
  const nuxt = await loadNuxt({
    dotenv: false,
    overrides: {
      logLevel: 'silent',
      ssr: !variant.isPreview,
      // A site's pages are rendered later, for each album.
      nitro: { static: true, preset: 'static', prerender: { ignore: variant.isPreview ? [] : ['/'] } },
      vite: {
        plugins: [{ ...lister(), applyToEnvironment: ({ name }) => name === 'client' }],
        worker: { plugins: () => [lister()] },
      },
      shuffledeck: variant,
    },
  })
  let hand: string[] = []
  nuxt.hook('build:manifest', (manifest) => {
    if (!variant.isPreview) hand = handScriptsIn(manifest).map(file => nuxt.options.app.buildAssetsDir.slice(1) + file)
  })
  // The renderer will run in other folders than this one, so it keeps nothing on disk.
  nuxt.hook('nitro:build:before', (nitro) => {
    nitro.hooks.hook('prerender:init', ({ options }) => void Object.assign(options, { storage: {}, devStorage: {} }))
  })
  await buildNuxt(nuxt)
  await nuxt.close()
  return { sources, hand }
}

/** Makes one file of a script and all that it imports, and gives the files that went into it. */
async function bundle(input: string, platform: 'browser' | 'node', output: OutputOptions): Promise<string[]> {
  const { output: parts } = await build({
    input, platform, tsconfig: false, transform: { target: 'es2022' }, output: { ...output, codeSplitting: false },
  })
  return parts.flatMap(sourcesOf)
}

/** Fills the `COMPILED` folder. The current folder is a copy of the Nuxt project. */
export async function compilePage(variant: Variant): Promise<void> {
  const { sources, hand } = await buildWithNuxt(variant)
  await mkdir(COMPILED.folder)
  await rename('.output/public', COMPILED.files)
  // Nuxt Content's database dumps serve only queries in the browser, and there are none.
  await rm(join(COMPILED.files, '__nuxt_content'), { recursive: true, force: true })
  await copyFile('library/player.js', join(COMPILED.files, 'player.js'))
  if (!variant.isPreview) {
    // A classic script, since not every browser runs a module as a service worker.
    const worker: OutputOptions = { file: join(COMPILED.files, WORKER_FILE), format: 'iife', minify: true }
    sources.push(...await bundle('./core/offline/worker/main.ts', 'browser', worker))
    // With its packages in it, since those of another album lie elsewhere.
    await bundle('./.nuxt/prerender/index.mjs', 'node', { file: COMPILED.renderer })
    const scripts: FirstScripts = { ...await compileInlineScripts(), hand }
    await writeFile(COMPILED.firstScripts, JSON.stringify(scripts))
  }
  await writeLicenses(COMPILED.files, sources.map(file => resolve(file)))
}
