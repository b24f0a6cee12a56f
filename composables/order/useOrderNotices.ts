import { watch } from 'vue'
import type { Bookmark, NamedOrder } from '../../core/index.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { Notice, NoticeBoard } from '../view/useNotice.ts'

/** What a visit has to say about orders. It says one of these at a time. */
export interface OrderNotices {
  offerResume: (bookmark: Bookmark) => void
  offerOrder: (named: NamedOrder | undefined, take: () => void, decline: () => void) => void
  offerUndo: () => void
  withdraw: (kind: 'resume' | 'order') => void
}

export function useOrderNotices(deck: Deck, { tell, dismiss }: NoticeBoard): OrderNotices {
  const { t } = useText()
  const told: Partial<Record<'resume' | 'order' | 'undo', Notice>> = {}

  function show(kind: keyof typeof told, notice: Notice): void {
    told[kind] = notice
    tell(notice)
  }

  function withdraw(kind: keyof typeof told): void {
    if (told[kind]) dismiss(told[kind])
    told[kind] = undefined
  }

  // Once the order has been replaced again, Undo would lead elsewhere than it says.
  watch(deck.earlierOrders.last, () => withdraw('undo'), { flush: 'sync' })

  return {
    withdraw,
    offerResume(bookmark) {
      const { cards, index } = bookmark
      const text = t('leftOff', { title: cards[index]!.title, number: index + 1, count: cards.length })
      show('resume', { text, action: { label: t('resume'), run: () => deck.resume(bookmark) } })
    },
    offerOrder(named, take, decline) {
      const text = named ? t('orderWaits', { title: named.title }) : t('linkWaits')
      show('order', { text, action: { label: t('playOrder'), run: take }, onDismiss: decline })
    },
    offerUndo() {
      show('undo', { text: t('orderSetAside'), action: { label: t('undo'), run: deck.earlierOrders.undo } })
    },
  }
}
