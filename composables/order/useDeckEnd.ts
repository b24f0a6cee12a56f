import { watch } from 'vue'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'

/** When the deck runs out, offers the listener what they have really heard of it. */
export function useDeckEnd({ state }: Deck, { album }: Site, { tell }: NoticeBoard, { showDialog }: View): void {
  const { t } = useText()
  watch(() => state.value?.finished, (heard) => {
    if (!heard || heard.length < 2) return
    const offers = [{ label: t('shareIt'), run: () => showDialog('share', heard) }]
    if (album.value.allowDownload) offers.push({ label: t('downloadIt'), run: () => showDialog('download', heard) })
    const nextDealId = state.value!.front.deal.id
    const hasGoneBack = (): boolean => state.value!.front.deal.id < nextDealId
    tell({ kind: 'deckEnd', text: t('deckEnded'), offers, isOver: hasGoneBack })
  })
}
