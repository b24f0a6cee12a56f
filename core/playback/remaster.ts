// A card that is playing when its master is replaced keeps the old sound for as long as that is held.
// If that is not to its end, the new master goes on from the same place. Where there is none, the card ends on a beat.
import type { Card } from '../album/pressed.ts'
import { FADE, STOP_ON_BEAT_WITHIN } from '../config.ts'
import { cardAt } from '../order/dealer.ts'
import type { Frames } from '../units.ts'
import { type Cue, lengthOf } from './cue.ts'
import type { Parts } from './parts.ts'
import { lastBeat, lengthAt } from './point.ts'

const scheduledOffset = (cue: Cue): Frames => cue.scheduledUntil - Math.round(cue.zero)

/** Where in the card its old sound runs out. Undefined for a cue that has all that it needs. */
function endOfOldSound({ buffer }: Parts, cue: Cue): Frames | undefined {
  if (!buffer.isRetired(cue.card) || cue.cutAt !== undefined) return undefined
  const end = Math.max(scheduledOffset(cue), buffer.fetchedUntil(cue.card, scheduledOffset(cue)))
  return end < Math.round(lengthOf(cue)) ? end : undefined
}

/** The new master that a cue will need, and from about where */
export function takeoverOf(parts: Parts, cue: Cue): { card: Card, from: Frames } | undefined {
  const end = endOfOldSound(parts, cue)
  const card = cardAt(cue.place)
  if (end === undefined || parts.buffer.isRetired(card) || lengthAt(cue.place) <= end + FADE) return undefined
  // The old sound may be held at the beat before its end.
  return { card, from: Math.max(scheduledOffset(cue), end - STOP_ON_BEAT_WITHIN) }
}

/** Call it for each cue once its place has been found in the new album. */
export function fitToNewAlbum(parts: Parts, cue: Cue): void {
  if (!parts.buffer.isRetired(cue.card)) cue.card = cardAt(cue.place)
  const end = endOfOldSound(parts, cue)
  if (end === undefined || takeoverOf(parts, cue)) return
  const beat = Math.round(lastBeat(parts.album, end))
  cue.shortenedTo = beat >= scheduledOffset(cue) + FADE ? beat : scheduledOffset(cue)
}
