import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import { shallowReactive } from 'vue'
import { SITE } from '../composables/album/useAlbum.ts'
import { type Album, PLAYING_ROUTES } from '../core/index.ts'
import { earlyPlayScript } from '../startup/early-play.ts'
import { ALBUM_ID, openSession } from '../startup/index.ts'

let prerendered: Promise<Album> | undefined

export default defineNuxtPlugin(async ({ vueApp, ssrContext }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const href = baseUrl + albumFile
  const session = import.meta.client ? await openSession(baseUrl, albumFile) : undefined
  const album = session?.album ?? await (prerendered ??= $fetch<Album>(href))
  vueApp.provide(SITE, { album: shallowReactive(album), baseUrl, session })
  if (!import.meta.server) return

  const head = (input: Parameters<typeof useHead>[0]): unknown => vueApp.runWithContext(() => useHead(input))
  head({ script: [{ textContent: earlyPlayScript() }] })
  // In the page, it arrives while the engine is being asked for. Not in all pages: 1,000 cards would be written 1,000 times.
  head(PLAYING_ROUTES.includes(ssrContext?.url ?? '')
    ? { script: [{ id: ALBUM_ID, type: 'application/json', textContent: JSON.stringify(album).replaceAll('<', '\\u003C'), tagPosition: 'bodyClose' }] }
    : { link: [{ rel: 'preload', as: 'fetch', href, crossorigin: 'anonymous' }] })
})
