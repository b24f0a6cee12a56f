// Which line is being sung. Up to three cards may sound: the one that is heard, a pickup and a tail.
import type { LyricLine } from '../album/lyrics.ts'
import type { Card } from '../album/pressed.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { musicalEnd, ringsUntil } from '../playback/cue.ts'
import type { Player } from '../playback/player.ts'
import { type Seconds, toSeconds } from '../units.ts'

export interface Singing {
  place: Place
  /** Of the last line that has begun, or -1 */
  index: number
  /** False in a rest after that line */
  isLit: boolean
  /** How many of its timed words have begun */
  words: number
}

interface Sounding {
  place: Place
  /** In the master */
  time: Seconds
  /** A line that began before this has had its turn. */
  since?: Seconds
}

/** So that a line which has been gone to counts as begun */
const ROUNDING: Seconds = 0.002

/** The card that is heard comes first. */
function soundingIn(player: Player): Sounding[] {
  const { heard, status, isLoading, isWaiting } = player.snapshot
  const { now, cues, lead } = player.onClock()
  const timeIn = ({ card, zero }: typeof cues[number]): Seconds => toSeconds(now - zero) + (card.pickup ?? 0)
  const [first] = cues
  if (first?.pickup && !lead) return [{ place: first.place, time: timeIn(first) }]
  if (status === 'stopped' || isWaiting || (isLoading && !lead)) return [{ place: heard, time: -1 }]

  // The snapshot is a moment behind the clock at a join. Its position is ahead of it after a seek.
  const isPastJoin = lead && !isSamePlace(lead.place, heard)
  const pickups = cues.filter(cue => cue.pickup && cue.zero > now)
  const tails = cues.filter(cue => musicalEnd(cue) <= now && now < ringsUntil(cue))
  return [
    isPastJoin
      ? { place: lead.place, time: timeIn(lead) }
      : { place: heard, time: player.position() + (cardAt(heard).pickup ?? 0) },
    ...pickups.map(cue => ({ place: cue.place, time: timeIn(cue) })),
    ...tails.map(cue => ({ place: cue.place, time: timeIn(cue), since: (cue.card.pickup ?? 0) + cue.card.duration })),
  ]
}

/** Of the cards that sound, the one whose line began last. */
export function findSinging(player: Player, linesOf: (card: Card) => readonly LyricLine[]): Singing {
  const candidates = soundingIn(player).map(({ place, time, since = 0 }) => {
    const lines = linesOf(cardAt(place))
    const index = lines.findLastIndex(({ at = Infinity }) => at <= time + ROUNDING)
    const { at = -Infinity, until = Infinity, words = [] } = lines[index] ?? {}
    const isLit = at >= since && time < until
    const singing = { place, index, isLit, words: words.filter(([, at]) => at <= time + ROUNDING).length }
    return { singing, age: isLit ? time - at : Infinity }
  })
  return candidates.reduce((best, other) => other.age < best.age ? other : best).singing
}
