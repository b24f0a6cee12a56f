import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import { shallowReactive } from 'vue'
import { SITE } from '../composables/album/useAlbum.ts'
import type { Album } from '../core/index.ts'
import { earlyPlayScript } from '../startup/early-play.ts'
import { openSession } from '../startup/index.ts'

let prerendered: Promise<Album> | undefined

// The album is a file of its own, not part of each page: 1,000 cards would be written into 1,000 pages.
export default defineNuxtPlugin(async ({ vueApp }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const href = baseUrl + albumFile
  if (import.meta.server) {
    useHead({
      link: [{ rel: 'preload', as: 'fetch', href, crossorigin: 'anonymous' }],
      script: [{ textContent: earlyPlayScript() }],
    })
  }
  const session = import.meta.client ? await openSession(baseUrl, albumFile) : undefined
  const album = session?.album ?? await (prerendered ??= $fetch<Album>(href))
  vueApp.provide(SITE, { album: shallowReactive(album), baseUrl, session })
})
