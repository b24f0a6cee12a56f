// The little of the offline feature that every visitor loads.
import { useRuntimeConfig } from '#imports'
import { onMounted, shallowRef } from 'vue'
import { useText } from '../album/useText.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'

export interface InstallOffer extends Event {
  prompt: () => Promise<unknown>
}

/** Chromium makes it once, and may do so before the page has its album. */
export const installOffer = shallowRef<InstallOffer>()
if (import.meta.client) addEventListener('beforeinstallprompt', offer => installOffer.value = offer as InstallOffer)

/** Looks after the offline copy, if the visitor has one or comes to have one. */
export function useOffline(board: NoticeBoard, view: View): void {
  const { baseURL, buildId } = useRuntimeConfig().app
  const text = useText()
  function watch(): void {
    import('./updateNotice.ts').then(({ offerUpdates }) => offerUpdates(baseURL, buildId, board, view, text), () => {})
  }
  onMounted(() => {
    const workers: ServiceWorkerContainer | undefined = navigator.serviceWorker
    if (workers?.controller) watch()
    else workers?.addEventListener('controllerchange', watch, { once: true })
  })
}
