import wording from '#build/wording.json'
import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import { shallowReactive } from 'vue'
import { SITE } from '../composables/album/useAlbum.ts'
import { TEXT } from '../composables/album/useText.ts'
import { type Album, isPlayingRoute } from '../core/index.ts'
import { earlyPlayScript } from '../startup/early-play.ts'
import { ALBUM_ID, openSession } from '../startup/index.ts'
import { oldBrowserScript } from '../startup/old-browser.ts'
import { createText } from '../text/format.ts'
import type { Wording } from '../text/wording.ts'

let prerendered: Promise<Album> | undefined

export default defineNuxtPlugin(async ({ vueApp, ssrContext }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const href = baseUrl + albumFile
  // The message that the page's head has put up is all that it gets.
  if (import.meta.client && window.isOldBrowser) await new Promise(() => {})
  // In a site for any folder these are relative, and would lead astray once the address changes.
  for (const link of globalThis.document?.querySelectorAll<HTMLLinkElement>('link[href^="."]') ?? []) link.href = new URL(link.href).pathname
  // First, since the error page needs it if the album does not load.
  const text = createText(wording as Wording)
  vueApp.provide(TEXT, text)
  const session = import.meta.client ? await openSession(baseUrl, albumFile) : undefined
  const album = session?.album ?? await (prerendered ??= $fetch<Album>(href))
  vueApp.provide(SITE, { album: shallowReactive(album), baseUrl, session })
  // The preview's page is built for any album.
  if (import.meta.env.SHUFFLEDECK_PREVIEW) Object.assign(text, createText((album as Album & { wording: Wording }).wording))
  if (!import.meta.server) return

  const head = (input: Parameters<typeof useHead>[0]): unknown => vueApp.runWithContext(() => useHead(input))
  head({ script: [{ textContent: oldBrowserScript(text.t('oldBrowser')), tagPriority: 'critical' }, { textContent: earlyPlayScript() }] })
  // In the page, it arrives while the engine is being asked for. Not in all pages: 1,000 cards would be written 1,000 times.
  head(isPlayingRoute(ssrContext?.url ?? '')
    ? { script: [{ id: ALBUM_ID, type: 'application/json', textContent: JSON.stringify(album).replaceAll('<', '\\u003C'), tagPosition: 'bodyClose' }] }
    : { link: [{ rel: 'preload', as: 'fetch', href, crossorigin: 'anonymous' }] })
})
