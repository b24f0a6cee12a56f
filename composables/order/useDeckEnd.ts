import { watch } from 'vue'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'

/** When the deck runs out, offers the listener the order that has just been heard. */
export function useDeckEnd({ state }: Deck, { album }: Site, { tell }: NoticeBoard, { showDialog }: View): void {
  const { t } = useText()
  // Not on each flush, in which the last card of the deal may have gone by.
  watch(() => state.value?.heard.deal, (deal, ended) => {
    if (!deal || !ended || deal.follows !== ended.id || ended.cards.length < 2 || state.value?.status === 'stopped') return
    const offers = [{ label: t('shareIt'), run: () => showDialog('share', ended.cards) }]
    if (album.allowDownload) offers.push({ label: t('downloadIt'), run: () => showDialog('download', ended.cards) })
    tell({ text: t('deckEnded'), offers })
  }, { flush: 'sync' })
}
