import { useEventListener } from '@vueuse/core'
import { onMounted, provide, shallowRef } from 'vue'
import { type Attendance, Guide } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'
import { useAddress } from './useAddress.ts'
import { LAST_ORDER } from './useLastOrder.ts'
import { useOrderNotices } from './useOrderNotices.ts'

export interface VisitOptions {
  /** Left out in an embed, which has no overlays */
  view?: View
  attendance: Attendance
}

/** What a listening party needs of the visit */
export type PartyTable = Pick<Guide, 'dealParty' | 'giveBackOwnOrder' | 'offerOwnOrder'>

/** Joins the visit's guide to the router and the notices. */
export function useVisit(deck: Deck, site: Site, board: NoticeBoard, { view, attendance }: VisitOptions): PartyTable {
  const { session } = site
  const notices = useOrderNotices(deck, board)
  const address = useAddress(site, arrival => guide?.follow(arrival), view)
  // There is none at prerender.
  const guide = session && new Guide({ player: session.player, history: session.orders, attendance, address, notices })
  const hasLastOrder = shallowRef(false)

  function catchUp(): void {
    guide!.followTable()
    hasLastOrder.value = guide!.hasLastOrder()
  }

  onMounted(() => {
    guide!.open()
    session!.orders.onChange = catchUp
    // In a task of its own, since the cards are being laid out.
    setTimeout(catchUp)
    // Another tab has set an order aside.
    useEventListener('storage', catchUp)
  })
  provide(LAST_ORDER, { hasLastOrder, goToLastOrder: () => guide?.goToLastOrder() })

  return {
    dealParty: cards => guide?.dealParty(cards),
    giveBackOwnOrder: () => guide?.giveBackOwnOrder(),
    offerOwnOrder: () => guide?.offerOwnOrder(),
  }
}
