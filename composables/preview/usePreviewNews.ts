import { useRouter } from '#imports'
import { computed, type ComputedRef, onScopeDispose, shallowRef } from 'vue'
import { followNews } from './followNews.ts'
import { pathOfUpdate, type PreviewAlbum, updated } from './previewAlbum.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useDeck } from '../player/useDeck.ts'
import {
  type Album, asFolder, cardsOf, fetchAlbum, orderAt, type PreviewNews, startsWithCards,
} from '../../core/index.ts'
import { previewWording } from './wording.ts'

const STOPPED = { level: 'error', text: 'The preview has stopped. Run shuffledeck dev again.' }

/** Follows the preview's server. Each new edition goes to the player, and the music goes on. */
export function usePreviewNews(): ComputedRef<PreviewNews['problems']> {
  const { baseUrl, session } = useAlbum()
  const { player } = session!
  const { currentRoute } = useRouter()
  const deck = useDeck()
  const news = shallowRef<PreviewNews>()
  const isGone = shallowRef(false)
  const life = new AbortController()
  onScopeDispose(() => life.abort())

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
    layFaceUp(news.value?.changed)
  }

  async function catchUp(): Promise<void> {
    const isNew = (edition?: string): boolean => edition !== (player.snapshot.album as PreviewAlbum).edition
    if (!news.value?.edition || !isNew(news.value.edition)) return
    const last = player.snapshot.album as PreviewAlbum
    const album = updated(last, await fetchAlbum(baseUrl + pathOfUpdate(last)) as PreviewAlbum)
    // Of two that are fetched at once, only the latest is taken.
    if (album.edition === news.value.edition && isNew(album.edition)) take(album)
  }

  followNews(baseUrl, life.signal, (latest) => {
    const hasChanged = isGone.value || latest?.edition !== news.value?.edition
    isGone.value = !latest
    news.value = latest ?? news.value
    if (latest && hasChanged) catchUp().catch(() => isGone.value = true)
  })
  return computed(() => isGone.value ? [STOPPED] : news.value?.problems ?? [])
}
