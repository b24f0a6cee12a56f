import { useRouter } from '#imports'
import { useEventListener } from '@vueuse/core'
import { onMounted, type Ref, watch } from 'vue'
import { codeIn, decodeOrder, fragmentOf } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

/** Opens a link that is pasted into this tab, and keeps an address that holds an order up to date. */
export function useOrderLink(deck: Deck, { album, session }: Site, { tell }: NoticeBoard, hasClosedOverlay?: Readonly<Ref<boolean>>): void {
  const router = useRouter()
  const damaged = { text: useText().t('damagedLink') }
  onMounted(() => session?.link === 'damaged' && tell(damaged))
  useEventListener('hashchange', ({ newURL }) => {
    const code = codeIn(new URL(newURL).hash)
    // The entry below an overlay's may hold an earlier order's link.
    if (code === undefined || hasClosedOverlay?.value) return
    const order = decodeOrder(code, album.cards)
    if (order) return deck.arrange(order)
    tell(damaged)
    deck.shuffle()
  })
  watch([deck.order, router.currentRoute], ([order, { hash }]) => {
    if (order.length && codeIn(hash) !== undefined && hash !== fragmentOf(order)) void router.replace({ hash: fragmentOf(order) })
  })
}
