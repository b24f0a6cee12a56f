import { ref } from 'vue'
import { fetchRelease } from '../../core/index.ts'
import type { Text } from '../../text/format.ts'
import type { NoticeBoard } from './useNotice.ts'

export interface LoadingReport {
  failed: (retry: () => void) => void
  loaded: () => void
}

/** Tells the listener that a part of the page's code did not load, until it has. */
export function reportLoading(board: NoticeBoard, { t }: Text, baseUrl: string): LoadingReport {
  const failures = ref(0)
  const isOver = (): boolean => !failures.value

  /** Many browsers never ask again for a script that has once failed, and a new release takes the old ones away. */
  async function offerReloadIfHostAnswers(): Promise<void> {
    const release = await fetchRelease(baseUrl).catch(() => undefined)
    const action = { label: t('reload'), run: () => location.reload() }
    if (release && !isOver()) board.tell({ kind: 'notLoaded', text: t('partNeedsReload'), action, isOver })
  }

  return {
    failed(retry) {
      failures.value += 1
      board.tell({ kind: 'notLoaded', text: t('partNotLoaded'), action: { label: t('tryAgain'), run: retry }, isOver })
      if (failures.value > 1) void offerReloadIfHostAnswers()
    },
    loaded: () => failures.value = 0,
  }
}
