import { defineNuxtModule } from '@nuxt/kit'
import { isPlayingRoute } from '../core/routes.ts'

const SCRIPT_TAGS = /<link rel="modulepreload"[^>]*href="([^"]+)"[^>]*>|<script type="module" src="([^"]+)"[^>]*><\/script>/g

interface Engine {
  /** Its own chunk first, and then those that it imports */
  files: string[]
  baseUrl: string
  albumFile: string
}

/** Leaves a page only the engine's script, and names the others on its tag, for startup/index.ts to load. */
function putEngineFirst(html: string, { files, baseUrl, albumFile }: Engine): string {
  const tags = [...html.matchAll(SCRIPT_TAGS)]
  const entry = tags.find(tag => tag[2])?.[2]
  const preloads = tags.flatMap(tag => tag[1] ?? [])
  const [engine, ...imports] = files.map(file => preloads.find(url => url.endsWith(`/${file}`)))
  if (!entry || !engine) throw new Error('The page does not load the engine as a chunk of its own.')
  const page = new Set([entry, ...preloads.filter(url => url !== engine && !imports.includes(url))])
  const script = `<script type="module" src="${engine}" crossorigin data-base="${baseUrl}" data-album="${albumFile}" data-page="${[...page].join(' ')}"></script>`
    + '<script>document.documentElement.dataset.soundFirst=""</script>'
  return html.replace(SCRIPT_TAGS, (tag, preload, src) => src ? script : imports.includes(preload) ? tag : '')
    // What has been prerendered has its styles in the page.
    .replace(/<link rel="stylesheet" href=(?="[^"]*\/_nuxt\/)/g, '<link rel="stylesheet" data-href=')
}

/** On the pages that have a Play button, the first sound does not share the connection with Vue. */
export default defineNuxtModule({
  meta: { name: 'engine-first' },
  setup(_, nuxt) {
    if (!nuxt.options.ssr) return
    let files: string[] = []
    nuxt.hook('build:manifest', (manifest) => {
      const engine = Object.values(manifest).find(({ name }) => name === 'engine')
      files = engine ? [engine.file, ...(engine.imports ?? []).flatMap(key => manifest[key]?.file ?? [])] : []
    })
    nuxt.hook('nitro:init', nitro => void nitro.hooks.hook('prerender:generate', (page) => {
      const { app: { baseURL: baseUrl }, runtimeConfig: { public: { albumFile } } } = nuxt.options
      if (!page.contents || !isPlayingRoute(page.fileName?.replace(/index\.html$/, '') ?? '')) return
      page.contents = putEngineFirst(page.contents, { files, baseUrl, albumFile })
    }))
  },
})
