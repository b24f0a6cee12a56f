import { watch } from 'vue'
import { watchCopy } from '../core/offline/watch.ts'
import type { NoticeBoard } from './useNotice.ts'
import type { View } from './useView.ts'

let withdraw: (() => void) | undefined

export const withdrawUpdateNotice = (): void => withdraw?.()

/** Tells a listener whose copy is behind the host. It waits its turn, so as not to replace an offer to resume. */
export function offerUpdates(baseUrl: string, pageRelease: string, { notice, tell, dismiss }: NoticeBoard, { showDialog }: View): void {
  const news = { text: 'The album has a new release.', action: { label: 'Update', run: () => showDialog('offline') } }
  watchCopy(location.origin + baseUrl, pageRelease, () => {
    if (window !== top) return
    withdrawUpdateNotice()
    let isTold = false
    const stopWaiting = watch(notice, (shown) => {
      if (shown || isTold) return
      isTold = true
      tell(news)
    }, { immediate: true })
    withdraw = () => {
      stopWaiting()
      dismiss(news)
    }
  })
}
