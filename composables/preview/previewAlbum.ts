import { type Album, type Card, PREVIEW_PATHS } from '../../core/index.ts'
import type { Wording } from '../../text/wording.ts'

export interface PreviewAlbum extends Album {
  wording: Wording
  edition: string
}

/** A card that is as it was in the edition that the page has comes as its slug alone. */
export type AlbumUpdate = Omit<PreviewAlbum, 'cards'> & { cards: (Card | string)[] }

export const pathOfUpdate = (last?: PreviewAlbum): string => `${PREVIEW_PATHS.album}?since=${last?.edition ?? ''}`

/** Those cards stay the same objects, so that a save redraws only its own. */
export function updated(last: PreviewAlbum | undefined, update: AlbumUpdate): PreviewAlbum {
  const known = new Map(last?.cards.map(card => [card.slug, card]))
  return { ...update, cards: update.cards.map(card => typeof card === 'string' ? known.get(card)! : card) }
}
