import type { OrderNotices } from '../../core/index.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

/** Words what a visit has to say about orders. */
export function useOrderNotices({ setOffer }: Deck, { tell, withdraw }: NoticeBoard): OrderNotices {
  const { t } = useText()
  return {
    withdraw(kind) {
      if (kind === 'order') setOffer()
      withdraw(kind)
    },
    offerResume({ cards, index }, run) {
      const text = t('leftOff', { title: cards[index]!.title, number: index + 1, count: cards.length })
      tell({ kind: 'resume', text, action: { label: t('resume'), run } })
    },
    offerOrder(named, run, onDismiss) {
      const text = named ? t('orderWaits', { title: named.title }) : t('linkWaits')
      setOffer(run)
      tell({ kind: 'order', text, action: { label: t('playOrder'), run }, onDismiss })
    },
    offerUndo: run => tell({ kind: 'undo', text: t('orderSetAside'), action: { label: t('undo'), run } }),
    sayLinkIsDamaged: isIgnored => tell({ kind: 'link', text: t(isIgnored ? 'damagedLinkIgnored' : 'damagedLink') }),
  }
}
