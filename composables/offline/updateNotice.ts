import { watchCopy } from '../../core/offline/index.ts'
import type { Text } from '../../text/format.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'

/** Tells a listener whose copy is behind the host. */
export function offerUpdates(baseUrl: string, pageRelease: string, board: NoticeBoard, view: View, { t }: Text): void {
  watchCopy(location.origin + baseUrl, pageRelease, () => {
    if (window !== top) return
    board.tell({
      kind: 'release',
      text: t('albumHasRelease'),
      action: { label: t('update'), run: () => view.showDialog('offline') },
      // The dialog says the same, and more.
      isOver: () => view.dialog.value === 'offline',
    })
  })
}
