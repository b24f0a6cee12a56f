import { LIMITS } from '../../core/album/limits.ts'
import type { Seconds } from '../../core/units.ts'
import { settleLength } from '../length.ts'
import { InputError } from '../problems.ts'
import { uniqueSlug } from './names.ts'
import type { Piece } from './pieces.ts'
import type { Destination } from './destination.ts'
import { musicalLength, type Tempo } from './tail.ts'

export interface DraftedCard {
  slug: string
  title: string
  /** The card's JSON, from the album's folder */
  file: string
  /** The master, from the imported folder */
  from: string
  duration: Seconds
  tail: Seconds
}

/** A twentieth of a frame */
const DECIMALS = 6

export function lengthOf({ takes: [master] }: Piece, tempo?: Tempo): Pick<DraftedCard, 'duration' | 'tail'> {
  const duration = tempo ? musicalLength(master.contour, master.length, tempo) : master.length
  return settleLength({ duration: Number(duration.toFixed(DECIMALS)) }, master.length, () => undefined)
}

/** Copies in a piece's master, and then writes its card. */
export async function addCard(destination: Destination, { title, takes: [master] }: Piece, length: Pick<DraftedCard, 'duration' | 'tail'>, notes?: string): Promise<DraftedCard> {
  const isVideo = master.kind === 'video'
  const slug = await uniqueSlug(title, async slug => await destination.isFree(slug, master.hash)
    // A video is its own face, so another face must not stand in its place.
    && (!isVideo || (await Promise.all(destination.filesOf('front', slug).map(path => destination.hashOf(path)))).every(hash => hash === master.hash)))
  await destination.copy(master, isVideo ? 'front' : 'audio', slug)
  const file = await destination.addCard(slug, { title, slug, duration: length.duration, notes })
  return { slug, title, file, from: master.file, ...length }
}

export function refuseFullAlbum({ cardCount }: Destination): void {
  if (cardCount >= LIMITS.cards) throw new InputError(`The album has reached the limit of ${LIMITS.cards} cards.`)
}
