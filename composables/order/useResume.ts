import { useDocumentVisibility, useEventListener, useIntervalFn } from '@vueuse/core'
import { watch } from 'vue'
import { useText } from '../album/useText.ts'
import { openBookmark, saveBookmark } from '../../core/index.ts'
import { recall, remember } from '../../startup/storage.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from '../player/useDeck.ts'
import type { Notice, NoticeBoard } from '../view/useNotice.ts'

const SAVE_MS = 5000

/**
 * Saves the order and the place, and offers them to a listener who returns.
 * A link's order wins: the offer is then made only for a place in that same order.
 */
export function useResume(deck: Deck, { album, baseUrl, session }: Site, { tell, dismiss }: NoticeBoard): void {
  // One host may hold several albums.
  const key = `shuffledeck:place:${baseUrl}`
  const { t } = useText()
  let offer: Notice | undefined
  /** Until the listener does something, the last visit's place is the one worth keeping. */
  let hasListened = false

  function save(): void {
    if (!hasListened) return
    const { front, heard } = deck.state.value!
    remember(key, saveBookmark({ cards: front.deal.cards, index: front.index, time: front === heard && !front.standIn ? deck.position() : 0 }))
  }

  function makeOffer(): void {
    const bookmark = openBookmark(recall(key), album.cards)
    if (!bookmark || (session?.link && bookmark.cards.some((card, index) => card !== deck.order.value[index]))) return
    const { cards, index, time } = bookmark
    const run = (): void => {
      deck.arrange(cards, time, index)
      deck.play()
    }
    const text = t('leftOff', { title: cards[index]!.title, number: index + 1, count: cards.length })
    tell(offer = { text, action: { label: t('resume'), run } })
  }

  watch([() => deck.state.value?.front, () => deck.state.value?.moves, deck.isPlaying], ([, , isPlaying], [frontBefore]) => {
    if (!frontBefore && !isPlaying) return makeOffer()
    if (offer) dismiss(offer)
    hasListened = true
    // In a task of its own, since a card is about to move.
    setTimeout(save)
  })
  const saveIfPlaying = (): unknown => deck.isPlaying.value && save()
  useIntervalFn(saveIfPlaying, SAVE_MS)
  useEventListener('pagehide', saveIfPlaying)
  watch(useDocumentVisibility(), saveIfPlaying)
}
