import { useRouter } from '#imports'
import { useEventListener } from '@vueuse/core'
import { watch } from 'vue'
import type { Card } from '../../core/album/pressed.ts'
import { decodeOrder } from '../../core/order/code.ts'
import { codeIn, fragmentOf } from '../../core/order/link.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

/** The order in an address, if it has one. A damaged one is reported. */
export function readOrderLink(address: string, { album }: Site, { tell }: NoticeBoard): Card[] | undefined {
  const code = codeIn(new URL(address).hash)
  if (code === undefined) return undefined
  const order = decodeOrder(code, album.cards)
  if (!order) tell({ text: 'That link is damaged, so here is a fresh shuffle.' })
  return order
}

/** Opens a link that is pasted into this tab, and keeps an address that holds an order up to date. */
export function useOrderLink(deck: Deck, site: Site, board: NoticeBoard): void {
  const router = useRouter()
  useEventListener('hashchange', ({ newURL }) => {
    if (codeIn(new URL(newURL).hash) === undefined) return
    const order = readOrderLink(newURL, site, board)
    if (order) deck.arrange(order)
    else deck.shuffle()
  })
  watch([deck.order, router.currentRoute], ([order, { hash }]) => {
    if (order.length && codeIn(hash) !== undefined && hash !== fragmentOf(order)) void router.replace({ hash: fragmentOf(order) })
  })
}
