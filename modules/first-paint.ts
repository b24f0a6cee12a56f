import { defineNuxtModule } from '@nuxt/kit'
import { escape } from 'lodash-es'
import { facesOf, outlineOf } from '../core/album/outline.ts'
import type { Album } from '../core/album/pressed.ts'
import { isPlayingRoute, orderAt, PAGE_FILE } from '../core/routes.ts'
import { headScripts, MESSAGE_STYLE } from '../startup/head-script.ts'
import { themeCss } from '../startup/theme.ts'
import { createText, type Text } from '../text/format.ts'
import { compileInlineScripts, type InlineScripts, putEngineFirst } from './lib/engine-first.ts'
import { handScriptsIn } from './lib/hand-scripts.ts'
import { rewrite } from './lib/rewrite.ts'
import type { ModuleOptions } from './shuffledeck.ts'

/** Before any address in the head */
const CHARSET_TAG = '<meta charset="utf-8">'
const NOT_FOUND_PAGE = '/404.html'

function addMessages(html: string, fileName: string, { t }: Text): string {
  const isFolderPage = fileName.endsWith(`/${PAGE_FILE}`)
  const failure = t(fileName === NOT_FOUND_PAGE ? 'pageNotFound' : 'pageNotLoaded')
  const scripts = headScripts({ oldBrowser: t('oldBrowser'), failure, isFolderPage })
  const message = escape(fileName === NOT_FOUND_PAGE ? failure : t('needsScripts'))
  const style = `${MESSAGE_STYLE};position:relative`
  const page = rewrite(html, CHARSET_TAG, tag => tag + scripts)
  return rewrite(page, '<body>', tag => `${tag}<noscript><p style="${style}">${message}</p></noscript>`)
}

/** Nuxt leaves a page for any address empty, and so it would be white until its scripts had run. */
const addTheme = (html: string, album: Album, base: string): string =>
  rewrite(html, '</head>', tag => `<style>${themeCss(album, base)}html{background:var(--color-table)}</style>${tag}`)

/** Adds to each prerendered page all that has to work before Vue does. */
export default defineNuxtModule({
  meta: { name: 'first-paint' },
  setup(_, nuxt) {
    const { album, wording } = (nuxt.options as { shuffledeck?: ModuleOptions }).shuffledeck ?? {}
    if (!album || !wording || !nuxt.options.ssr) return
    const text = createText(wording)
    let scripts: Promise<InlineScripts> | undefined
    let hand: string[] = []

    async function finish(html: string, fileName: string, album: Album): Promise<string> {
      const { rootDir, app: { baseURL: base }, runtimeConfig: { public: { albumFile } } } = nuxt.options
      const page = addMessages(html, fileName, text)
      if (!fileName.endsWith(`/${PAGE_FILE}`)) return addTheme(page, album, base)
      const route = fileName.slice(0, -PAGE_FILE.length)
      if (!isPlayingRoute(route)) return page
      const named = orderAt(album, route)
      scripts ??= compileInlineScripts(rootDir)
      return putEngineFirst(page, await scripts, {
        start: { base, albumFile, outline: outlineOf(album, named ? [named] : []) },
        table: { faces: facesOf(album), labels: { play: text.t('play'), pause: text.t('pause') } },
        hand,
      })
    }

    nuxt.hook('build:manifest', (manifest) => {
      if (!nuxt.options.dev) hand = handScriptsIn(manifest).map(file => nuxt.options.app.buildAssetsDir.slice(1) + file)
    })
    nuxt.hook('nitro:init', (nitro) => {
      nitro.hooks.hook('prerender:generate', async (page) => {
        if (page.contents && page.fileName?.endsWith('.html')) {
          page.contents = await finish(page.contents, page.fileName, album)
        }
      })
    })
  },
})
