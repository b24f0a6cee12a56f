import { useRouter } from '#imports'
import { useEventListener } from '@vueuse/core'
import { onMounted, watch } from 'vue'
import { codeIn, decodeOrder, fragmentOf } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

const DAMAGED = { text: 'That link is damaged, so here is a fresh shuffle.' }

/** Opens a link that is pasted into this tab, and keeps an address that holds an order up to date. */
export function useOrderLink(deck: Deck, { album, session }: Site, { tell }: NoticeBoard): void {
  const router = useRouter()
  onMounted(() => session?.link === 'damaged' && tell(DAMAGED))
  useEventListener('hashchange', ({ newURL }) => {
    const code = codeIn(new URL(newURL).hash)
    if (code === undefined) return
    const order = decodeOrder(code, album.cards)
    if (order) return deck.arrange(order)
    tell(DAMAGED)
    deck.shuffle()
  })
  watch([deck.order, router.currentRoute], ([order, { hash }]) => {
    if (order.length && codeIn(hash) !== undefined && hash !== fragmentOf(order)) void router.replace({ hash: fragmentOf(order) })
  })
}
