import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import { shallowReactive } from 'vue'
import { SITE } from '../composables/album/useAlbum.ts'
import { type Album, PLAYING_ROUTES } from '../core/index.ts'
import { earlyPlayScript } from '../startup/early-play.ts'
import { ALBUM_ID, openSession } from '../startup/index.ts'
import { oldBrowserScript } from '../startup/old-browser.ts'

const TOO_OLD = 'This browser is too old to play this album. It needs Chrome or Edge 111, Safari 16.4 or Firefox 121, or later.'

let prerendered: Promise<Album> | undefined

export default defineNuxtPlugin(async ({ vueApp, ssrContext }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const href = baseUrl + albumFile
  // The message that the page's head has put up is all that it gets.
  if (import.meta.client && window.isOldBrowser) await new Promise(() => {})
  const session = import.meta.client ? await openSession(baseUrl, albumFile) : undefined
  const album = session?.album ?? await (prerendered ??= $fetch<Album>(href))
  vueApp.provide(SITE, { album: shallowReactive(album), baseUrl, session })
  if (!import.meta.server) return

  const head = (input: Parameters<typeof useHead>[0]): unknown => vueApp.runWithContext(() => useHead(input))
  head({ script: [{ textContent: oldBrowserScript(TOO_OLD), tagPriority: 'critical' }, { textContent: earlyPlayScript() }] })
  // In the page, it arrives while the engine is being asked for. Not in all pages: 1,000 cards would be written 1,000 times.
  head(PLAYING_ROUTES.includes(ssrContext?.url ?? '')
    ? { script: [{ id: ALBUM_ID, type: 'application/json', textContent: JSON.stringify(album).replaceAll('<', '\\u003C'), tagPosition: 'bodyClose' }] }
    : { link: [{ rel: 'preload', as: 'fetch', href, crossorigin: 'anonymous' }] })
})
