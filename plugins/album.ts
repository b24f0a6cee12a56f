import wording from '#build/wording.json'
import { defineNuxtPlugin, useHead, useRuntimeConfig } from '#imports'
import type { PreviewAlbum } from '../composables/preview/useLiveAlbum.ts'
import { createSite, SITE } from '../composables/album/useAlbum.ts'
import { TEXT } from '../composables/album/useText.ts'
import { type Album, isEditorRoute, isPlayingRoute } from '../core/index.ts'
import { endLoading, handover, type Session } from '../startup/handover.ts'
import { createText, type Text } from '../text/format.ts'
import type { Wording } from '../text/wording.ts'

let prerendered: Promise<Album> | undefined

/** The table's HTML has started one already, on an outline. Any other page fetches the engine. */
async function findSession(baseUrl: string, albumFile: string): Promise<Session> {
  const { session } = handover()
  if (session) return session.fetchWholeAlbum().then(() => session)
  const { openSession } = await import('../startup/open-session.ts')
  return openSession({ baseUrl, albumFile, isPreview: !!import.meta.env.SHUFFLEDECK_PREVIEW })
}

/** In a site for any folder these are relative, and would lead astray once the address changes. */
function anchorLinks(): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>('link[href^="."]')) {
    link.href = new URL(link.href).pathname
  }
}

/** A browser's first use of `Intl` is slow. A collator does half of that work, so each half gets a task of its own. */
function warmUpIntl({ locale, number }: Text): void {
  setTimeout(() => new Intl.Collator(locale))
  setTimeout(() => number(0))
}

export default defineNuxtPlugin(async ({ vueApp, ssrContext, hook }) => {
  const { app: { baseURL: baseUrl }, public: { albumFile } } = useRuntimeConfig()
  const href = baseUrl + albumFile
  if (import.meta.client) {
    // The message that the page's head has put up is all that it gets.
    if (handover().isOldBrowser) await new Promise(() => {})
    anchorLinks()
    hook('app:mounted', endLoading)
  }
  // First, since the error page needs it if the album does not load.
  const text = createText(wording as Wording)
  vueApp.provide(TEXT, text)
  if (import.meta.client) warmUpIntl(text)
  // The editor follows the album by itself.
  if (import.meta.env.SHUFFLEDECK_PREVIEW && import.meta.client && isEditorRoute(location.pathname)) return
  const session = import.meta.client ? await findSession(baseUrl, albumFile) : undefined
  const album = session?.player.snapshot.album ?? await (prerendered ??= $fetch<Album>(href))
  vueApp.provide(SITE, createSite(album, baseUrl, session))
  // The preview's page is built for any album.
  if (import.meta.env.SHUFFLEDECK_PREVIEW) {
    const { createPreviewText } = await import('../composables/preview/wording.ts')
    Object.assign(text, createPreviewText(album as PreviewAlbum))
  }
  if (import.meta.server && !isPlayingRoute(ssrContext?.url ?? '')) {
    vueApp.runWithContext(() => useHead({ link: [{ rel: 'preload', as: 'fetch', href, crossorigin: 'anonymous' }] }))
  }
})
