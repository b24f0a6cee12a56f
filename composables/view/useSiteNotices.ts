import { useRouter } from '#imports'
import { refDebounced, useMediaQuery } from '@vueuse/core'
import { once } from 'lodash-es'
import { computed, watch } from 'vue'
import { ALBUM_VERSION } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Parties } from '../party/useParty.ts'
import type { Deck } from '../player/useDeck.ts'
import { useVolume } from '../player/useVolume.ts'
import { reportLoading } from './reportLoading.ts'
import { useBackgroundStop } from './useBackgroundStop.ts'
import type { NoticeBoard, NoticeContent, NoticeKind } from './useNotice.ts'
import { useTroubleText } from './useTroubleText.ts'
import type { View } from './useView.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

/** What any page has to say by itself: why there is no sound, and that another page did not load. */
export function useSiteNotices(deck: Deck, site: Site, board: NoticeBoard, { dialog }: View, parties: Parties): void {
  const text = useText()
  const { t } = text
  const router = useRouter()

  /** Such a notice cannot be closed, since what it says still holds. */
  function tellWhile(kind: NoticeKind, describe: () => NoticeContent | false): void {
    watch(describe, (content) => {
      if (content) board.tell({ kind, isFixed: true, ...content })
      else board.withdraw(kind)
    }, { immediate: true })
  }

  const isBlocked = computed(() => !!deck.state.value?.isBlocked)
  const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)
  tellWhile('soundBlocked', () => isBlocked.value && staysBlocked.value
    && { text: t('soundBlocked'), action: { label: t('allowSound'), run: deck.play } })

  const trouble = useTroubleText(deck)
  tellWhile('trouble', () => !!trouble.value && { text: trouble.value })

  const { isMuted, toggleMute } = useVolume(deck)
  const isWide = useMediaQuery('(width >= 1024px)')
  const isAtTable = computed(() => !/^(?:cards|pages|embed)/.test(String(router.currentRoute.value.name)))
  const isMuteUnseen = computed(() => isMuted.value && dialog.value !== 'more' && !(isWide.value && isAtTable.value))
  tellWhile('muted', () => isMuteUnseen.value
    && { text: t('soundIsMuted'), action: { label: t('unmute'), run: toggleMute } })

  const explainStop = once(() => board.tell({ kind: 'backgroundStop', text: t('stoppedInBackground') }))
  useBackgroundStop(site, () => {
    const party = parties.state.value
    if (party.phase === 'dropped' && party.cause === 'pause') parties.join()
    else site.session!.player.play()
    explainStop()
  })

  void site.session?.unreadableRelease.then((found) => {
    // A saved copy is offered its update, and a reload would only open the copy again.
    if (board.notices.value.some(({ kind }) => kind === 'release')) return
    const action = { label: t('reload'), run: () => location.reload() }
    board.tell({ kind: 'release', text: t('releaseNeedsReload', { found, own: ALBUM_VERSION }), action })
  })

  const report = reportLoading(board, text, site.baseUrl)
  router.onError((_, { fullPath }) => report.failed(() => void router.push(fullPath).catch(() => {})))
  router.afterEach((to, from, failure) => {
    if (!failure && to.name !== from.name) report.loaded()
  })
}
