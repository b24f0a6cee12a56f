// Follows the album that `dev` serves, for the preview and for the editor alike.
import { onScopeDispose, type Ref, shallowRef, watch } from 'vue'
import { type Album, type Card, fetchAlbum, PREVIEW_PATHS, type PreviewNews } from '../../core/index.ts'
import type { Wording } from '../../text/wording.ts'
import { followNews } from './followNews.ts'

export interface PreviewAlbum extends Album {
  wording: Wording
  edition: string
  /** The slug of the card that this edition added or changed */
  changed?: string
}

/** A card that is as it was in the edition that the page has comes as its slug alone. */
type AlbumUpdate = Omit<PreviewAlbum, 'cards'> & { cards: (Card | string)[] }

export interface LiveAlbum {
  /** There is none until the first has come, or while the server is gone. */
  news: Readonly<Ref<PreviewNews | undefined>>
  album: Readonly<Ref<PreviewAlbum | undefined>>
  /** The server is gone, or has failed to answer since its last news. */
  isGone: Readonly<Ref<boolean>>
  /** Fetches something after each news that shows it to be behind. The result does the same at any other time. */
  keepUp: (isBehind: (news: PreviewNews) => boolean, fetchIt: () => Promise<unknown>) => () => Promise<void>
}

/** @param first The album that the page has already. */
export function useLiveAlbum(first?: PreviewAlbum): LiveAlbum {
  const news = shallowRef<PreviewNews>()
  const album = shallowRef(first)
  const isGone = shallowRef(false)

  const keepUp: LiveAlbum['keepUp'] = (isBehind, fetchIt) => {
    let isFetching = false
    /** One request at a time. News that comes meanwhile is answered afterwards. */
    async function catchUp(): Promise<void> {
      const asked = news.value
      if (isFetching || !asked || !isBehind(asked)) return
      isFetching = true
      await fetchIt().catch(() => isGone.value = true)
      isFetching = false
      if (news.value !== asked) await catchUp()
    }
    watch(news, catchUp)
    return catchUp
  }

  /** Cards that have not changed stay the same objects, so that a save redraws only its own. */
  async function fetchUpdate(): Promise<void> {
    const last = album.value
    const update = await fetchAlbum(`/${PREVIEW_PATHS.album}?since=${last?.edition ?? ''}`) as AlbumUpdate
    const known = new Map(last?.cards.map(card => [card.slug, card]))
    album.value = { ...update, cards: update.cards.map(card => typeof card === 'string' ? known.get(card)! : card) }
  }

  keepUp(({ edition }) => !!edition && edition !== album.value?.edition, fetchUpdate)
  const life = new AbortController()
  onScopeDispose(() => life.abort())
  followNews(life.signal, (latest) => {
    news.value = latest
    isGone.value = !latest
  })
  return { news, album, isGone, keepUp }
}
