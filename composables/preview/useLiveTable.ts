import { useRouter } from '#imports'
import { computed, type ComputedRef, watch } from 'vue'
import { type PreviewAlbum, useLiveAlbum } from './useLiveAlbum.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useDeck } from '../player/useDeck.ts'
import { type Album, asFolder, cardsOf, orderAt, type PreviewNews, startsWithCards } from '../../core/index.ts'
import { previewWording } from './wording.ts'

const STOPPED = { level: 'error', text: 'The preview has stopped. Run shuffledeck dev again.' }

/** Hands each new edition to the player, and the music goes on. It gives the album's problems. */
export function useLiveTable(): ComputedRef<PreviewNews['problems']> {
  const { player } = useAlbum().session!
  const { currentRoute } = useRouter()
  const deck = useDeck()
  const live = useLiveAlbum(player.snapshot.album as PreviewAlbum)

  /** The named order of this page, if it has one */
  function orderIn(album: Album): Album['cards'] | undefined {
    const order = orderAt(album, currentRoute.value.path)
    return order && cardsOf(order, album)
  }

  function layFaceUp(slug?: string): void {
    const { album, status } = player.snapshot
    const card = album.cards.find(card => card.slug === slug)
    const isPlainTable = asFolder(currentRoute.value.path) === '/' && !currentRoute.value.hash
    if (!card || !isPlainTable || status === 'playing') return
    deck.arrange([card])
    deck.play()
    deck.pause()
  }

  function take(album: PreviewAlbum): void {
    // The page's direction and its formats of numbers are set once.
    if (album.wording.locale !== previewWording.value?.locale) return location.reload()
    // The panel says that the album has no cards, and the last ones stay on the table.
    if (!album.cards.length) return
    previewWording.value = album.wording
    const before = orderIn(player.snapshot.album)
    const isInOrder = before && startsWithCards(player.bookmark().cards, before)
    player.changeAlbum(album)
    const order = orderIn(album)
    if (isInOrder && order) deck.reorder(order)
    layFaceUp(album.changed)
  }

  watch(live.album, album => take(album!))
  return computed(() => live.isGone.value ? [STOPPED] : live.news.value?.problems ?? [])
}
