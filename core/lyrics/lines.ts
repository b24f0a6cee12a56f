import type { LyricLine, Lyrics } from '../album/lyrics.ts'
import { fetchJson } from '../net/fetcher.ts'
import { withRetries } from '../net/retry.ts'
import { cardAt, type Place } from '../order/dealer.ts'
import type { Player } from '../playback/player.ts'
import type { Seconds } from '../units.ts'

/** A tail sounds only after the card's end has been played. */
const RUN_UP_TO_TAIL: Seconds = 1

export const fetchLyrics = (url: string): Promise<Lyrics> => withRetries(() => fetchJson(url))

export function linesOfNotes(notes: string = ''): LyricLine[] {
  const written = notes.split('\n').map(line => line.trim())
  return written.flatMap((text, index) => text ? { text, startsVerse: index > 0 && !written[index - 1] } : [])
}

/** Goes to a time in a card's master. Music that is paused stays so. */
export function goToLine(player: Player, place: Place, at: Seconds): void {
  const { pickup = 0, duration } = cardAt(place)
  const wasPaused = player.snapshot.status === 'paused'
  // Only a card that starts out of silence plays all of its pickup.
  if (at < pickup) player.pause()
  player.seek(at - pickup < duration ? at - pickup : duration - RUN_UP_TO_TAIL, place)
  if (!wasPaused) player.play()
}
