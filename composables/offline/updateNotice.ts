import { ref, watch } from 'vue'
import { watchCopy } from '../../core/offline/index.ts'
import type { Text } from '../../text/format.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'

/** Tells a listener whose copy is behind the host. It waits its turn, so as not to replace an offer to resume. */
export function offerUpdates(
  baseUrl: string, pageRelease: string, { notice, tell, dismiss }: NoticeBoard, { dialog, showDialog }: View, { t }: Text,
): void {
  const news = { text: t('albumHasRelease'), action: { label: t('update'), run: () => showDialog('offline') } }
  const isDue = ref(false)
  watchCopy(location.origin + baseUrl, pageRelease, () => isDue.value = window === top)
  watch([isDue, notice, dialog], () => {
    // The dialog says the same, and more.
    if (dialog.value === 'offline') dismiss(news)
    else if (isDue.value && !notice.value) tell(news)
    else return
    isDue.value = false
  })
}
