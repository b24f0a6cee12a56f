import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import { shallowReactive } from 'vue'
import { SITE } from '../composables/album/useAlbum.ts'
import type { Album } from '../core/album/pressed.ts'

const RETRIES = 4

/** Read before the router starts, which takes the fragment away for a while. */
const firstAddress = import.meta.client ? location.href : ''

let prerendered: Promise<Album> | undefined

async function fetchAlbum(url: string, retries: number = RETRIES): Promise<Album> {
  try {
    return await (await fetch(url)).json()
  }
  catch (error) {
    if (!retries) throw error
    await new Promise(resolve => setTimeout(resolve, 1000))
    return fetchAlbum(url, retries - 1)
  }
}

// The album is a file of its own, not part of each page: 1,000 cards would be written into 1,000 pages.
export default defineNuxtPlugin(async ({ vueApp }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const url = baseUrl + albumFile
  if (import.meta.server) useHead({ link: [{ rel: 'preload', as: 'fetch', href: url, crossorigin: 'anonymous' }] })
  const album = await (import.meta.server ? prerendered ??= $fetch<Album>(url) : fetchAlbum(url))
  vueApp.provide(SITE, { album: shallowReactive(album), baseUrl, firstAddress })
})
